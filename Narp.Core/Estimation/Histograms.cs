using Narp.Core.Estimation.Statistics;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>Snapshots hold the counts in the order of these numbers.</summary>
internal enum Distribution
{
    DailyPeaks = 0,
    Hours = 1,
    Energy = 2,
}

/// <summary>The Fortran's distributions of yearly values at the base forecast. The last bin is open-ended.</summary>
internal sealed class Histograms(Plan plan)
{
    private const int Bins = 22;

    /// <summary>
    /// The Fortran divides the energy up to <see cref="Settings.HistogramTopMwh"/> into this many bins.
    /// </summary>
    private const int EnergyBinsBelowTop = 20;

    /// <summary>A value this close below the start of a bin belongs in that bin: the gap is round-off.</summary>
    private const double RoundOffBins = 1e-9;

    private static readonly int DistributionCount = Enum.GetValues<Distribution>().Length;

    /// <summary>
    /// By place, distribution and bin. The first bin stays 0, since years without a loss are never added.
    /// <see cref="Observations"/> finds it by subtraction.
    /// </summary>
    public WeatherSums<long> Counts { get; } = new(plan, (plan.AreaCount + 1) * DistributionCount * Bins);

    public int EnergyBinMwh { get; } = plan.Settings.HistogramTopMwh / EnergyBinsBelowTop;

    public void Add(int weather, int place, LossTotals totals)
    {
        Count(weather, Start(place, Distribution.DailyPeaks), totals.Days);
        Count(weather, Start(place, Distribution.Hours), totals.Hours);
        Count(weather, Start(place, Distribution.Energy), totals.Mwh / EnergyBinMwh);
    }

    /// <summary>The years in each bin, with weather years counted by weight, and rounded to whole years.</summary>
    public long[] Observations(int place, Distribution distribution, WeatherStrata strata)
    {
        long[] bins = new long[Bins];
        double share = 0;
        for (int bin = Bins - 1; bin > 0; bin--)
        {
            share += strata.MeanOfSums(weather => Counts[weather, Start(place, distribution) + bin]);
            bins[bin] = (long)Math.Round(share * strata.Years) - bins.Sum();
        }

        bins[0] = strata.Years - bins.Sum();
        return bins;
    }

    private static int Start(int place, Distribution distribution) =>
        ((place * DistributionCount) + (int)distribution) * Bins;

    private void Count(int weather, int start, double value)
    {
        int bin = (int)Math.Min(value + RoundOffBins, Bins - 1);
        if (bin > 0)
        {
            Counts[weather, start + bin]++;
        }
    }
}
