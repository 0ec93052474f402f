namespace Narp.Core.Model.Planning;

/// <summary>A step with what decides the units' capacity in it. All three count from 0.</summary>
internal readonly record struct Moment(int Step, int Season, int Week)
{
    /// <summary>The week after the last, in which no unit is on maintenance.</summary>
    public const int NoMaintenanceWeek = CalendarYear.Weeks;
}
