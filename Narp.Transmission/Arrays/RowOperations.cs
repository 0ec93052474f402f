using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Narp.Transmission.Arrays;

/// <summary>Element-wise row arithmetic, never fused, so results do not depend on the vector width.</summary>
internal static class RowOperations
{
    /// <summary>How many vectors of partial sums are kept in registers during one pass over the rows.</summary>
    private const int SumsAtOnce = 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    /// <summary>Sets the target to the sum, in order, of a square matrix's rows times their factors.</summary>
    public static void Combine(Span<double> target, ReadOnlySpan<double> matrix, ReadOnlySpan<double> factors)
    {
        int width = Vector<double>.Count;
        if (target.Length < SumsAtOnce * width)
        {
            CombineByRows(target, matrix, factors);
            return;
        }

        // The last stretch may overlap the one before it. That is harmless: it recomputes the same sums.
        for (int first = 0; first < target.Length; first += SumsAtOnce * width)
        {
            int start = Math.Min(first, target.Length - (SumsAtOnce * width));
            CombineStretch(target[start..], matrix[start..], factors);
        }
    }

    /// <summary>Sets target[i] to source[i] × factors[i] + terms[i].</summary>
    public static void MultiplyAndAdd(
        Span<double> target,
        ReadOnlySpan<double> source,
        ReadOnlySpan<double> factors,
        ReadOnlySpan<double> terms
    )
    {
        int width = Vector<double>.Count;
        int inVectors = target.Length - (target.Length % width);
        for (int index = 0; index < inVectors; index += width)
        {
            var product = new Vector<double>(source[index..]) * new Vector<double>(factors[index..]);
            (product + new Vector<double>(terms[index..])).CopyTo(target[index..]);
        }

        for (int index = inVectors; index < target.Length; index++)
        {
            target[index] = (source[index] * factors[index]) + terms[index];
        }
    }

    public static void Multiply(Span<double> target, double factor)
    {
        var blocks = MemoryMarshal.Cast<double, Vector<double>>(target);
        foreach (ref var block in blocks)
        {
            block *= factor;
        }

        foreach (ref double value in target[(blocks.Length * Vector<double>.Count)..])
        {
            value *= factor;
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

    private static void CombineByRows(Span<double> target, ReadOnlySpan<double> matrix, ReadOnlySpan<double> factors)
    {
        target.Clear();
        for (int row = 0; row < factors.Length; row++)
        {
            AddMultiple(target, matrix[(row * target.Length)..], factors[row]);
        }
    }

    private static void CombineStretch(Span<double> target, ReadOnlySpan<double> matrix, ReadOnlySpan<double> factors)
    {
        int width = Vector<double>.Count;
        var first = Vector<double>.Zero;
        var second = Vector<double>.Zero;
        var third = Vector<double>.Zero;
        for (int row = 0; row < factors.Length; row++)
        {
            var entries = matrix.Slice(row * factors.Length, SumsAtOnce * width);
            var factor = new Vector<double>(factors[row]);
            first += new Vector<double>(entries) * factor;
            second += new Vector<double>(entries[width..]) * factor;
            third += new Vector<double>(entries[(2 * width)..]) * factor;
        }

        first.CopyTo(target);
        second.CopyTo(target[width..]);
        third.CopyTo(target[(2 * width)..]);
    }
}
