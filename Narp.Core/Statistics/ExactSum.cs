using System.Numerics;

namespace Narp.Core.Statistics;

/// <summary>
/// A sum in fixed point, to 2^-32. Unlike a floating-point sum it does not depend on how the terms are grouped, so
/// parts of a run add up to the same bits as the whole.
/// </summary>
internal readonly record struct ExactSum(Int128 Units) : IAdditionOperators<ExactSum, ExactSum, ExactSum>
{
    public const double Resolution = 1.0 / (1L << 32);

    public double Value => (double)Units * Resolution;

    public static ExactSum operator +(ExactSum left, ExactSum right) => new(left.Units + right.Units);

    public static ExactSum operator -(ExactSum left, ExactSum right) => new(left.Units - right.Units);

    public static ExactSum Of(double value)
    {
        double scaled = Math.Round(value / Resolution);
        return new(Math.Abs(scaled) < 9e18 ? double.ConvertToIntegerNative<long>(scaled) : (Int128)scaled);
    }
}

/// <summary>The sums that give a mean and its spread. Years with the value 0 need not be added.</summary>
internal readonly record struct Moments(ExactSum Sum, ExactSum Squares) : IAdditionOperators<Moments, Moments, Moments>
{
    public static Moments operator +(Moments left, Moments right) =>
        new(left.Sum + right.Sum, left.Squares + right.Squares);

    public static Moments Of(double value) =>
        value == 0 ? default : new(ExactSum.Of(value), ExactSum.Of(value * value));

    public double Mean(int count) => count == 0 ? 0 : Sum.Value / count;

    /// <summary>With divisor n - 1.</summary>
    public double Variance(int count)
    {
        if (count < 2)
        {
            return 0;
        }

        double mean = Mean(count);
        double meanSquare = Squares.Value / count;
        double variance = meanSquare - (mean * mean);

        // What is left of a constant's variance is round-off.
        double noise = Math.Min(
            1e-4 * meanSquare,
            (ExactSum.Resolution * (1 + (2 * Math.Abs(mean)))) + (1e-14 * meanSquare)
        );
        return variance <= noise ? 0 : variance * count / (count - 1);
    }

    public Estimate Estimate(int count) => new(Mean(count), count == 0 ? 0 : Math.Sqrt(Variance(count) / count));
}
