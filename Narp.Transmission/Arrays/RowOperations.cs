using System.Numerics;
using System.Runtime.InteropServices;

namespace Narp.Transmission.Arrays;

/// <summary>Arithmetic on whole rows, element by element and never fused, so the vector width changes no bit.</summary>
internal static class RowOperations
{
    public static void AddMultiple(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        var sources = MemoryMarshal.Cast<double, Vector<double>>(source[..target.Length]);
        for (int block = 0; block < targets.Length; block++)
        {
            targets[block] += sources[block] * factor;
        }

        for (int index = targets.Length * Vector<double>.Count; index < target.Length; index++)
        {
            target[index] += source[index] * factor;
        }
    }

    public static void Divide(Span<double> target, double divisor)
    {
        var blocks = MemoryMarshal.Cast<double, Vector<double>>(target);
        foreach (ref var block in blocks)
        {
            block /= new Vector<double>(divisor);
        }

        foreach (ref double value in target[(blocks.Length * Vector<double>.Count)..])
        {
            value /= divisor;
        }
    }
}
