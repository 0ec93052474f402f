using System.Runtime.InteropServices;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>One place's totals in a year with a loss there, weighted over forecast levels.</summary>
/// <remarks>Snapshots hold it as it lies in memory, so its fields and their order cannot change.</remarks>
internal readonly record struct YearEntry(long Year, LossTotals Totals);

/// <summary>
/// What is kept of each year: the convergence statistic, and the totals of the places that had a loss.
/// </summary>
internal sealed class YearLog(Plan plan, int firstYear)
{
    public List<double> Statistics { get; } = [];

    public List<YearEntry>[] Entries { get; } =
    [.. Enumerable.Range(0, plan.AreaCount + 1).Select(_ => new List<YearEntry>())];

    /// <summary>Each entry's unserved MWh by forecast level, for VaR and CVaR. Empty with a single level.</summary>
    public List<double>[] MwhByLevel { get; } =
    [.. Enumerable.Range(0, plan.AreaCount + 1).Select(_ => new List<double>())];

    public void Add(int place, int year, YearTotals totals)
    {
        Entries[place].Add(new YearEntry(year, totals.Weighted));
        if (plan.Loads.LevelCount > 1)
        {
            foreach (var ofLevel in totals.ByLevel)
            {
                MwhByLevel[place].Add(ofLevel.Mwh);
            }
        }
    }

    public void Append(YearLog later)
    {
        Statistics.AddRange(later.Statistics);
        for (int place = 0; place < Entries.Length; place++)
        {
            Entries[place].AddRange(later.Entries[place]);
            MwhByLevel[place].AddRange(later.MwhByLevel[place]);
        }
    }

    public double Mwh(int place, int entry, int level)
    {
        int levels = plan.Loads.LevelCount;
        return levels == 1 ? Entries[place][entry].Totals.Mwh : MwhByLevel[place][(entry * levels) + level];
    }

    /// <summary>A value for every year, with 0 for years without a loss.</summary>
    public double[] Values(List<YearEntry> entries, Func<LossTotals, double> select)
    {
        double[] values = new double[Statistics.Count];
        foreach (ref var entry in CollectionsMarshal.AsSpan(entries))
        {
            values[entry.Year - firstYear] = select(entry.Totals);
        }

        return values;
    }
}
