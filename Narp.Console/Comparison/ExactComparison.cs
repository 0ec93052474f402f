namespace Narp.Console.Comparison;

/// <summary>Lists the figures that differ between two reports. It skips optional tables that only one has.</summary>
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

    /// <summary>The figures that either report prints as asterisks or NaN.</summary>
    public List<string> Unreadable { get; } = [];

    private static List<ReportLine>? Figures(ParsedReport report, string table)
    {
        var lines = report.Tables.GetValueOrDefault(table);
        return table == ParsedReport.NotFeasible ? lines : lines?.FindAll(line => line.HasFigures);
    }

    // Where a year has no loss, the Fortran's pool GC row repeats an earlier XLOL, which must not be compared.
    private static bool IsStaleSize(string table, ReportLine line, int word)
    {
        bool isYearly = table.StartsWith(ParsedReport.YearResults, StringComparison.Ordinal);

        // The pool's rows lack an area's number, and have two figures or five. Each XLOL follows its count of losses.
        bool isPoolGeneration = line.Words is [_, _, _, "GC"] or [_, _, _, _, _, _, "GC"];
        bool isSize = word is 2 or 5;
        return isYearly && isPoolGeneration && isSize && line.Values[word - 1] == 0;
    }

    private static bool IsSame(ReportLine report, ReportLine reference, int word) =>
        report.Words[word] == reference.Words[word]
        || (report.Values[word] is double value && value == reference.Values[word]);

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
            CompareLines(name, first.PaddedTo(second.Words.Length), second.PaddedTo(first.Words.Length));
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

        string Contrast(int word) =>
            Invariant($"{place}, item {word + 1}: {report.Words[word]} against {reference.Words[word]}");

        for (int word = 0; word < report.Words.Length; word++)
        {
            if (ReportLine.IsUnreadable(report.Words[word]) || ReportLine.IsUnreadable(reference.Words[word]))
            {
                Unreadable.Add(Contrast(word));
            }
            else if (!IsSame(report, reference, word) && !IsStaleSize(table, report, word))
            {
                Differences.Add(Contrast(word));
            }
        }
    }
}
