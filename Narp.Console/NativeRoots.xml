<Directives>
  <!-- PureHDF builds its generic readers and writers by reflection. A native build has only those listed here. -->
  <Application>
    <Assembly Name="PureHDF">
      <Type Name="PureHDF.WriteUtils">
        <Method Name="EncodeUnmanagedElement" Dynamic="Required All"><GenericArgument Name="System.Int64, System.Private.CoreLib" /></Method>
      </Type>
      <Type Name="PureHDF.H5NativeWriter">
        <Method Name="InternalEncodeDataset" Dynamic="Required All"><GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Int64, System.Private.CoreLib" /></Method>
        <Method Name="InternalEncodeDataset" Dynamic="Required All"><GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Double, System.Private.CoreLib" /></Method>
        <Method Name="InternalEncodeDataset" Dynamic="Required All"><GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Object, System.Private.CoreLib" /></Method>
        <Method Name="InternalWriteDataset" Dynamic="Required All"><GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Int64, System.Private.CoreLib" /></Method>
        <Method Name="InternalWriteDataset" Dynamic="Required All"><GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Double, System.Private.CoreLib" /></Method>
        <Method Name="InternalWriteDataset" Dynamic="Required All"><GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Object, System.Private.CoreLib" /></Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.NativeAttribute">
        <Method Name="ReadCoreLevel1_generic" Dynamic="Required All"><GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Byte, System.Private.CoreLib" /></Method>
        <Method Name="ReadCoreLevel1_generic" Dynamic="Required All"><GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Int16, System.Private.CoreLib" /></Method>
        <Method Name="ReadCoreLevel1_generic" Dynamic="Required All"><GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Int32, System.Private.CoreLib" /></Method>
        <Method Name="ReadCoreLevel1_generic" Dynamic="Required All"><GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Int64, System.Private.CoreLib" /></Method>
        <Method Name="ReadCoreLevel1_generic" Dynamic="Required All"><GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Object, System.Private.CoreLib" /></Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.NativeDataset">
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required All"><GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Byte, System.Private.CoreLib" /></Method>
        <Method Name="ReadCoreLevel1_Generic" Dynamic="Required All"><GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Object, System.Private.CoreLib" /></Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.AttributeMessage">
        <Method Name="InternalCreate" Dynamic="Required All"><GenericArgument Name="System.Int64, System.Private.CoreLib" /><GenericArgument Name="System.Int64, System.Private.CoreLib" /></Method>
        <Method Name="InternalCreate" Dynamic="Required All"><GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Object, System.Private.CoreLib" /></Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.DatatypeMessage">
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required All"><GenericArgument Name="System.Byte, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required All"><GenericArgument Name="System.Int16, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required All"><GenericArgument Name="System.Int32, System.Private.CoreLib" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory" Dynamic="Required All"><GenericArgument Name="System.Int64, System.Private.CoreLib" /></Method>
        <Method Name="GetTypeInfoForTopLevelUnmanagedMemory" Dynamic="Required All"><GenericArgument Name="System.Int64, System.Private.CoreLib" /></Method>
        <Method Name="GetTypeInfoForTopLevelUnmanagedMemory" Dynamic="Required All"><GenericArgument Name="System.Double, System.Private.CoreLib" /></Method>
      </Type>
    </Assembly>
    <Assembly Name="System.Private.CoreLib">
      <Type Name="System.Int64" MarshalStructure="Required All" />
      <Type Name="System.Double" MarshalStructure="Required All" />
      <Type Name="System.Runtime.CompilerServices.RuntimeHelpers">
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required All"><GenericArgument Name="System.Byte, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required All"><GenericArgument Name="System.Int16, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required All"><GenericArgument Name="System.Int32, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required All"><GenericArgument Name="System.Int64, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required All"><GenericArgument Name="System.Double, System.Private.CoreLib" /></Method>
        <Method Name="IsReferenceOrContainsReferences" Dynamic="Required All"><GenericArgument Name="System.Object, System.Private.CoreLib" /></Method>
      </Type>
    </Assembly>
    <Assembly Name="Narp.Input">
      <Type Name="Narp.Input.Pras.PrasRegion" Dynamic="Required All" />
      <Type Name="Narp.Input.Pras.PrasDevice" Dynamic="Required All" />
      <Type Name="Narp.Input.Pras.PrasLine" Dynamic="Required All" />
      <Type Name="Narp.Input.Pras.PrasInterface" Dynamic="Required All" />
    </Assembly>
  </Application>
</Directives>
