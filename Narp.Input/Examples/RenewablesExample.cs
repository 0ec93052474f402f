using Narp.Core.FortranRules;
using Narp.Core.Sampling;

namespace Narp.Input.Examples;

/// <summary>Two RTS-79 areas in which wind, solar and batteries replace some thermal units. The weather is made up.</summary>
internal static class RenewablesExample
{
    private const int Hours = FortranYear.Hours;

    public static Study Create(Settings settings)
    {
        var wind = Wind();
        var solar = Solar();
        Store Battery(string name, string area, double mw) =>
            new(name, area, mw, 4 * mw)
            {
                Category = "battery",
                ChargeEfficiency = 0.93,
                DischargeEfficiency = 0.93,
                InitialStateOfCharge = 0.5,
                ForcedOutageRate = 0.02,
                Durations = new Durations(1 / 20.0),
            };
        IEnumerable<Unit> Thermal(string area, string prefix) =>
            Rts79.Units(area, prefix, withDurations: true).Where(unit => unit.NameplateMw != 350);
        return new Study(
            new Timeline(
                TimeSpan.FromHours(1),
                [new WeatherYear("1", Hours, new DateTimeOffset(2029, 1, 1, 0, 0, 0, TimeSpan.Zero))]
            ),
            [Rts79.Area("NORTH", 2850), Rts79.Area("SOUTH", 2850)],
            [
                new("WIND1", "NORTH", 900) { Category = "wind", Profile = wind },
                new("SOLAR1", "SOUTH", 800) { Category = "solar", Profile = solar },
                .. Thermal("NORTH", "NO"),
                .. Thermal("SOUTH", "SO"),
            ]
        )
        {
            Title = ["Two areas with wind, solar and batteries"],
            Settings = settings with { MaxYears = 50_000, Printouts = new() },
            Ties = [Rts79.Tie(1, "NORTH", "SOUTH") with { Durations = new Durations(1 / 10.0) }],
            Stores = [Battery("BATTERY1", "NORTH", 100), Battery("BATTERY2", "SOUTH", 200)],
        };
    }

    // A wind speed that wanders slowly and is stronger in winter, through a turbine's power curve.
    private static Series Wind()
    {
        var random = new CounterRandom(key: 1, year: 1);
        var gust = 0.0;
        return Series.Generate(Hours, hour =>
        {
            gust = (0.97 * gust) + (2.4 * (random.NextUniform() - 0.5));
            double speed = 7.5 + Math.Cos(2 * Math.PI * hour / Hours) + gust;
            return Math.Round(Math.Pow(Math.Clamp((speed - 3) / 9, 0, 1), 2), 2);
        });
    }

    // The sun's height at 35 degrees north, dimmed by each day's cloud.
    private static Series Solar()
    {
        var random = new CounterRandom(key: 2, year: 1);
        var clearness = 1.0;
        return Series.Generate(Hours, hour =>
        {
            clearness = hour % 24 == 0 ? 1 - (0.7 * Math.Pow(random.NextUniform(), 2)) : clearness;
            double latitude = double.DegreesToRadians(35);
            double declination = -0.409 * Math.Cos(2 * Math.PI * (hour + 240) / Hours);
            double height =
                (Math.Sin(latitude) * Math.Sin(declination))
                - (Math.Cos(latitude) * Math.Cos(declination) * Math.Cos(2 * Math.PI * ((hour % 24) + 0.5) / 24));
            return Math.Round(Math.Max(0, height) * clearness, 2);
        });
    }
}
