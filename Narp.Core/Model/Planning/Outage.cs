using System.Numerics;

namespace Narp.Core.Model.Planning;

/// <summary>A planned outage. It does not take place if its start week or its length is 0.</summary>
/// <param name="RunsIntoJanuary">Whether it goes on in week 1 after week 52. If not, it is cut off there.</param>
internal readonly record struct Outage(int StartWeek, int Weeks, bool RunsIntoJanuary = false)
{
    private const ulong WholeYear = (1UL << CalendarYear.Weeks) - 1;

    /// <summary>It is above 52 if the outage passes the end of December.</summary>
    public int EndWeek => StartWeek == 0 ? 0 : StartWeek + Weeks - 1;

    /// <summary>How many of its weeks take place after week 52.</summary>
    public int WeeksInNewYear => RunsIntoJanuary ? Math.Max(0, EndWeek - CalendarYear.Weeks) : 0;

    /// <summary>A bit for each of its weeks, from bit 0 for week 1.</summary>
    public ulong Mask =>
        StartWeek == 0 ? 0 : ((FirstWeeks(Weeks) << (StartWeek - 1)) & WholeYear) | FirstWeeks(WeeksInNewYear);

    /// <summary>Its weeks in order, from 0 for week 1.</summary>
    public IEnumerable<int> WeekIndexes()
    {
        int lastWeek = RunsIntoJanuary ? EndWeek : Math.Min(EndWeek, CalendarYear.Weeks);
        for (int week = Math.Max(1, StartWeek); week <= lastWeek; week++)
        {
            yield return (week - 1) % CalendarYear.Weeks;
        }
    }

    public static int WeeksOf(PlannedOutages outages, bool runsIntoJanuary = false) =>
        BitOperations.PopCount(MaskOf(outages, runsIntoJanuary));

    public static ulong MaskOf(PlannedOutages outages, bool runsIntoJanuary = false) =>
        new Outage(outages.FirstStartWeek, outages.FirstWeeks, runsIntoJanuary).Mask
        | new Outage(outages.SecondStartWeek, outages.SecondWeeks, runsIntoJanuary).Mask;

    private static ulong FirstWeeks(int count) => (1UL << count) - 1;
}
