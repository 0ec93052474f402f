using Narp.Core.Model;

namespace Narp.Core.Planning;

/// <summary>A weather year's steps on the timeline.</summary>
internal sealed record Weather(int Index, int FirstStep, int StepCount, double Probability)
{
    public int EndStep => FirstStep + StepCount;
}

/// <summary>A calendar day's steps on the timeline. Days of the year, months, weeks and seasons count from 0.</summary>
internal readonly record struct Day(int FirstStep, int EndStep, int DayOfYear, int Month, int Season)
{
    /// <summary>The last week takes the days left over.</summary>
    public int Week => Math.Min(DayOfYear / 7, CalendarYear.Weeks - 1);
}

/// <summary>Where each step of the timeline falls in the calendar.</summary>
internal sealed class StudyCalendar
{
    private readonly Timeline timeline;

    public StudyCalendar(Study study)
    {
        timeline = study.Timeline;
        StepHours = timeline.Step.TotalHours;
        DayOfStep = new int[timeline.StepCount];
        double totalWeight = timeline.WeatherYears.Sum(year => year.Weight);
        List<Weather> weathers = [];
        List<Day> days = [];
        foreach (var year in timeline.WeatherYears)
        {
            weathers.Add(
                new Weather(
                    weathers.Count,
                    weathers.Count == 0 ? 0 : weathers[^1].EndStep,
                    year.StepCount,
                    year.Weight / totalWeight
                )
            );
            AddDays(weathers[^1], study.Settings.SeasonEndWeeks, days);
        }

        Weathers = [.. weathers];
        Days = [.. days];
        LongestYearSteps = weathers.Max(weather => weather.StepCount);
        LongestYearDays = weathers.Max(weather => DayOfStep[weather.EndStep - 1] - DayOfStep[weather.FirstStep] + 1);
    }

    public double StepHours { get; }

    public int StepCount => DayOfStep.Length;

    public Horizon Horizon => new(Weathers.Sum(weather => weather.Probability * weather.StepCount) * StepHours);

    public int LongestYearSteps { get; }

    public int LongestYearDays { get; }

    public Weather[] Weathers { get; }

    public Day[] Days { get; }

    public int[] DayOfStep { get; }

    public ref readonly Day DayAt(int step) => ref Days[DayOfStep[step]];

    /// <summary>A step with its season and its calendar week.</summary>
    public Moment MomentAt(int step) => new(step, DayAt(step).Season, DayAt(step).Week);

    public DateTime TimeOf(Weather weather, int step) =>
        timeline
            .StartOf(timeline.WeatherYears[weather.Index])
            .DateTime.AddTicks(timeline.Step.Ticks * (step - weather.FirstStep));

    public int HourOfDay(int step) =>
        TimeOf(Array.FindLast(Weathers, weather => weather.FirstStep <= step)!, step).Hour;

    /// <summary>The step's cell in a table of 12 months by 24 hours.</summary>
    public int MonthAndHour(Weather weather, int step) => (DayAt(step).Month * 24) + TimeOf(weather, step).Hour;

    private void AddDays(Weather weather, ImmutableArray<int> seasonEndWeeks, List<Day> days)
    {
        for (int step = weather.FirstStep; step < weather.EndStep; step = days[^1].EndStep)
        {
            var time = TimeOf(weather, step);
            long steps = (TimeSpan.TicksPerDay - time.TimeOfDay.Ticks + timeline.Step.Ticks - 1) / timeline.Step.Ticks;
            int end = (int)Math.Min(weather.EndStep, step + steps);
            int dayOfYear = Math.Min(time.DayOfYear, CalendarYear.Days) - 1;
            Array.Fill(DayOfStep, days.Count, step, end - step);
            days.Add(
                new Day(step, end, dayOfYear, time.Month - 1, seasonEndWeeks.Count(week => dayOfYear >= 7 * week))
            );
        }
    }
}
