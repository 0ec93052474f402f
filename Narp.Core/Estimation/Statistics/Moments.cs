using System.Numerics;

namespace Narp.Core.Estimation.Statistics;

/// <summary>The sum and the sum of squares, for a mean and variance. Years with 0 need not be added.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct Moments(ExactSum Sum, ExactSum Squares) : IAdditionOperators<Moments, Moments, Moments>
{
    /// <summary>The round-off of a mean square in double precision, as a share of it.</summary>
    private const double RoundOffShare = 1e-14;

    /// <summary>A variance above this share of the mean square is real, however small the values are.</summary>
    private const double LargestNoiseShare = 1e-4;

    public static Moments operator +(Moments left, Moments right) =>
        new(left.Sum + right.Sum, left.Squares + right.Squares);

    public static Moments Of(double value) =>
        value == 0 ? default : new(ExactSum.Of(value), ExactSum.Of(value * value));

    public double Mean(int count) => count == 0 ? 0 : Sum.Value / count;

    /// <summary>The sample variance, with divisor n - 1.</summary>
    public double Variance(int count)
    {
        if (count < 2)
        {
            return 0;
        }

        double mean = Mean(count);
        double meanSquare = Squares.Value / count;
        double variance = meanSquare - (mean * mean);

        // Round-off gives even a constant a small variance, which is taken as 0.
        double fixedPointNoise = ExactSum.Resolution * (1 + (2 * Math.Abs(mean)));
        double noise = Math.Min(LargestNoiseShare * meanSquare, fixedPointNoise + (RoundOffShare * meanSquare));
        return variance <= noise ? 0 : variance * count / (count - 1);
    }

    public Estimate Estimate(int count) => new(Mean(count), count == 0 ? 0 : Math.Sqrt(Variance(count) / count));
}
