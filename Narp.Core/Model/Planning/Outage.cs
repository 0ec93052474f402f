using System.Numerics;

namespace Narp.Core.Model.Planning;

/// <summary>A planned outage. It does not take place if its start week or its length is 0.</summary>
internal readonly record struct Outage(int StartWeek, int Weeks)
{
    private const ulong WholeYear = (1UL << CalendarYear.Weeks) - 1;

    public int EndWeek => StartWeek == 0 ? 0 : StartWeek + Weeks - 1;

    /// <summary>A bit for each of its weeks, from bit 0 for week 1, cut off at week 52.</summary>
    public ulong Mask => StartWeek == 0 ? 0 : (((1UL << Weeks) - 1) << (StartWeek - 1)) & WholeYear;

    public static int WeeksOf(PlannedOutages outages) => BitOperations.PopCount(MaskOf(outages));

    public static ulong MaskOf(PlannedOutages outages) =>
        new Outage(outages.FirstStartWeek, outages.FirstWeeks).Mask
        | new Outage(outages.SecondStartWeek, outages.SecondWeeks).Mask;
}
