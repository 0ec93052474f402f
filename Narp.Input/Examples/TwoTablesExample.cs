using Narp.Core.Fortran;
using Narp.Input.Cards;

namespace Narp.Input.Examples;

/// <summary>The least that makes a study: a few units, and a year of load in the shape of RTS-79's.</summary>
internal static class TwoTablesExample
{
    private const double NorthPeakMw = 600;
    private const double SouthPeakMw = 400;

    private static readonly DateTimeOffset Start = new(2029, 1, 1, 0, 0, 0, TimeSpan.Zero);

    // csharpier-ignore
    private static readonly (string Name, string Area, double Mw, double OutageRate, double RepairHours)[] Units =
    [
        ("Lake 1", "NORTH", 200, 0.05, 120), ("Lake 2", "NORTH", 200, 0.05, 120), ("River", "NORTH", 150, 0.04, 100),
        ("Falls 1", "NORTH", 100, 0.01, 50), ("Falls 2", "NORTH", 100, 0.01, 50), ("Peaker", "NORTH", 100, 0.08, 80),
        ("Bay 1", "SOUTH", 150, 0.04, 100), ("Bay 2", "SOUTH", 150, 0.04, 100), ("Harbour 1", "SOUTH", 100, 0.02, 100),
        ("Harbour 2", "SOUTH", 100, 0.02, 100), ("Hill", "SOUTH", 100, 0.08, 80),
    ];

    public static Study Create()
    {
        var timeline = new Timeline(TimeSpan.FromHours(1), [new WeatherYear("1", FortranYear.Hours, Start)]);
        var units = Units.Select(unit => new Unit(unit.Name, unit.Area, unit.Mw)
        {
            ForcedOutageRate = unit.OutageRate,
            Durations = new Durations(1 / unit.RepairHours),
        });
        return new Study(timeline, [Area("NORTH", NorthPeakMw), Area("SOUTH", SouthPeakMw)], [.. units])
        {
            Settings = SettingsCard.PlainDefaults,
        };
    }

    private static Area Area(string name, double peakMw) =>
        new(name, Series.Generate(FortranYear.Hours, hour => Math.Round(peakMw * Rts79.LoadShare(hour), 1)));
}
