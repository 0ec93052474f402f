namespace Narp.Input.Examples;

/// <summary>Two RTS-79 areas in which wind, solar and batteries replace some thermal units.</summary>
internal static class RenewablesExample
{
    private const double RetiredUnitMw = 350;
    private const double BatteryHours = 4;
    private const double BatteryRepairHours = 20;
    private const double TieRepairHours = 10;

    /// <summary>A Monday, as the test system's load needs.</summary>
    private static readonly DateTimeOffset Start = new(2029, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static Study Create(Settings settings)
    {
        var timeline = new Timeline(TimeSpan.FromHours(1), [new WeatherYear("1", MadeUpWeather.Hours, Start)]);
        ImmutableArray<Unit> units =
        [
            new("WIND1", "NORTH", 900) { Category = "wind", Profile = MadeUpWeather.Wind() },
            new("SOLAR1", "SOUTH", 800) { Category = "solar", Profile = MadeUpWeather.Solar() },
            .. Thermal("NORTH", "NO"),
            .. Thermal("SOUTH", "SO"),
        ];
        return new Study(timeline, [Rts79.Area("NORTH", Rts79.PeakMw), Rts79.Area("SOUTH", Rts79.PeakMw)], units)
        {
            Title = ["Two areas with wind, solar and batteries"],
            Settings = settings with { Rules = Rules.Modern, MaxYears = 50_000, Printouts = new() },
            Ties = [Rts79.Tie(1, "NORTH", "SOUTH") with { Durations = new Durations(1 / TieRepairHours) }],
            Stores = [Battery("BATTERY1", "NORTH", 100), Battery("BATTERY2", "SOUTH", 200)],
        };
    }

    private static IEnumerable<Unit> Thermal(string area, string prefix) =>
        Rts79.Units(area, prefix, withDurations: true).Where(unit => unit.NameplateMw != RetiredUnitMw);

    private static Store Battery(string name, string area, double mw) =>
        new(name, area, mw, BatteryHours * mw)
        {
            Category = "battery",
            ChargeEfficiency = 0.93,
            DischargeEfficiency = 0.93,
            InitialStateOfCharge = 0.5,
            ForcedOutageRate = 0.02,
            Durations = new Durations(1 / BatteryRepairHours),
        };
}
