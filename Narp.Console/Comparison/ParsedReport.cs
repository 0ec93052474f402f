using Narp.Console.Reports.Fortran;
using Narp.Input.Text;

namespace Narp.Console.Comparison;

/// <summary>A printed index with its standard error.</summary>
internal sealed record PrintedIndex(string Text, double Mean, double StandardError, double Rounding);

/// <summary>A report in the Fortran's layout, cut into its tables. Spacing and line ends do not matter.</summary>
internal sealed class ParsedReport
{
    public const string FinalResults = "FINAL RESULTS";
    public const string YearResults = "RESULTS AFTER";
    public const string NotFeasible = "UNITS NOT FEASIBLE";

    private const int SummaryColumns = 9;
    private const int PeakSummaryColumns = 5;
    private const int DistributionColumns = 8;
    private const int DistributionRows = 22;
    private const string SummaryTitle = "SUMMARY OF RESULTS";
    private const string DistributionTitle = "PROBABILITY DISTRIBUTIONS FOR AREA";

    private static readonly string[] Titles =
    [
        FinalResults,
        YearResults,
        SummaryTitle,
        DistributionTitle,
        "SYSTEM DATA",
        "UNIT DATA",
        "FIRM CONTRACTS",
        "OWNERSHIP DATA",
        "LINE DATA",
        "LINE DERATING DATA",
        "WEEKLY PEAK LOAD BEFORE",
    ];

    private readonly string path;

    public ParsedReport(string location)
    {
        path = Directory.Exists(location) ? Path.Combine(location, FortranReport.FileName) : location;
        ReadTables();
        var summary = Tables.GetValueOrDefault(SummaryTitle)
            ?? throw Refusal(null, $"it has no table {SummaryTitle}. Name a whole report in the Fortran's layout.");
        int columns = summary.Any(line => line.Words.Contains("HLOLE")) ? SummaryColumns : PeakSummaryColumns;
        Summary =
        [
            .. summary
                .Skip(1)
                .Where(line => line.Words.Any(word => word.Any(char.IsDigit) || ReportLine.IsUnreadable(word)))
                .Select(line => ReadSummaryRow(line, columns)),
        ];
        if (Summary is not [_, .., (SummaryTable.PoolLabel, _)])
        {
            throw Refusal(summary[^1], $"the summary ends before its row for the pool. Name a whole report.");
        }

        Distributions = [.. Enumerable.Range(1, Summary.Count - 1).Select(ReadDistribution)];
    }

    /// <summary>The lines of each table, its title first, by a name that does not depend on the table's number.</summary>
    public Dictionary<string, List<ReportLine>> Tables { get; } = [];

    /// <summary>An index is null where it or its error is printed as asterisks.</summary>
    public List<(string Place, Dictionary<string, PrintedIndex?> Indices)> Summary { get; }

    /// <summary>By area and bin: the probabilities for LOLE, HLOLE and EUE.</summary>
    public double?[][][] Distributions { get; }

    private StudyException Refusal(ReportLine? line, FormattableString message) =>
        Findings.Refusal(new Place(path, line?.Number), message);

    private void ReadTables()
    {
        List<ReportLine>? table = null;
        int schedules = 0;
        foreach (var (number, text) in new TextFile(path, TextFile.MostSeriesBytes, new Findings()).Lines())
        {
            var line = ReportLine.Of(number, text);

            // These come with or without the schedules, so they belong to no table.
            if (line.Words is ["SCHEDULE", "FOR", "GENERATOR", ..] or ["BEGINING", _, "OUTAGE", ..])
            {
                Tables.TryAdd(NotFeasible, []);
                Tables[NotFeasible].Add(line);
                continue;
            }

            if (
                Titles.FirstOrDefault(title => line.Text.StartsWith(title, StringComparison.Ordinal)) is { } title
                && !line.Words.Contains("EACH")
            )
            {
                string name =
                    title is YearResults or DistributionTitle ? line.Text
                    : title == Titles[^1] ? Invariant($"MAINTENANCE OF AREA {++schedules}")
                    : title;
                Tables[name] = table = [];
            }

            if (line.Words is [not "TABLE", ..])
            {
                table?.Add(line);
            }
        }
    }

    private (string, Dictionary<string, PrintedIndex?>) ReadSummaryRow(ReportLine line, int columns)
    {
        line = line.Widened(columns + 1);
        if (
            line.Words.Length <= columns
            || line.Words.Zip(line.Values)
                .TakeLast(columns)
                .Any(word => word.Second is null && !ReportLine.IsUnreadable(word.First))
        )
        {
            throw Refusal(line, $"this row of the summary does not have its {columns} figures. Name a whole report.");
        }

        string[] names = columns == SummaryColumns ? ["HLOLE", "EUE", "LOLE"] : ["LOLE"];
        int first = line.Words.Length - (2 * names.Length);
        return (
            string.Join(' ', line.Words[..^columns]),
            names.Index().ToDictionary(name => name.Item, name => ReadIndex(line, first + (2 * name.Index)))
        );
    }

    /// <summary>An index, and after it its error in percent.</summary>
    private static PrintedIndex? ReadIndex(ReportLine line, int word)
    {
        if (line.Values[word] is not double mean || line.Values[word + 1] is not double percent)
        {
            return null;
        }

        // A long run prints the error of EUE as 0 percent; it is then taken as the most that rounds to that.
        double rounding = HalfDigit(line.Words[word]);
        double error =
            Math.Max(mean, percent > 0 ? rounding : 0) * Math.Max(percent, HalfDigit(line.Words[word + 1])) / 100;
        return new PrintedIndex(line.Words[word], mean, error, rounding);
    }

    private static double HalfDigit(string word)
    {
        int point = word.IndexOf('.', StringComparison.Ordinal);
        return 0.5 * Math.Pow(10, point < 0 ? 0 : point + 1 - word.Length);
    }

    private double?[][] ReadDistribution(int area)
    {
        var table = Tables.GetValueOrDefault(Invariant($"{DistributionTitle} {area}")) ?? [];
        List<double?[]> bins = [];
        foreach (var line in table)
        {
            if (line.Widened(DistributionColumns).Values is [not null, _, var days, _, var hours, _, _, var energy])
            {
                bins.Add([days, hours, energy]);
            }
        }

        if (bins.Count != DistributionRows)
        {
            throw Refusal(
                table.LastOrDefault(),
                $"the distributions of area {area} have {bins.Count} of their {DistributionRows} rows. Name a whole report."
            );
        }

        return [.. bins];
    }
}
