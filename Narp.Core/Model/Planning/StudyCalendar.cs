using System.Runtime.CompilerServices;

namespace Narp.Core.Model.Planning;

/// <summary>Where each step of the timeline falls in the calendar.</summary>
internal sealed class StudyCalendar
{
    private readonly Timeline timeline;

    /// <summary><see cref="EndOfPeriod"/>, by day.</summary>
    private readonly int[] endOfPeriod;
    private readonly List<Weather> weatherOfDay = [];

    public StudyCalendar(Study study)
    {
        timeline = study.Timeline;
        StepHours = timeline.Step.TotalHours;
        DayOfStep = new int[timeline.StepCount];
        double totalWeight = timeline.WeatherYears.Sum(year => year.Weight);
        List<Weather> weathers = [];
        List<Day> days = [];
        int firstStep = 0;
        foreach (var year in timeline.WeatherYears)
        {
            var weather = new Weather(weathers.Count, firstStep, year.StepCount, year.Weight / totalWeight);
            weathers.Add(weather);
            AddDays(weather, study.Settings.SeasonEndWeeks, days);
            firstStep = weather.EndStep;
        }

        Weathers = [.. weathers];
        Order = new WeatherOrder(Weathers);
        Days = [.. days];
        endOfPeriod = FindEndsOfPeriods(Days);
        SpansNewYear = days.Any(day => day.DayOfYear == 0 && day.FirstStep > WeatherAt(day.FirstStep).FirstStep);
        LongestYearSteps = weathers.Max(weather => weather.StepCount);
        LongestYearDays = weathers.Max(weather => DayOfStep[weather.EndStep - 1] - DayOfStep[weather.FirstStep] + 1);
    }

    public double StepHours { get; }

    public int StepsADay => (int)Math.Ceiling(TimeSpan.HoursPerDay / StepHours);

    public int StepCount => DayOfStep.Length;

    public Horizon Horizon => new(Weathers.Sum(weather => weather.Probability * weather.StepCount) * StepHours);

    public int LongestYearSteps { get; }

    public int LongestYearDays { get; }

    /// <summary>Whether some weather year goes on from December into January.</summary>
    public bool SpansNewYear { get; }

    public Weather[] Weathers { get; }

    public WeatherOrder Order { get; }

    public Day[] Days { get; }

    public int[] DayOfStep { get; }

    public ref readonly Day DayAt(int step) => ref Days[DayOfStep[step]];

    /// <summary>A step with its season and its calendar week.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Moment MomentAt(int step)
    {
        ref readonly var day = ref DayAt(step);
        return new Moment(step, day.Season, day.Week);
    }

    /// <summary>The first step after this one that is in another week or season.</summary>
    public int EndOfPeriod(int step) => endOfPeriod[DayOfStep[step]];

    /// <summary>The steps of the day, week or month that a step is in, as far as its weather year has them.</summary>
    public Stretch PeriodAround(int step, LimitPeriod period)
    {
        var weather = WeatherAt(step);
        int own = DayOfStep[step];
        bool IsInPeriod(int day) =>
            period switch
            {
                LimitPeriod.Horizon => true,
                LimitPeriod.Day => day == own,
                LimitPeriod.Week => Days[day].Week == Days[own].Week,
                LimitPeriod.Month => Days[day].Month == Days[own].Month,
            };

        int first = own;
        while (Days[first].FirstStep > weather.FirstStep && IsInPeriod(first - 1))
        {
            first--;
        }

        int last = own;
        while (Days[last].EndStep < weather.EndStep && IsInPeriod(last + 1))
        {
            last++;
        }

        return new Stretch(Days[first].FirstStep, Days[last].EndStep);
    }

    /// <summary>The number of whole years from the start of the step's weather year to the step.</summary>
    /// <remarks>A remainder of up to a week at the end, as in a 53-week year, counts with the year before.</remarks>
    public int YearOf(int step)
    {
        var weather = WeatherAt(step);
        var start = TimeOf(weather, weather.FirstStep).Date;
        var latest = TimeOf(weather, weather.EndStep - 1).Date.AddDays(-CalendarYear.DaysInWeek);
        var date = TimeOf(weather, step).Date;
        int years = 0;
        while (start.AddYears(years + 1) <= date && start.AddYears(years + 1) <= latest)
        {
            years++;
        }

        return years;
    }

    public DateTime TimeOf(Weather weather, int step) =>
        timeline.TimeOf(timeline.WeatherYears[weather.Index], step - weather.FirstStep);

    public Weather WeatherAt(int step) => weatherOfDay[DayOfStep[step]];

    /// <summary>The step's cell in a table of 12 months by 24 hours.</summary>
    public int MonthAndHour(Weather weather, int step) =>
        (DayAt(step).Month * TimeSpan.HoursPerDay) + TimeOf(weather, step).Hour;

    private static int[] FindEndsOfPeriods(Day[] days)
    {
        int[] ends = Array.ConvertAll(days, day => day.EndStep);
        for (int day = days.Length - 2; day >= 0; day--)
        {
            if (days[day].Week == days[day + 1].Week && days[day].Season == days[day + 1].Season)
            {
                ends[day] = ends[day + 1];
            }
        }

        return ends;
    }

    private void AddDays(Weather weather, ImmutableArray<int> seasonEndWeeks, List<Day> days)
    {
        int step = weather.FirstStep;
        while (step < weather.EndStep)
        {
            var day = DayFrom(step, weather, seasonEndWeeks);
            Array.Fill(DayOfStep, days.Count, step, day.EndStep - step);
            days.Add(day);
            weatherOfDay.Add(weather);
            step = day.EndStep;
        }
    }

    /// <summary>A day has the steps that start before midnight. Day 366 of a leap year counts as day 365.</summary>
    private Day DayFrom(int firstStep, Weather weather, ImmutableArray<int> seasonEndWeeks)
    {
        var time = TimeOf(weather, firstStep);
        int endStep = EndOfDay(firstStep, weather);
        int dayOfYear = Math.Min(time.DayOfYear, CalendarYear.Days) - 1;
        int season = seasonEndWeeks.Count(week => dayOfYear >= CalendarYear.DaysInWeek * week);
        return new Day(firstStep, endStep, dayOfYear, time.Month - 1, season);
    }

    private int EndOfDay(int firstStep, Weather weather)
    {
        var year = timeline.WeatherYears[weather.Index];
        var time = TimeOf(weather, firstStep);
        var midnight = time.Date.AddDays(1);
        if (year.ClockChanges.IsEmpty)
        {
            long stepCount = ((midnight - time).Ticks + timeline.Step.Ticks - 1) / timeline.Step.Ticks;
            return (int)Math.Min(weather.EndStep, firstStep + stepCount);
        }

        int endStep = firstStep + 1;
        while (endStep < weather.EndStep && TimeOf(weather, endStep) < midnight)
        {
            endStep++;
        }

        return endStep;
    }
}
