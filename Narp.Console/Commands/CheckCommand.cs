using System.CommandLine;
using Narp.Console.Display;
using Narp.Console.Platform;
using Narp.Console.Reports;

namespace Narp.Console.Commands;

internal static class CheckCommand
{
    private static readonly string[] Headings =
    [
        "Area",
        "Peak (MW)",
        "Capacity (MW)",
        "Reserve margin (MW)",
        "Reserve margin (%)",
        "Largest unit (MW)",
    ];

    public static Command Create() =>
        CommonOptions.Command(
            "check",
            "Validate a study without simulating it, and show each series as it was read, and each area's reserve.",
            "narp check study",
            [CommonOptions.Study, .. SettingOptions.Of(SettingGroup.Length, SettingGroup.Model)],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        var files = CommonOptions.ReadStudy(parsed);
        var study = files.Check();
        Problem[] warnings = [.. files.Warnings(study.Warnings), .. study.WarningsOfLength()];
        Terminal.Note(files.Assumptions);
        Terminal.Warn(warnings);
        SeriesReport.Print(files.SummarizeSeries(), files.Location);
        Terminal.PrintTable(Headings, study.Reserves.Select((reserve, place) => Row(study.NameOf(place), reserve)));
        Terminal.Print(string.Join(' ', files.Notes));
        Terminal.Print(Invariant($"Found {RunFacts.Counts(study)}, steps: {study.Study.Timeline.StepCount}."));
        if (Directory.Exists(Path.Combine(files.Location, "scenarios")))
        {
            Terminal.Print("Its scenarios are not checked here. `narp sweep` checks them all before it runs any.");
        }

        Terminal.Print(
            Invariant($"The study is valid. Rules: {study.Rules}. Method: {study.Method}. Warnings: {warnings.Length}.")
        );
        return ExitCode.Done;
    }

    private static string[] Row(string name, Reserve reserve)
    {
        string percent = reserve.PeakMw > 0 ? Invariant($"{reserve.MarginPercent:F1}") : "-";
        return
        [
            name,
            Mw(reserve.PeakMw),
            Mw(reserve.InstalledMw),
            Mw(reserve.MarginMw),
            percent,
            Mw(reserve.LargestUnitMw),
        ];
    }

    private static string Mw(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);
}
