using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core;

/// <summary>One weather year's part in the pool's LOLD.</summary>
/// <param name="Probability">The probability that a year has this weather.</param>
/// <param name="LossDaysByWeek">For the 52 weeks from 1 January. Over all weather years they add up to LOLD.</param>
public sealed record WeatherRisk(string Name, double Probability, ImmutableArray<double> LossDaysByWeek)
{
    internal static IEnumerable<WeatherRisk> Of(Plan plan, double[] lossDaysByDay)
    {
        var calendar = plan.Calendar;
        double[][] weeks = Array.ConvertAll(calendar.Weathers, _ => new double[CalendarYear.Weeks]);
        foreach (var (day, lossDays) in calendar.Days.Zip(lossDaysByDay))
        {
            weeks[calendar.WeatherAt(day.FirstStep).Index][day.Week] += lossDays;
        }

        var years = plan.Study.Timeline.WeatherYears;
        return calendar.Weathers.Select(weather => new WeatherRisk(
            years[weather.Index].Name,
            weather.Probability,
            [.. weeks[weather.Index]]
        ));
    }
}
