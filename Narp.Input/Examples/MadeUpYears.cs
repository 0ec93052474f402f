using Narp.Core.Model;

namespace Narp.Input.Examples;

/// <summary>Five weather years, each with one cold snap, and the load that their temperatures bring.</summary>
internal static class MadeUpYears
{
    private const int Hours = MadeUpWeather.Hours;

    // Each degree below HeatingCelsius adds HeatingShare to the load, and likewise above CoolingCelsius.
    private const double HeatingCelsius = 12;
    private const double HeatingShare = 0.014;
    private const double CoolingCelsius = 21;
    private const double CoolingShare = 0.025;

    private const double NightDipShare = 0.13;
    private const int LightestHour = 4;
    private const double WeekendShare = 0.93;
    private const int Weekdays = 5;

    /// <summary>A Monday.</summary>
    private static readonly DateTimeOffset Start = new(2029, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly (string Name, double Weight, ColdSnap Snap)[] Years =
    [
        ("mild", 0.3, new(Day: 36, DepthCelsius: 3)),
        ("usual", 0.3, new(Day: 16, DepthCelsius: 7)),
        ("late frost", 0.2, new(Day: 58, DepthCelsius: 10)),
        ("cold", 0.15, new(Day: 352, DepthCelsius: 13)),
        ("severe", 0.05, new(Day: 23, DepthCelsius: 17)),
    ];

    public static Timeline Timeline =>
        new(
            TimeSpan.FromHours(1),
            [.. Years.Select(year => new WeatherYear(year.Name, Hours, Start) { Weight = year.Weight })]
        );

    public static Series Wind() => Join(year => MadeUpWeather.Wind(year + 1));

    /// <param name="mildMw">Its mean load on a weekday without heating or cooling.</param>
    public static Area Area(string name, double mildMw, double warmerCelsius)
    {
        var celsius = Join(year => MadeUpWeather.Temperature(year + 1, Years[year].Snap, warmerCelsius));
        var loadMw = Series.Generate(celsius.Count, step =>
            Math.Round(mildMw * LoadShare(step % Hours, celsius[step]))
        );
        return new Area(name, loadMw) { TemperatureCelsius = celsius };
    }

    private static Series Join(Func<int, Series> ofYear)
    {
        Series[] years = [.. Enumerable.Range(0, Years.Length).Select(ofYear)];
        return Series.Generate(years.Length * Hours, step => years[step / Hours][step % Hours]);
    }

    private static double LoadShare(int hour, double celsius)
    {
        double ofHour = 1 - (NightDipShare * Math.Cos(2 * Math.PI * (hour - LightestHour) / TimeSpan.HoursPerDay));
        double ofDay = hour / TimeSpan.HoursPerDay % CalendarYear.DaysInWeek < Weekdays ? 1 : WeekendShare;
        double heating = HeatingShare * Math.Max(0, HeatingCelsius - celsius);
        double cooling = CoolingShare * Math.Max(0, celsius - CoolingCelsius);
        return ofHour * ofDay * (1 + heating + cooling);
    }
}
