using System.Numerics;

namespace Narp.Core.Estimation.Statistics;

/// <summary>
/// A sum in fixed point, to 2^-32. Unlike a floating-point sum it does not depend on how the terms are grouped, so
/// parts of a run add up to the same bits as the whole.
/// </summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct ExactSum(Int128 Units) : IAdditionOperators<ExactSum, ExactSum, ExactSum>
{
    public const double Resolution = 1.0 / (1L << 32);

    /// <summary>Just below the largest long. Converting via long is much quicker than straight to Int128.</summary>
    private const double LongLimit = 9e18;

    public double Value => (double)Units * Resolution;

    public static ExactSum operator +(ExactSum left, ExactSum right) => new(left.Units + right.Units);

    public static ExactSum operator -(ExactSum left, ExactSum right) => new(left.Units - right.Units);

    public static ExactSum Of(double value)
    {
        double scaled = Math.Round(value / Resolution);
        return new(Math.Abs(scaled) < LongLimit ? double.ConvertToIntegerNative<long>(scaled) : (Int128)scaled);
    }
}
