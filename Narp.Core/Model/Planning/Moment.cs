namespace Narp.Core.Model.Planning;

/// <summary>A step with its season and maintenance week, which decide unit capacity. All count from 0.</summary>
internal readonly record struct Moment(int Step, int Season, int Week)
{
    /// <summary>The week after the last, in which no unit is on maintenance.</summary>
    public const int NoMaintenanceWeek = CalendarYear.Weeks;
}
