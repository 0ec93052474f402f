namespace Narp.Core;

/// <summary>An area's weekly peaks plus the capacity on maintenance, and the search for the start that levels them best.</summary>
internal sealed class WeekLevels(Area area, long[] weeklyPeaksMw)
{
    public long[] Mw { get; } = [.. weeklyPeaksMw];

    public long PeakMw => (long)area.EffectivePeakMw;

    public WeekRange Window => area.OutageWindow;

    public WeekRange Forbidden => area.ForbiddenPeriod;

    public void Add(Outage outage, long sizeMw)
    {
        for (int week = Math.Max(1, outage.StartWeek); week <= Math.Min(outage.EndWeek, Calendar.Weeks); week++)
        {
            Mw[week - 1] += sizeMw;
        }
    }

    /// <summary>The allowed start with the lowest levels, and of equals the latest.</summary>
    /// <param name="takenWeeks">The outage may neither start nor end in one of these.</param>
    /// <param name="ceilingMw">Each of its weeks must be below this.</param>
    public int? BestStart(int weeks, WeekRange range, ulong takenWeeks, long ceilingMw)
    {
        int? best = null;
        long lowestMw = long.MaxValue;
        for (int start = Math.Max(1, range.First); start + weeks - 1 <= range.Last; start++)
        {
            int end = start + weeks - 1;
            bool isForbidden = start <= Forbidden.Last && end >= Forbidden.First;
            bool isTaken = (takenWeeks & (new Outage(start, 1).Mask | new Outage(end, 1).Mask)) != 0;
            if (isForbidden || isTaken)
            {
                continue;
            }

            long sumMw = 0;
            long highestMw = long.MinValue;
            foreach (long levelMw in Mw.AsSpan(start - 1, weeks))
            {
                sumMw += levelMw;
                highestMw = Math.Max(highestMw, levelMw);
            }

            if (highestMw < ceilingMw && sumMw <= lowestMw)
            {
                best = start;
                lowestMw = sumMw;
            }
        }

        return best;
    }
}
