using System.Numerics;
using System.Runtime.InteropServices;
using PureHDF;

namespace Narp.Input.Pras;

/// <summary>Reads HDF5 numbers of any type as doubles. Each reading overwrites the one before.</summary>
/// <remarks>Raw bytes serve every number type with one reader, which keeps NativeRoots.xml short.</remarks>
internal sealed class NumberBuffer
{
    private byte[] bytes = [];

    public static bool CanRead(Hdf5Layout layout) =>
        (layout.Class == H5DataTypeClass.FloatingPoint && layout.Size is 4 or 8)
        || (layout.Class == H5DataTypeClass.FixedPoint && layout.Size is 1 or 2 or 4 or 8);

    /// <param name="layout">One that passes <see cref="CanRead"/>.</param>
    /// <param name="fill">Puts the raw bytes into the array.</param>
    public Span<double> Read(Hdf5Layout layout, Action<byte[]> fill)
    {
        // The datasets of a group have one size, so one array serves them all.
        int length = checked((int)layout.ValueCount * layout.Size);
        if (bytes.Length != length)
        {
            bytes = new byte[length];
        }

        Array.Clear(bytes);
        fill(bytes);
        if (layout.Class == H5DataTypeClass.FloatingPoint)
        {
            return layout.Size == sizeof(double) ? As<double>() : Widen<float>();
        }

        return layout.Size switch
        {
            8 => layout.IsSigned ? Widen<long>() : Widen<ulong>(),
            4 => layout.IsSigned ? Widen<int>() : Widen<uint>(),
            2 => layout.IsSigned ? Widen<short>() : Widen<ushort>(),
            _ => layout.IsSigned ? Widen<sbyte>() : Widen<byte>(),
        };
    }

    private Span<T> As<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(bytes.AsSpan());

    private Span<double> Widen<T>()
        where T : unmanaged, INumber<T>
    {
        // Values of eight bytes are converted in place.
        var values = As<T>();
        var widened = bytes.Length == sizeof(double) * values.Length ? As<double>() : new double[values.Length];
        for (int index = 0; index < values.Length; index++)
        {
            widened[index] = double.CreateTruncating(values[index]);
        }

        return widened;
    }
}
