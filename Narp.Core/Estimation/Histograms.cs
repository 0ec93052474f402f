using Narp.Core.Planning;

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
    public const int Bins = 22;

    /// <summary>The first bin is not counted, since years without a loss are never added; it is what the others leave.</summary>
    public long[] Counts { get; } = new long[(plan.AreaCount + 1) * 3 * Bins];

    public int EnergyBinMwh { get; } = plan.Settings.HistogramTopMwh / 20;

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

    private static int Start(int place, Distribution distribution) => ((place * 3) + (int)distribution) * Bins;

    private void Count(int place, Distribution distribution, double value)
    {
        int bin = (int)Math.Min(value + 1e-9, Bins - 1);
        Counts[Start(place, distribution) + bin] += bin > 0 ? 1 : 0;
    }
}
