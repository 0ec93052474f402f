namespace Narp.Core.Model;

/// <summary>How a year is divided for seasons, maintenance and contracts.</summary>
internal static class CalendarYear
{
    public const int Seasons = 4;
    public const int Months = 12;
    public const int Weeks = 52;
    public const int Days = 365;
    public const int DaysInWeek = 7;
}
