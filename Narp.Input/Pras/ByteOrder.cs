using System.Runtime.CompilerServices;
using PureHDF;
using PureHDF.VOL.Native;

namespace Narp.Input.Pras;

/// <summary>PureHDF neither converts nor reports big-endian numbers, so its private type data are read.</summary>
internal static class ByteOrder
{
    private const string Message = "PureHDF.VOL.Native.DatatypeMessage, PureHDF";

    public static void MakeLittleEndian(IH5Dataset dataset, Span<byte> bytes)
    {
        object description = BitField(DataType((NativeDataset)dataset));
        if (!description.ToString()!.Contains("BigEndian", StringComparison.Ordinal))
        {
            return;
        }

        int size = dataset.Type.Size;
        for (int start = 0; start < bytes.Length; start += size)
        {
            bytes.Slice(start, size).Reverse();
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_InternalDataType")]
    [return: UnsafeAccessorType(Message)]
    private static extern object DataType(NativeDataset dataset);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_BitField")]
    [return: UnsafeAccessorType("PureHDF.VOL.Native.DatatypeBitFieldDescription, PureHDF")]
    private static extern object BitField([UnsafeAccessorType(Message)] object message);
}
