namespace Narp.Core;

/// <summary>A stretch of paired load and profiles. Each simulated year draws one, in proportion to its weight.</summary>
/// <param name="Start">The first step's local time. Without it, the year starts on 1 January.</param>
public sealed record WeatherYear(string Name, int StepCount, DateTimeOffset? Start = null, double Weight = 1);

/// <summary>The steps of a study. A <see cref="Series"/> runs through all weather years, one after another.</summary>
public sealed record Timeline(TimeSpan Step, ImmutableArray<WeatherYear> WeatherYears)
{
    public int StepCount => WeatherYears.Sum(year => year.StepCount);

    public static Timeline Hourly(int hours) => new(TimeSpan.FromHours(1), [new WeatherYear("1", hours)]);

    /// <summary>An undated year is a leap year only if it is 366 days long.</summary>
    internal DateTimeOffset StartOf(WeatherYear year) =>
        year.Start
        ?? new DateTimeOffset(
            Step * year.StepCount == TimeSpan.FromDays(366) ? 2000 : 2001,
            1,
            1,
            0,
            0,
            0,
            TimeSpan.Zero
        );
}
