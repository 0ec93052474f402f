using PureHDF;

namespace Narp.Input.Pras;

/// <summary>The type and shape of an attribute or a dataset.</summary>
/// <param name="Size">The bytes of one value.</param>
internal sealed record Hdf5Layout(H5DataTypeClass Class, int Size, bool IsSigned, ulong[] Dimensions)
{
    public ulong ValueCount => Dimensions.Aggregate(1UL, (product, length) => product * length);
}
