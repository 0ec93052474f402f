using Narp.Core.Estimation.Statistics;

namespace Narp.Core;

/// <summary>A scenario's index less the base's, with the standard error of their paired years.</summary>
/// <param name="Lower">With <paramref name="Upper"/>, the 95% interval.</param>
public readonly record struct Difference(double Mean, double StandardError, double Lower, double Upper)
{
    internal static Difference Of(double mean, YearlyValues years, YearlyValues baseYears)
    {
        if (!years.IsExact && !baseYears.IsExact && years.Strata!.Matches(baseYears.Strata!))
        {
            double[] changes = [.. years.Values.Zip(baseYears.Values, (value, ofBase) => value - ofBase)];
            var paired = WithFreedom(years with { Values = changes });
            return new Difference(mean, paired.StandardError, mean - paired.HalfWidth, mean + paired.HalfWidth);
        }

        // Years with other weather do not pair. Taking them as independent overstates the error, which is safe.
        var own = WithFreedom(years);
        var other = WithFreedom(baseYears);
        double halfWidth = double.Hypot(own.HalfWidth, other.HalfWidth);
        return new(mean, double.Hypot(own.StandardError, other.StandardError), mean - halfWidth, mean + halfWidth);
    }

    /// <summary>
    /// Often only a few years differ at all, or a few differ far more than the rest. The error is then itself uncertain,
    /// as if from that few years.
    /// </summary>
    private static Estimate WithFreedom(YearlyValues years)
    {
        var estimate = years.Estimate;
        if (estimate.StandardError == 0)
        {
            return estimate;
        }

        double[] squares = Array.ConvertAll(years.Values, value => Math.Pow(value - estimate.Mean, 2));
        double tailFreedom = 2 * Math.Pow(squares.Sum(), 2) / squares.Sum(square => square * square);
        int freedom = Math.Min((int)tailFreedom, years.Values.Count(value => value != 0) - 1);
        return estimate with { Freedom = Math.Clamp(freedom, 1, estimate.Freedom) };
    }
}
