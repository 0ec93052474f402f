namespace Narp.Core.Model.Planning;

/// <summary>A calendar day's steps on the timeline. Days of the year, months, weeks and seasons count from 0.</summary>
internal readonly record struct Day(int FirstStep, int EndStep, int DayOfYear, int Month, int Season)
{
    /// <summary>The last week takes the days left over.</summary>
    public int Week => Math.Min(DayOfYear / CalendarYear.DaysInWeek, CalendarYear.Weeks - 1);
}
