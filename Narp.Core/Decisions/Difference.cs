using Narp.Core.Estimation;
using Narp.Core.Estimation.Statistics;

namespace Narp.Core;

/// <summary>A scenario's index less the base's, with the standard error of their paired years.</summary>
/// <param name="Lower">With <paramref name="Upper"/>, the 95% interval.</param>
public readonly record struct Difference(double Mean, double StandardError, double Lower, double Upper)
{
    internal static Difference Of(double mean, YearlyValues years, YearlyValues baseYears)
    {
        if (years.PairsWith(baseYears))
        {
            return Paired(mean, years.Less(baseYears));
        }

        // Years with other weather do not pair. Taking them as independent overstates the error, which is safe.
        var own = WithFreedom(years);
        var other = WithFreedom(baseYears);
        double halfWidth = double.Hypot(own.HalfWidth, other.HalfWidth);
        return new(mean, double.Hypot(own.StandardError, other.StandardError), mean - halfWidth, mean + halfWidth);
    }

    /// <summary>Widens the interval for changes of this size, so rare that the run may have seen none of them.</summary>
    /// <param name="below">What one such change would take from the mean.</param>
    /// <param name="above">What one would add to it.</param>
    internal Difference WithUnseen(double below, double above) =>
        this with
        {
            Lower = Mean - double.Hypot(Mean - Lower, UnseenDays.MissedLossLimit * below),
            Upper = Mean + double.Hypot(Upper - Mean, UnseenDays.MissedLossLimit * above),
        };

    private static Difference Paired(double mean, YearlyValues changes)
    {
        var estimate = WithFreedom(changes);
        double above = estimate.HalfWidth;
        double below = estimate.HalfWidth;

        // Changes that are all one way are skewed as losses are, so the far end allows for one more than was seen.
        if (changes.Values.All(change => change >= 0))
        {
            above = Math.Max(above, Reach(changes));
        }
        else if (changes.Values.All(change => change <= 0))
        {
            below = Math.Max(below, Reach(changes.Over(-1)));
        }

        return new Difference(mean, estimate.StandardError, mean - below, mean + above);
    }

    private static double Reach(YearlyValues sizes) => GammaInterval.Around(sizes).Upper - sizes.Mean;

    /// <summary>
    /// Often only a few years differ at all, or a few differ far more than the rest. The error is then itself
    /// uncertain, as if from that few years.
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
