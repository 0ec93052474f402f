namespace Narp.Console;

/// <summary>Lists the figures that differ between two reports. Tables that only one of them was asked to print are passed over.</summary>
internal static class ExactComparison
{
    public static IEnumerable<string> Differences(ParsedReport report, ParsedReport reference)
    {
        foreach (string name in report.Tables.Keys.Union(reference.Tables.Keys))
        {
            var (first, second) = (Figures(report, name), Figures(reference, name));
            if (first is null || second is null)
            {
                if (name == ParsedReport.FinalResults)
                {
                    yield return $"{name}: only one report has this table.";
                }

                continue;
            }

            if (first.Count != second.Count)
            {
                yield return Invariant($"{name}: the report has {first.Count} rows and the reference {second.Count}.");
            }

            foreach (string difference in first.Zip(second).SelectMany(lines => Differences(name, lines.First, lines.Second)))
            {
                yield return difference;
            }
        }
    }

    private static List<ReportLine>? Figures(ParsedReport report, string table) =>
        report.Tables.GetValueOrDefault(table)?.Where(line => line.Values.Any(value => value is not null)).ToList();

    private static IEnumerable<string> Differences(string table, ReportLine report, ReportLine reference)
    {
        string place = Invariant($"{table}, line {report.Number} (reference line {reference.Number})");
        if (report.Words.Length != reference.Words.Length)
        {
            return [$"{place}: '{report.Text}' against '{reference.Text}'"];
        }

        return Enumerable
            .Range(0, report.Words.Length)
            .Where(word =>
                report.Words[word] != reference.Words[word]
                && (report.Values[word] is null || report.Values[word] != reference.Values[word]))
            .Where(word => !IsStaleSize(table, report, word))
            .Select(word => Invariant($"{place}, item {word + 1}: {report.Words[word]} against {reference.Words[word]}"));
    }

    // In a yearly table, the Fortran's pool GC row repeats an earlier XLOL when it has no loss. That is no figure.
    private static bool IsStaleSize(string table, ReportLine line, int word) =>
        table.StartsWith(ParsedReport.YearResults, StringComparison.Ordinal) && line.Words is [_, _, _, "GC"] or [_, _, _, _, _, _, "GC"]
        && word is 2 or 5 && line.Values[word - 1] == 0;
}
