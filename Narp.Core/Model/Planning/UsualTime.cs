namespace Narp.Core.Model.Planning;

/// <summary>
/// Where a step of the year falls in the calendar. Weather years can differ in that: by a leap day, by the date of a
/// clock change, or by their first day.
/// </summary>
internal static class UsualTime
{
    /// <summary>The first weather year with the step's likeliest time, and that time's share of the weight.</summary>
    /// <remarks>Only years that have the step count. Of equally likely times, the first year's wins.</remarks>
    public static (Weather Weather, double Share) Of(StudyCalendar calendar, int step)
    {
        (int Month, int Day, TimeSpan TimeOfDay) TimeIn(Weather weather)
        {
            var time = calendar.TimeOf(weather, weather.FirstStep + step);
            return (time.Month, time.Day, time.TimeOfDay);
        }

        static double WeightOf(IEnumerable<Weather> years) => years.Sum(weather => weather.Probability);

        var reaching = Array.FindAll(calendar.Weathers, weather => step < weather.StepCount);
        var agreeing = reaching.GroupBy(TimeIn).MaxBy(WeightOf)!;
        double totalWeight = WeightOf(reaching);
        return (agreeing.First(), totalWeight > 0 ? WeightOf(agreeing) / totalWeight : 1);
    }
}
