using Narp.Core.Model;

namespace Narp.Core;

/// <summary>The steps of a study. A <see cref="Series"/> runs through all weather years, one after another.</summary>
public sealed record Timeline(TimeSpan Step, ImmutableArray<WeatherYear> WeatherYears)
{
    private const int DaysInLeapYear = CalendarYear.Days + 1;

    // Any leap year and any common year would serve for a year without a date.
    private static readonly DateTimeOffset LeapYearStart = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly DateTimeOffset CommonYearStart = new(2001, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public int StepCount => WeatherYears.Sum(year => year.StepCount);

    public static Timeline Hourly(int hours) => new(TimeSpan.FromHours(1), [new WeatherYear("1", hours)]);

    /// <summary>The local time at which a step starts. The step counts from 0 in its weather year.</summary>
    internal DateTime TimeOf(WeatherYear year, int step) =>
        StartOf(year).DateTime.AddTicks(Step.Ticks * step) + year.ShiftAt(step);

    /// <summary>An undated year is a leap year only if it is 366 days long.</summary>
    internal DateTimeOffset StartOf(WeatherYear year)
    {
        if (year.Start is { } start)
        {
            return start;
        }

        bool isLeapYear = Step * year.StepCount == TimeSpan.FromDays(DaysInLeapYear);
        return isLeapYear ? LeapYearStart : CommonYearStart;
    }
}
