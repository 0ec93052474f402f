namespace Narp.Console;

internal sealed record ReportLine(int Number, string[] Words)
{
    public double?[] Values { get; } =
    [
        .. Words.Select(word =>
            double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
                ? value
                : (double?)null),
    ];

    public string Text => string.Join(' ', Words);
}

/// <summary>A printed index with its standard error.</summary>
internal sealed record PrintedIndex(string Text, double Mean, double StandardError, double Rounding);

/// <summary>A report in the Fortran's layout, cut into its tables. Spacing and line ends do not matter.</summary>
internal sealed class ParsedReport
{
    public const string FinalResults = "FINAL RESULTS";
    public const string YearResults = "RESULTS AFTER";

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
        int columns = summary.Any(line => line.Words.Contains("HLOLE")) ? 9 : 5;
        Summary =
        [
            .. summary.Skip(1).Where(line => line.Words.Any(word => word.Any(char.IsDigit))).Select(line => ReadSummaryRow(line, columns)),
        ];
        if (Summary is not [_, .., (SummaryTable.PoolLabel, _)])
        {
            throw Refusal(summary[^1], $"the summary ends before its row for the pool. Name a whole report.");
        }

        Distributions = [.. Enumerable.Range(1, Summary.Count - 1).Select(ReadDistribution)];
    }

    /// <summary>The lines of each table, its title first, by a name that does not depend on the table's number.</summary>
    public Dictionary<string, List<ReportLine>> Tables { get; } = [];

    public List<(string Place, Dictionary<string, PrintedIndex> Indices)> Summary { get; }

    /// <summary>By area and bin: the probabilities for LOLE, HLOLE and EUE.</summary>
    public double[][][] Distributions { get; }

    private StudyException Refusal(ReportLine? line, FormattableString message) => Findings.Refusal(new Place(path, line?.Number), message);

    private void ReadTables()
    {
        List<ReportLine>? table = null;
        int schedules = 0;
        foreach (var (number, text) in new TextFile(path, TextFile.MostSeriesBytes, new Findings()).Lines())
        {
            // A digit in the first column is carriage control, not a figure.
            var line = new ReportLine(
                number,
                (text is ['0' or '1'] or ['0' or '1', ' ', ..] ? text[1..] : text).Split(
                    [' ', '\t', '|', '\f'],
                    StringSplitOptions.RemoveEmptyEntries));
            if (Titles.FirstOrDefault(title => line.Text.StartsWith(title, StringComparison.Ordinal)) is { } title
                && !line.Words.Contains("EACH"))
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

    private (string, Dictionary<string, PrintedIndex>) ReadSummaryRow(ReportLine line, int columns)
    {
        if (line.Words.Length <= columns || line.Values.TakeLast(columns).Contains(null))
        {
            throw Refusal(
                line,
                $"this row of the summary does not have its {columns} figures. A figure printed as asterisks cannot be compared.");
        }

        PrintedIndex Read(int fromEnd)
        {
            static double HalfDigit(string word) =>
                0.5
                * Math.Pow(
                    10,
                    word.Contains('.', StringComparison.Ordinal) ? word.IndexOf('.', StringComparison.Ordinal) + 1 - word.Length : 0);
            double mean = line.Values[^fromEnd]!.Value,
                percent = line.Values[^(fromEnd - 1)]!.Value,
                rounding = HalfDigit(line.Words[^fromEnd]);

            // A long run prints the error of EUE as 0 percent; it is then taken as the most that rounds to that.
            return new(
                line.Words[^fromEnd],
                mean,
                Math.Max(mean, percent > 0 ? rounding : 0) * Math.Max(percent, HalfDigit(line.Words[^(fromEnd - 1)])) / 100,
                rounding);
        }

        return (
            string.Join(' ', line.Words[..^columns]),
            columns == 9
                ? new()
                {
                    ["HLOLE"] = Read(6),
                    ["EUE"] = Read(4),
                    ["LOLE"] = Read(2),
                }
                : new() { ["LOLE"] = Read(2) });
    }

    private double[][] ReadDistribution(int area)
    {
        var table = Tables.GetValueOrDefault(Invariant($"{DistributionTitle} {area}")) ?? [];
        double[][] bins =
        [
            .. table
                .Where(line => line.Values.Length == 8 && !line.Values.Contains(null))
                .Select(line => new[] { line.Values[2]!.Value, line.Values[4]!.Value, line.Values[7]!.Value }),
        ];
        return bins.Length == Histograms.Bins
            ? bins
            : throw Refusal(
                table.LastOrDefault(),
                $"the distributions of area {area} have {bins.Length} of their {Histograms.Bins} rows. Name a whole report.");
    }
}
