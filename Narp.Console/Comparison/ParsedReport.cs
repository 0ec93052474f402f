using Narp.Console.Reports.Fortran;
using Narp.Input.Text;

namespace Narp.Console.Comparison;

/// <summary>A place's row of the summary. An index is null where it or its error is printed as asterisks.</summary>
internal sealed record SummaryRow(string Place, Dictionary<string, PrintedIndex?> Indices);

/// <summary>The probabilities in one row of an area's distributions.</summary>
internal sealed record PrintedBin(double? Lole, double? Hlole, double? Eue);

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
    private const string MaintenanceTitle = "WEEKLY PEAK LOAD BEFORE";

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
        MaintenanceTitle,
    ];

    private readonly string path;
    private int maintenanceTables;

    public ParsedReport(string location)
    {
        path = Directory.Exists(location) ? Path.Combine(location, FortranReport.FileName) : location;
        ReadTables();
        Summary = ReadSummary();
        Distributions = [.. Enumerable.Range(1, AreaCount).Select(ReadDistribution)];
    }

    /// <summary>
    /// The lines of each table, its title first, by a name that does not depend on the table's number.
    /// </summary>
    public Dictionary<string, List<ReportLine>> Tables { get; } = [];

    /// <summary>The areas, and last the pool.</summary>
    public List<SummaryRow> Summary { get; }

    public int AreaCount => Summary.Count - 1;

    /// <summary>By area and bin.</summary>
    public PrintedBin[][] Distributions { get; }

    private StudyException Refusal(ReportLine? line, FormattableString message) =>
        Findings.Refusal(new Place(path, line?.Number), message);

    private void ReadTables()
    {
        List<ReportLine>? table = null;
        foreach (var (number, text) in new TextFile(path, TextFile.SeriesByteLimit, new Findings()).Lines())
        {
            var line = ReportLine.Of(number, text);

            // The Fortran prints these lines even without the maintenance schedules, so they are collected apart.
            if (line.Words is ["SCHEDULE", "FOR", "GENERATOR", ..] or ["BEGINING", _, "OUTAGE", ..])
            {
                Tables.TryAdd(NotFeasible, []);
                Tables[NotFeasible].Add(line);
                continue;
            }

            if (TitleOf(line) is { } title)
            {
                table = [];
                Tables[NameNewTable(title, line)] = table;
            }

            if (line.Words is [not "TABLE", ..])
            {
                table?.Add(line);
            }
        }
    }

    private static string? TitleOf(ReportLine line)
    {
        // RESULTS AFTER EACH REPLICATION is a line in the summary of options, not a table's title.
        if (line.Words.Contains("EACH"))
        {
            return null;
        }

        string text = line.Text;
        return Array.Find(Titles, title => text.StartsWith(title, StringComparison.Ordinal));
    }

    private string NameNewTable(string title, ReportLine line)
    {
        if (title == MaintenanceTitle)
        {
            maintenanceTables++;
            return Invariant($"MAINTENANCE OF AREA {maintenanceTables}");
        }

        return title is YearResults or DistributionTitle ? line.Text : title;
    }

    private List<SummaryRow> ReadSummary()
    {
        static bool IsRow(ReportLine line) =>
            line.Words.Any(word => word.Any(char.IsDigit) || ReportLine.IsUnreadable(word));

        if (!Tables.TryGetValue(SummaryTitle, out var table))
        {
            throw Refusal(null, $"it has no table {SummaryTitle}. Name a whole report in the Fortran's layout.");
        }

        int columns = table.Any(line => line.Words.Contains("HLOLE")) ? SummaryColumns : PeakSummaryColumns;
        var lines = table.Skip(1).Where(IsRow);
        List<SummaryRow> rows = [.. lines.Select(line => ReadSummaryRow(line.PaddedTo(columns + 1), columns))];
        if (rows.Count < 2 || rows[^1].Place != SummaryTable.PoolLabel)
        {
            throw Refusal(table[^1], $"the summary ends before its row for the pool. Name a whole report.");
        }

        return rows;
    }

    private SummaryRow ReadSummaryRow(ReportLine line, int columns)
    {
        int nameWords = line.Words.Length - columns;
        if (nameWords < 1 || !Enumerable.Range(nameWords, columns).All(line.IsFigure))
        {
            throw Refusal(line, $"this row of the summary does not have its {columns} figures. Name a whole report.");
        }

        // The row ends with each index and its error.
        string[] names = columns == SummaryColumns ? ["HLOLE", "EUE", "LOLE"] : ["LOLE"];
        int firstWord = line.Words.Length - (2 * names.Length);
        Dictionary<string, PrintedIndex?> indices = [];
        foreach (var (index, name) in names.Index())
        {
            indices[name] = PrintedIndex.Read(line, firstWord + (2 * index));
        }

        return new SummaryRow(string.Join(' ', line.Words[..nameWords]), indices);
    }

    private PrintedBin[] ReadDistribution(int area)
    {
        var table = Tables.GetValueOrDefault(Invariant($"{DistributionTitle} {area}")) ?? [];
        List<PrintedBin> bins = [];
        foreach (var line in table)
        {
            if (line.PaddedTo(DistributionColumns).Values is [not null, _, var lole, _, var hlole, _, _, var eue])
            {
                bins.Add(new PrintedBin(lole, hlole, eue));
            }
        }

        if (bins.Count != DistributionRows)
        {
            string rows = Invariant($"{bins.Count} of their {DistributionRows} rows");
            throw Refusal(table.LastOrDefault(), $"the distributions of area {area} have {rows}. Name a whole report.");
        }

        return [.. bins];
    }
}
