using Narp.Core.Fortran;
using Narp.Input.Examples;

namespace Narp.Input;

/// <summary>Studies to start from.</summary>
public static class ExampleStudies
{
    private static readonly Settings Usual = new()
    {
        Printouts = new() { InputTables = true, MaintenanceTables = true },
        KeepsSnapshot = true,
        HistogramTopMwh = 4000,
    };

    public static ImmutableArray<string> Names { get; } =
    ["three-area", "rts79", "renewables", "two-tables", "operator"];

    /// <exception cref="StudyException">There is no example of that name.</exception>
    public static Study Find(string name) =>
        Spelling(name) switch
        {
            "three-area" => ThreeAreas(),
            "rts79" => OneArea(),
            "renewables" => RenewablesExample.Create(Usual),
            "two-tables" => TwoTablesExample.Create(),
            "operator" => OperatorExample.Create(),
            _ => throw Unknown(name),
        };

    /// <summary>Cards for an example that the Fortran could run, and plain tables for any other.</summary>
    public static StudyForm FormOf(string name) =>
        Spelling(name) is "three-area" or "rts79" ? StudyForm.Cards : StudyForm.Plain;

    private static string Spelling(string name) => name.ToLowerInvariant().Replace('_', '-');

    private static StudyException Unknown(string name) =>
        new($"There is no example named '{name}'. Give one of: {string.Join(", ", Names)}.");

    private static Study OneArea() =>
        new(Timeline.Hourly(FortranYear.Hours), [Rts79.Area("RTS", Rts79.PeakMw)], [.. Rts79.Units("RTS", "RT")])
        {
            Title = ["IEEE RTS-79, ONE AREA"],
            Settings = Usual,
        };

    private static Study ThreeAreas() =>
        new(
            Timeline.Hourly(FortranYear.Hours),
            [Rts79.Area("WEST", Rts79.PeakMw), Rts79.Area("MID", 2950), Rts79.Area("EAST", 3050)],
            [.. Rts79.Units("WEST", "WE"), .. Rts79.Units("MID", "MI"), .. Rts79.Units("EAST", "EA")]
        )
        {
            Title = ["THREE IEEE RTS-79 AREAS IN A RING"],
            Settings = Usual,
            Ties = [Rts79.Tie(1, "WEST", "MID"), Rts79.Tie(2, "MID", "EAST"), Rts79.Tie(3, "EAST", "WEST")],
        };
}
