namespace Narp.Core;

/// <summary>The tail of a place's yearly unserved MWh, with each forecast level of each year counted by its weight.</summary>
/// <param name="ValueAtRisk">The <see cref="Alpha"/> quantile.</param>
/// <param name="ConditionalValueAtRisk">The mean of the worst 1 - <see cref="Alpha"/> share of years.</param>
/// <param name="PrasConditionalValueAtRisk">PRAS's variant: the mean of the years strictly above the interpolated quantile.</param>
internal sealed record TailIndices(double Alpha, Estimate ValueAtRisk, Estimate ConditionalValueAtRisk, Estimate PrasConditionalValueAtRisk)
{
    public const double UsualAlpha = 0.95;

    public static TailIndices Of(Tally tally, int place, double alpha)
    {
        var years = new SortedYears(tally, place);
        double tail = (1 - alpha) * tally.Years, valueAtRisk = years.FromTop(tail);

        // The rank of a quantile is binomial, which gives its error without any assumption about the distribution.
        double ranks = Estimate.Z95 * Math.Sqrt(tally.Years * alpha * (1 - alpha));
        double error = (years.FromTop(Math.Max(0, tail - ranks)) - years.FromTop(tail + ranks)) / (2 * Estimate.Z95);
        var excess = Estimate.Of(ExcessByYear(tally, place, valueAtRisk)).Times(1 / (1 - alpha));
        return new(
            alpha,
            new(valueAtRisk, error),
            excess with
            {
                Mean = valueAtRisk + excess.Mean,
            },
            years.MeanAbove(years.Interpolated((tally.Years - 1) * (1 - alpha))));
    }

    /// <summary>The yearly unserved MWh that is exceeded with each of these probabilities.</summary>
    public static double[] Exceeded(Tally tally, int place, double[] probabilities)
    {
        var years = new SortedYears(tally, place);
        return Array.ConvertAll(probabilities, probability => years.FromTop(probability * tally.Years));
    }

    private static double[] ExcessByYear(Tally tally, int place, double threshold)
    {
        double[] excess = new double[tally.Years], weights = tally.Plan.Loads.Weights;
        for (int entry = 0; entry < tally.Log.Entries[place].Count; entry++)
        {
            for (int level = 0; level < weights.Length; level++)
            {
                excess[entry] += weights[level] * Math.Max(0, tally.Log.Mwh(place, entry, level) - threshold);
            }
        }

        return excess;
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
            (mwh, weights) = (new double[count], new double[count]);
            for (int index = 0; index < count; index++)
            {
                (mwh[index], weights[index]) = (
                    tally.Log.Mwh(place, index / levels.Length, index % levels.Length),
                    levels[index % levels.Length]);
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
            double whole = Math.Floor(years + 1e-7), upper = FromTop(whole);
            return upper + (Math.Max(0, Math.Round(years - whole, 7)) * (FromTop(whole + 1) - upper));
        }

        public Estimate MeanAbove(double threshold)
        {
            double count = 0, sum = 0, squares = 0;
            for (int index = mwh.Length - 1; index >= 0 && mwh[index] > threshold; index--)
            {
                (count, sum, squares) = (
                    count + weights[index],
                    sum + (weights[index] * mwh[index]),
                    squares + (weights[index] * mwh[index] * mwh[index]));
            }

            double mean = count > 0 ? sum / count : 0;
            return new(mean, count > 1 ? Math.Sqrt(Math.Max(0, (squares / count) - (mean * mean)) / (count - 1)) : 0);
        }
    }
}
