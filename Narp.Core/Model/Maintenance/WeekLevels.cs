using Narp.Core.Model.Planning;

namespace Narp.Core.Model.Maintenance;

/// <summary>An area's weekly levels (peak load plus capacity on maintenance), and the search for the lowest.</summary>
/// <param name="toleranceMw">Levels this close are equal, so that round-off decides nothing.</param>
internal sealed class WeekLevels(Area area, double[] weeklyPeaksMw, double toleranceMw)
{
    private readonly double[] levelsMw = [.. weeklyPeaksMw];

    public WeekRange Window => area.OutageWindow;

    public WeekRange Forbidden => area.ForbiddenPeriod;

    public AreaSchedule Schedule(IEnumerable<ListedUnit> units) => new([.. units], weeklyPeaksMw, levelsMw);

    public void Add(Outage outage, double sizeMw)
    {
        int lastWeek = Math.Min(outage.EndWeek, CalendarYear.Weeks);
        for (int week = Math.Max(1, outage.StartWeek); week <= lastWeek; week++)
        {
            levelsMw[week - 1] += sizeMw;
        }
    }

    /// <summary>The allowed start week whose outage has the lowest sum of levels; the latest of equal ones.</summary>
    public int? BestStart(int weeks, StartRule rule)
    {
        int? best = null;
        double lowestMw = double.PositiveInfinity;
        for (int start = Math.Max(1, rule.Range.First); start + weeks - 1 <= rule.Range.Last; start++)
        {
            if (!Allows(new Outage(start, weeks), rule))
            {
                continue;
            }

            double sumMw = 0;
            double highestMw = double.NegativeInfinity;
            foreach (double levelMw in levelsMw.AsSpan(start - 1, weeks))
            {
                sumMw += levelMw;
                highestMw = double.MaxNative(highestMw, levelMw);
            }

            if (highestMw + toleranceMw < rule.CeilingMw && sumMw <= lowestMw + toleranceMw)
            {
                best = start;
                lowestMw = double.MinNative(lowestMw, sumMw);
            }
        }

        return best;
    }

    /// <summary>Whether the outage satisfies the rule, ignoring the rule's ceiling.</summary>
    public bool Allows(Outage outage, StartRule rule)
    {
        bool isInRange = outage.StartWeek >= rule.Range.First && outage.EndWeek <= rule.Range.Last;
        bool isForbidden = outage.StartWeek <= Forbidden.Last && outage.EndWeek >= Forbidden.First;
        ulong ends = new Outage(outage.StartWeek, 1).Mask | new Outage(outage.EndWeek, 1).Mask;
        if (!isInRange || isForbidden || (rule.TakenWeeks & ends) != 0)
        {
            return false;
        }

        return rule.Permits is null || rule.Permits(outage);
    }
}
