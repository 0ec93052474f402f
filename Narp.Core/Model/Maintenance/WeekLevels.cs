using Narp.Core.Model.Planning;

namespace Narp.Core.Model.Maintenance;

/// <summary>An area's weekly levels (peak load plus capacity on maintenance), and the search for the lowest.</summary>
/// <param name="toleranceMw">Levels this close are equal, so that round-off decides nothing.</param>
/// <param name="spansNewYear">Whether week 1 follows week 52 in the study's years.</param>
internal sealed class WeekLevels(Area area, double[] weeklyPeaksMw, double toleranceMw, bool spansNewYear)
{
    private readonly double[] levelsMw = [.. weeklyPeaksMw];

    public WeekRange Window => area.OutageWindow;

    public WeekRange Forbidden => area.ForbiddenPeriod;

    public AreaSchedule Schedule(IEnumerable<ListedUnit> units) => new([.. units], weeklyPeaksMw, levelsMw);

    public Outage OutageFrom(int startWeek, int weeks) => new(startWeek, weeks, spansNewYear);

    public void Add(Outage outage, double sizeMw)
    {
        foreach (int week in outage.WeekIndexes())
        {
            levelsMw[week] += sizeMw;
        }
    }

    /// <summary>The allowed start week whose outage has the lowest sum of levels; the last of equal ones.</summary>
    public int? BestStart(int weeks, StartRule rule)
    {
        int? best = null;
        double lowestMw = double.PositiveInfinity;
        foreach (int start in Starts(weeks, rule.Range))
        {
            var outage = OutageFrom(start, weeks);
            if (!Allows(outage, rule))
            {
                continue;
            }

            double sumMw = 0;
            double highestMw = double.NegativeInfinity;
            foreach (int week in outage.WeekIndexes())
            {
                sumMw += levelsMw[week];
                highestMw = double.MaxNative(highestMw, levelsMw[week]);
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
        bool endsInRange = outage.EndWeek <= rule.Range.Last || GoesOnInJanuary(rule.Range);
        bool isInRange = outage.StartWeek >= rule.Range.First && endsInRange;
        int newYearWeeks = outage.WeeksInNewYear;
        bool isForbidden = Touches(Forbidden, outage.StartWeek, outage.EndWeek) || Touches(Forbidden, 1, newYearWeeks);
        int lastWeek = newYearWeeks > 0 ? newYearWeeks : outage.EndWeek;
        ulong ends = new Outage(outage.StartWeek, 1).Mask | new Outage(lastWeek, 1).Mask;
        if (!isInRange || isForbidden || (rule.TakenWeeks & ends) != 0)
        {
            return false;
        }

        return rule.Permits is null || rule.Permits(outage);
    }

    private static bool Touches(WeekRange range, int firstWeek, int lastWeek) =>
        firstWeek <= range.Last && lastWeek >= range.First;

    /// <summary>A range that reaches the end of December goes on, if the area's window is open in January.</summary>
    private bool GoesOnInJanuary(WeekRange range) =>
        spansNewYear && range.Last == CalendarYear.Weeks && Window.First == 1;

    /// <summary>In the calendar's order of their outages' last weeks, so those that pass New Year come first.</summary>
    private IEnumerable<int> Starts(int weeks, WeekRange range)
    {
        int lastWithin = range.Last - weeks + 1;
        for (int start = lastWithin + 1; GoesOnInJanuary(range) && start <= range.Last; start++)
        {
            yield return start;
        }

        for (int start = Math.Max(1, range.First); start <= lastWithin; start++)
        {
            yield return start;
        }
    }
}
