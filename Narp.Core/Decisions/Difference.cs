using Narp.Core.Estimation;
using Narp.Core.Estimation.Statistics;

namespace Narp.Core;

/// <summary>A scenario's index less the base's, with the standard error of their paired years.</summary>
/// <param name="Lower">With <paramref name="Upper"/>, the 95% interval.</param>
public readonly record struct Difference(double Mean, double StandardError, double Lower, double Upper)
{
    /// <param name="figure">Selects the index's value in each year.</param>
    internal static Difference Of(double mean, PoolYears years, PoolYears baseYears, Func<PoolYears, double[]> figure)
    {
        if (years.Strata is { } strata && baseYears.Strata is { } baseStrata && strata.Matches(baseStrata))
        {
            return Of(mean, strata, [.. figure(years).Zip(figure(baseYears), (value, ofBase) => value - ofBase)]);
        }

        // Years with other weather do not pair. Taking them as independent overstates the error, which is safe.
        var own = years.Strata?.Mean(figure(years)) ?? default;
        var other = baseYears.Strata?.Mean(figure(baseYears)) ?? default;
        double halfWidth = double.Hypot(own.HalfWidth, other.HalfWidth);
        return new(mean, double.Hypot(own.StandardError, other.StandardError), mean - halfWidth, mean + halfWidth);
    }

    /// <param name="paired">The difference in each year.</param>
    internal static Difference Of(double mean, WeatherStrata strata, double[] paired)
    {
        // Often only a few years differ at all, and then the error itself is uncertain.
        var estimate = strata.Mean(paired);
        int freedom = Math.Max(1, Math.Min(estimate.Freedom, paired.Count(value => value != 0) - 1));
        double halfWidth = (estimate with { Freedom = freedom }).HalfWidth;
        return new Difference(mean, estimate.StandardError, mean - halfWidth, mean + halfWidth);
    }
}
