using Narp.Core.Estimation.Statistics;

namespace Narp.Core.Estimation;

/// <summary>The tail of a place's yearly unserved MWh. Forecast levels and weather years count by weight.</summary>
/// <param name="ValueAtRisk">The alpha quantile.</param>
/// <param name="ConditionalValueAtRisk">The mean of the worst 1 - alpha share of years.</param>
/// <param name="PrasConditionalValueAtRisk">The mean of the years strictly above the interpolated quantile.</param>
internal sealed record TailIndices(
    Estimate ValueAtRisk,
    Estimate ConditionalValueAtRisk,
    Estimate PrasConditionalValueAtRisk
)
{
    public static TailIndices Of(Tally tally, WeatherStrata strata, int place)
    {
        var years = new SortedYears(tally, strata, place);
        double tailShare = 1 - tally.Plan.Settings.Alpha;
        double tailYears = tailShare * tally.Years;
        double quantileMwh = years.FromTop(tailYears);

        // A distribution-free 95% interval for the quantile, from the interval of its rank.
        double[] partsInTail = ByYear(tally, place, mwh => mwh >= quantileMwh ? 1 : 0);
        double rankMargin = Estimate.Z95 * Math.Sqrt(tally.Years * RankVariance(strata, partsInTail, tailShare));
        double upperMwh = years.FromTop(Math.Max(0, tailYears - rankMargin));
        double lowerMwh = years.FromTop(tailYears + rankMargin);
        var valueAtRisk = new Estimate(quantileMwh, (upperMwh - lowerMwh) / (2 * Estimate.Z95));
        valueAtRisk = strata.IsExact ? valueAtRisk : valueAtRisk.Between(lowerMwh, upperMwh);

        var excess = strata.Mean(ByYear(tally, place, mwh => Math.Max(0, mwh - quantileMwh))).Times(1 / tailShare);
        var meanOfTail = excess with { Mean = quantileMwh + excess.Mean };

        double prasQuantileMwh = years.InterpolatedFromTop((tally.Years - 1) * tailShare);
        var prasMean = years.MeanAbove(prasQuantileMwh);
        return new TailIndices(valueAtRisk, meanOfTail, strata.IsExact ? new Estimate(prasMean.Mean, 0) : prasMean);
    }

    /// <summary>The yearly unserved MWh that is exceeded with each of these probabilities.</summary>
    public static double[] Exceeded(Tally tally, WeatherStrata strata, int place, double[] probabilities)
    {
        var years = new SortedYears(tally, strata, place);
        return Array.ConvertAll(probabilities, probability => years.FromTop(probability * tally.Years));
    }

    // Binomial with one forecast level. With several, only part of a year may be in the tail, so the rank varies less.
    private static double RankVariance(WeatherStrata strata, double[] partsInTail, double tailShare)
    {
        double sum = partsInTail.Sum();
        double typicalPart = sum > 0 ? partsInTail.Sum(part => part * part) / sum : 1;

        // The strata remove the part of the variance that lies between weather years.
        double plainError = Estimate.Of(partsInTail).StandardError;
        double partLeft = plainError > 0 ? Math.Pow(strata.Mean(partsInTail).StandardError / plainError, 2) : 1;
        return strata.IsExact ? 0 : partLeft * tailShare * Math.Max(0, typicalPart - tailShare);
    }

    /// <summary>A function of each year's unserved MWh, weighted over forecast levels; 0 without a loss.</summary>
    private static double[] ByYear(Tally tally, int place, Func<double, double> measure)
    {
        double[] values = new double[tally.Years];
        double[] weights = tally.Plan.Loads.Weights;
        foreach (var (entry, logged) in tally.Log.Entries[place].Index())
        {
            for (int level = 0; level < weights.Length; level++)
            {
                values[logged.Year - 1] += weights[level] * measure(tally.Log.Mwh(place, entry, level));
            }
        }

        return values;
    }
}
