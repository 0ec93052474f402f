using Narp.Core.Estimation.Statistics;

namespace Narp.Core.Estimation;

/// <summary>
/// A place's unserved MWh at each forecast level of each year with a loss, in ascending order. All other years are 0.
/// </summary>
internal sealed class SortedYears
{
    // Counts of years are sums of weights, and are taken as equal if they agree to these decimals.
    private const int YearDecimals = 7;
    private const double RoundOffYears = 1e-7;

    private readonly double[] mwh;
    private readonly double[] weights;

    public SortedYears(Tally tally, WeatherStrata strata, int place)
    {
        int levels = tally.Plan.Loads.LevelCount;
        int count = tally.Log.Entries[place].Count * levels;
        mwh = new double[count];
        weights = new double[count];
        for (int index = 0; index < count; index++)
        {
            int level = index % levels;
            mwh[index] = tally.Log.Mwh(place, index / levels, level);
            var weather = tally.Plan.Calendar.Order.Of((int)tally.Log.Entries[place][index / levels].Year);
            weights[index] = tally.Plan.Loads.Weights[level] * strata.YearsStoodFor(weather.Index);
        }

        Array.Sort(mwh, weights);
    }

    /// <summary>The highest value after this many of the worst years are dropped. Each counts by its weight.</summary>
    public double FromTop(double years)
    {
        double yearsLeft = years;
        for (int index = mwh.Length - 1; index >= 0; index--)
        {
            yearsLeft -= weights[index];
            if (yearsLeft < -RoundOffYears)
            {
                return mwh[index];
            }
        }

        return 0;
    }

    /// <summary>As <see cref="FromTop"/>, but interpolated linearly between whole counts of years.</summary>
    public double InterpolatedFromTop(double years)
    {
        double whole = Math.Floor(years + RoundOffYears);
        double fraction = Math.Max(0, Math.Round(years - whole, YearDecimals));
        double upperMwh = FromTop(whole);
        double lowerMwh = FromTop(whole + 1);
        return upperMwh + (fraction * (lowerMwh - upperMwh));
    }

    public Estimate MeanAbove(double thresholdMwh)
    {
        double years = 0;
        double sum = 0;
        double squares = 0;
        for (int index = mwh.Length - 1; index >= 0 && mwh[index] > thresholdMwh; index--)
        {
            years += weights[index];
            sum += weights[index] * mwh[index];
            squares += weights[index] * mwh[index] * mwh[index];
        }

        double mean = years > 0 ? sum / years : 0;
        if (years <= 1)
        {
            return new Estimate(mean, 0);
        }

        double variance = Math.Max(0, (squares / years) - (mean * mean));
        return new Estimate(mean, Math.Sqrt(variance / (years - 1)));
    }
}
