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
    public long[] Counts { get; } = new long[(plan.AreaCount + 1) * DistributionCount * Bins];

    public int EnergyBinMwh { get; } = plan.Settings.HistogramTopMwh / EnergyBinsBelowTop;

    public void Add(int place, LossTotals totals)
    {
        Count(place, Distribution.DailyPeaks, totals.Days);
        Count(place, Distribution.Hours, totals.Hours);
        Count(place, Distribution.Energy, totals.Mwh / EnergyBinMwh);
    }

    public long[] Observations(int place, Distribution distribution, int years)
    {
        long[] bins = Counts.AsSpan(Start(place, distribution), Bins).ToArray();
        bins[0] = years - bins.Sum();
        return bins;
    }

    private static int Start(int place, Distribution distribution) =>
        ((place * DistributionCount) + (int)distribution) * Bins;

    private void Count(int place, Distribution distribution, double value)
    {
        int bin = (int)Math.Min(value + RoundOffBins, Bins - 1);
        if (bin > 0)
        {
            Counts[Start(place, distribution) + bin]++;
        }
    }
}
