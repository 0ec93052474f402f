using Narp.Console.Display;

namespace Narp.Console.Reports;

/// <summary>Shows what was understood of each load and profile, in two tables that each fit a terminal.</summary>
internal static class SeriesReport
{
    private const string None = "-";

    private static readonly string[] SourceHeadings = ["Series", "File", "Column", "Zone", "Step"];
    private static readonly string[] ValueHeadings = ["Series", "First", "Last", "Peak at", "Peak", "Energy"];

    /// <param name="study">The path from which files are named.</param>
    public static void Print(ImmutableArray<SeriesSummary> series, string study)
    {
        if (series.IsEmpty)
        {
            return;
        }

        Terminal.PrintTable(SourceHeadings, series.Select(one => SourceRow(one, study)), SourceHeadings.Length);
        Terminal.Print("");
        Terminal.PrintTable(ValueHeadings, series.Select(ValueRow), textColumns: ValueHeadings.Length - 2);
        Terminal.Print("");
    }

    private static string[] SourceRow(SeriesSummary series, string study)
    {
        string file = Directory.Exists(study)
            ? Path.GetRelativePath(study, series.File)
            : Path.GetFileName(series.File);
        string step =
            series.Step.TotalMinutes % TimeSpan.MinutesPerHour == 0
                ? Invariant($"{series.Step.TotalHours} h")
                : Invariant($"{series.Step.TotalMinutes:0.###} min");
        string zone = series.Zone ?? (series.First is null ? None : "not given");
        return
        [
            NameOf(series),
            series.Sheet is null ? file : $"{file}, {series.Sheet}",
            series.Column ?? None,
            zone,
            step,
        ];
    }

    private static string[] ValueRow(SeriesSummary series) =>
        [
            NameOf(series),
            TimeOf(series.First) ?? "no dates",
            TimeOf(series.Last) ?? None,
            TimeOf(series.PeakTime) ?? Invariant($"step {series.PeakStep + 1}"),
            Rounding.Figure(series.Peak) + (series.IsProfile ? "" : " MW"),
            Rounding.Figure(series.Energy) + (series.IsProfile ? " h" : " MWh"),
        ];

    private static string NameOf(SeriesSummary series) => $"{(series.IsProfile ? "profile" : "load")} {series.Name}";

    private static string? TimeOf(DateTime? time) => time?.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
}
