namespace Narp.Console.Comparison;

/// <summary>Lists the figures that differ between two reports. Tables that only one of them was asked to print are passed over.</summary>
internal sealed class ExactComparison
{
    public ExactComparison(ParsedReport report, ParsedReport reference)
    {
        foreach (string name in report.Tables.Keys.Union(reference.Tables.Keys))
        {
            CompareTables(name, Figures(report, name), Figures(reference, name));
        }
    }

    public List<string> Differences { get; } = [];

    /// <summary>The figures that one of the reports does not show.</summary>
    public List<string> Unreadable { get; } = [];

    private static List<ReportLine>? Figures(ParsedReport report, string table) =>
        report
            .Tables.GetValueOrDefault(table)
            ?.Where(line => table == ParsedReport.NotFeasible || line.HasFigures)
            .ToList();

    // In a yearly table, the Fortran's pool GC row repeats an earlier XLOL when it has no loss. That is no figure.
    private static bool IsStaleSize(string table, ReportLine line, int word) =>
        table.StartsWith(ParsedReport.YearResults, StringComparison.Ordinal)
        && line.Words is [_, _, _, "GC"] or [_, _, _, _, _, _, "GC"]
        && word is 2 or 5
        && line.Values[word - 1] == 0;

    private void CompareTables(string name, List<ReportLine>? report, List<ReportLine>? reference)
    {
        if (report is null || reference is null)
        {
            if (name is ParsedReport.FinalResults or ParsedReport.NotFeasible)
            {
                Differences.Add($"{name}: only one report has this table.");
            }

            return;
        }

        if (report.Count != reference.Count)
        {
            Differences.Add(
                Invariant($"{name}: the report has {report.Count} rows and the reference {reference.Count}.")
            );
        }

        foreach (var (first, second) in report.Zip(reference))
        {
            CompareLines(name, first.Widened(second.Words.Length), second.Widened(first.Words.Length));
        }
    }

    private void CompareLines(string table, ReportLine report, ReportLine reference)
    {
        string place = Invariant($"{table}, line {report.Number} (reference line {reference.Number})");
        if (report.Words.Length != reference.Words.Length)
        {
            Differences.Add($"{place}: '{report.Text}' against '{reference.Text}'");
            return;
        }

        for (int word = 0; word < report.Words.Length; word++)
        {
            bool isUnreadable =
                ReportLine.IsUnreadable(report.Words[word]) || ReportLine.IsUnreadable(reference.Words[word]);
            bool isSame =
                report.Words[word] == reference.Words[word]
                || (report.Values[word] is double value && value == reference.Values[word]);
            if (isUnreadable || !(isSame || IsStaleSize(table, report, word)))
            {
                (isUnreadable ? Unreadable : Differences).Add(
                    Invariant($"{place}, item {word + 1}: {report.Words[word]} against {reference.Words[word]}")
                );
            }
        }
    }
}
