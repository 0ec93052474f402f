namespace Narp.Core.Estimation;

/// <summary>The tail of a place's yearly unserved MWh, with each forecast level of each year counted by its weight.</summary>
/// <param name="ValueAtRisk">The <see cref="Alpha"/> quantile.</param>
/// <param name="ConditionalValueAtRisk">The mean of the worst 1 - <see cref="Alpha"/> share of years.</param>
/// <param name="PrasConditionalValueAtRisk">PRAS's variant: the mean of the years strictly above the interpolated quantile.</param>
internal sealed record TailIndices(
    double Alpha,
    Estimate ValueAtRisk,
    Estimate ConditionalValueAtRisk,
    Estimate PrasConditionalValueAtRisk
)
{
    public static TailIndices Of(Tally tally, int place, double alpha)
    {
        var years = new SortedYears(tally, place);
        double tail = (1 - alpha) * tally.Years;
        double valueAtRisk = years.FromTop(tail);

        // The error of a quantile's rank gives its own, without any assumption about the distribution.
        double ranks = Estimate.Z95 * Math.Sqrt(tally.Years * RankVariance(tally, place, valueAtRisk, 1 - alpha));
        double error = (years.FromTop(Math.Max(0, tail - ranks)) - years.FromTop(tail + ranks)) / (2 * Estimate.Z95);
        var excess = Estimate.Of(ByYear(tally, place, mwh => Math.Max(0, mwh - valueAtRisk))).Times(1 / (1 - alpha));
        return new(
            alpha,
            new(valueAtRisk, error),
            excess with
            {
                Mean = valueAtRisk + excess.Mean,
            },
            years.MeanAbove(years.Interpolated((tally.Years - 1) * (1 - alpha)))
        );
    }

    /// <summary>The yearly unserved MWh that is exceeded with each of these probabilities.</summary>
    public static double[] Exceeded(Tally tally, int place, double[] probabilities)
    {
        var years = new SortedYears(tally, place);
        return Array.ConvertAll(probabilities, probability => years.FromTop(probability * tally.Years));
    }

    // Binomial for one forecast level. With five, only a part of a year may lie in the tail, and the rank varies less.
    private static double RankVariance(Tally tally, int place, double valueAtRisk, double tailShare)
    {
        double[] parts = ByYear(tally, place, mwh => mwh >= valueAtRisk ? 1 : 0);
        double typicalPart = parts.Sum() > 0 ? parts.Sum(part => part * part) / parts.Sum() : 1;
        return tailShare * Math.Max(0, typicalPart - tailShare);
    }

    /// <summary>A measure of unserved MWh, weighted over forecast levels. It is taken as 0 in a year without a loss.</summary>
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

    /// <summary>The years with a loss, in ascending order. All others are 0.</summary>
    private sealed class SortedYears
    {
        private readonly double[] mwh;
        private readonly double[] weights;

        public SortedYears(Tally tally, int place)
        {
            double[] levels = tally.Plan.Loads.Weights;
            int count = tally.Log.Entries[place].Count * levels.Length;
            mwh = new double[count];
            weights = new double[count];
            for (int index = 0; index < count; index++)
            {
                mwh[index] = tally.Log.Mwh(place, index / levels.Length, index % levels.Length);
                weights[index] = levels[index % levels.Length];
            }

            Array.Sort(mwh, weights);
        }

        /// <summary>The highest value once this many of the worst years are set aside.</summary>
        public double FromTop(double years)
        {
            for (int index = mwh.Length - 1; index >= 0; index--)
            {
                if ((years -= weights[index]) < -1e-7)
                {
                    return mwh[index];
                }
            }

            return 0;
        }

        public double Interpolated(double years)
        {
            double whole = Math.Floor(years + 1e-7);
            double upper = FromTop(whole);
            return upper + (Math.Max(0, Math.Round(years - whole, 7)) * (FromTop(whole + 1) - upper));
        }

        public Estimate MeanAbove(double threshold)
        {
            double count = 0;
            double sum = 0;
            double squares = 0;
            for (int index = mwh.Length - 1; index >= 0 && mwh[index] > threshold; index--)
            {
                count = count + weights[index];
                sum = sum + (weights[index] * mwh[index]);
                squares = squares + (weights[index] * mwh[index] * mwh[index]);
            }

            double mean = count > 0 ? sum / count : 0;
            return new(mean, count > 1 ? Math.Sqrt(Math.Max(0, (squares / count) - (mean * mean)) / (count - 1)) : 0);
        }
    }
}
