namespace Narp.Core.Estimation;

/// <summary>The tail of a place's yearly unserved MWh. Each forecast level of a year counts by its weight.</summary>
/// <param name="ValueAtRisk">The alpha quantile.</param>
/// <param name="ConditionalValueAtRisk">The mean of the worst 1 - alpha share of years.</param>
/// <param name="PrasConditionalValueAtRisk">The mean of the years strictly above the interpolated quantile.</param>
internal sealed record TailIndices(
    Estimate ValueAtRisk,
    Estimate ConditionalValueAtRisk,
    Estimate PrasConditionalValueAtRisk
)
{
    public static TailIndices Of(Tally tally, int place, double alpha)
    {
        var years = new SortedYears(tally, place);
        double tailShare = 1 - alpha;
        double tailYears = tailShare * tally.Years;
        double quantileMwh = years.FromTop(tailYears);

        // A distribution-free 95% interval for the quantile, from the interval of its rank.
        double rankMargin = Estimate.Z95 * Math.Sqrt(tally.Years * RankVariance(tally, place, quantileMwh, tailShare));
        double upperMwh = years.FromTop(Math.Max(0, tailYears - rankMargin));
        double lowerMwh = years.FromTop(tailYears + rankMargin);
        var valueAtRisk = new Estimate(quantileMwh, (upperMwh - lowerMwh) / (2 * Estimate.Z95));

        var excess = Estimate.Of(ByYear(tally, place, mwh => Math.Max(0, mwh - quantileMwh))).Times(1 / tailShare);
        var meanOfTail = excess with { Mean = quantileMwh + excess.Mean };

        double prasQuantileMwh = years.InterpolatedFromTop((tally.Years - 1) * tailShare);
        return new TailIndices(valueAtRisk, meanOfTail, years.MeanAbove(prasQuantileMwh));
    }

    /// <summary>The yearly unserved MWh that is exceeded with each of these probabilities.</summary>
    public static double[] Exceeded(Tally tally, int place, double[] probabilities)
    {
        var years = new SortedYears(tally, place);
        return Array.ConvertAll(probabilities, probability => years.FromTop(probability * tally.Years));
    }

    // Binomial with one forecast level. With several, only part of a year may be in the tail, so the rank varies less.
    private static double RankVariance(Tally tally, int place, double quantileMwh, double tailShare)
    {
        double[] partsInTail = ByYear(tally, place, mwh => mwh >= quantileMwh ? 1 : 0);
        double sum = partsInTail.Sum();
        double typicalPart = sum > 0 ? partsInTail.Sum(part => part * part) / sum : 1;
        return tailShare * Math.Max(0, typicalPart - tailShare);
    }

    /// <summary>
    /// A function of each year's unserved MWh, weighted over forecast levels. Years with a loss come first, and the
    /// rest are 0.
    /// </summary>
    private static double[] ByYear(Tally tally, int place, Func<double, double> measure)
    {
        double[] values = new double[tally.Years];
        double[] weights = tally.Plan.Loads.Weights;
        for (int entry = 0; entry < tally.Log.Entries[place].Count; entry++)
        {
            for (int level = 0; level < weights.Length; level++)
            {
                values[entry] += weights[level] * measure(tally.Log.Mwh(place, entry, level));
            }
        }

        return values;
    }
}
