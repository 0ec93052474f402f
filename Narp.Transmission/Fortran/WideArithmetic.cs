using System.Numerics;
using System.Runtime.InteropServices;

namespace Narp.Transmission.Fortran;

/// <summary>
/// Formulas that are rounded only once, at the end. That nearly always matches the Fortran executable, which evaluates
/// each statement in 80-bit registers. Fused multiply-add gives the same bits on every processor and vector width.
/// </summary>
internal static class WideArithmetic
{
    public static void AddMultiple(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        var sources = MemoryMarshal.Cast<double, Vector<double>>(source[..target.Length]);
        for (int block = 0; block < targets.Length; block++)
        {
            targets[block] = Vector.FusedMultiplyAdd(sources[block], new Vector<double>(factor), targets[block]);
        }

        for (int index = targets.Length * Vector<double>.Count; index < target.Length; index++)
        {
            target[index] = Math.FusedMultiplyAdd(source[index], factor, target[index]);
        }
    }

    /// <summary>value − amount × part / whole, with each operation's round-off computed and added back.</summary>
    public static double SubtractShare(double value, double amount, double part, double whole)
    {
        double product = amount * part;
        double productError = Math.FusedMultiplyAdd(amount, part, -product);
        double share = product / whole;
        double shareError = (Math.FusedMultiplyAdd(-share, whole, product) + productError) / whole;
        double difference = value - share;
        double subtracted = value - difference;
        double differenceError = (value - (difference + subtracted)) + (subtracted - share);
        return difference + (differenceError - shareError);
    }
}
