using Narp.Core.Model;

namespace Narp.Core.Fortran;

/// <summary>Fits a year of hourly loads to the Fortran's 8,760 hours.</summary>
internal static class FortranYear
{
    public const int Hours = CalendarYear.Days * TimeSpan.HoursPerDay;
    public const int HoursInWeek = CalendarYear.DaysInWeek * TimeSpan.HoursPerDay;

    private const int LeapYearHours = Hours + TimeSpan.HoursPerDay;
    private const int WholeWeeksHours = CalendarYear.Weeks * HoursInWeek;

    /// <summary>After January and 28 days of February.</summary>
    private const int LeapDayStart = (31 + 28) * TimeSpan.HoursPerDay;

    private const string LeapYearWarning =
        "The load is for a leap year. The Fortran's year has 8,760 hours, so 29 February is dropped; "
        + "`Rules.Modern` keeps it.";

    private const string WholeWeeksWarning =
        "The load has 8,736 hours. The Fortran's year has 8,760, so it is padded by repeating the last day; "
        + "`Rules.Modern` does not pad.";

    private const string ClockWarning =
        "The load has clock changes. The Fortran's days all have 24 hours; `Rules.Modern` follows the clock.";

    /// <summary>Whether the timeline is hourly from 1 January, for one common year, leap year or 52 weeks.</summary>
    public static bool Fits(Timeline timeline)
    {
        if (timeline.Step != TimeSpan.FromHours(1) || timeline.WeatherYears.Length != 1)
        {
            return false;
        }

        var year = timeline.WeatherYears[0];
        var start = timeline.StartOf(year);
        bool isLeapYear = year.StepCount == LeapYearHours && DateTime.IsLeapYear(start.Year);
        bool hasKnownLength = isLeapYear || year.StepCount is Hours or WholeWeeksHours;
        return hasKnownLength && start is { DayOfYear: 1, Hour: 0 };
    }

    public static Study Fit(Study study, List<Problem> warnings)
    {
        if (!study.Timeline.WeatherYears[0].ClockChanges.IsEmpty)
        {
            warnings.Add(new Problem(ClockWarning));
        }

        var fitted = study with { Timeline = Timeline.Hourly(Hours) };
        if (study.Timeline.StepCount == Hours)
        {
            return fitted;
        }

        bool isLeapYear = study.Timeline.StepCount == LeapYearHours;
        warnings.Add(new Problem(isLeapYear ? LeapYearWarning : WholeWeeksWarning));
        Func<int, int> sourceHour = isLeapYear ? SkippingLeapDay : RepeatingLastDay;
        return fitted with { Areas = [.. study.Areas.Select(area => Fit(area, sourceHour))] };
    }

    // The peak stays that of the load as written, even if it fell on the day that is dropped.
    private static Area Fit(Area area, Func<int, int> sourceHour) =>
        area with
        {
            Load = Series.Generate(Hours, hour => area.Load[sourceHour(hour)]),
            PeakMw = area.EffectivePeakMw,
        };

    private static int SkippingLeapDay(int hour) => hour < LeapDayStart ? hour : hour + TimeSpan.HoursPerDay;

    private static int RepeatingLastDay(int hour) => hour < WholeWeeksHours ? hour : hour - TimeSpan.HoursPerDay;
}
