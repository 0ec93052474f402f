using Narp.Core.Model;
using Narp.Input.Cards;
using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <summary>A CSV file with a row for each step and a column for each series, and perhaps columns that give the time.</summary>
internal sealed class SeriesFile
{
    public const string Loads = "loads.csv";
    public const string Profiles = "profiles.csv";
    public const string WeatherHeading = "WEATHER YEAR";
    public const string TimeHeading = "TIME";

    // In the order in which they are joined into one stamp.
    private static readonly string[] TimeKeys =
    [
        "YEAR",
        "MONTH",
        "DAY",
        "DATE",
        "DATETIME",
        "TIMESTAMP",
        "DATETIMEUTC",
        "TIMEUTC",
        "LOCALTIME",
        "TIME",
        "HOURENDING",
        "HOURBEGINNING",
        "HE",
        "HOUR",
        "PERIOD",
        "STEP",
    ];

    private readonly CsvFile csv;
    private readonly Findings findings;
    private readonly string[] headings;
    private readonly int[] timeColumns;
    private readonly int weatherColumn;

    /// <param name="isSeries">Whether a heading, without its quotes, names a series that is wanted.</param>
    public SeriesFile(CsvFile csv, Func<string, bool> isSeries, Findings findings)
    {
        this.csv = csv;
        this.findings = findings;
        headings = [.. csv.Header!.Value.Cells.Select(Names.Unquote)];
        string[] keys = [.. headings.Select(heading => isSeries(heading) ? "" : Names.Key(heading))];
        timeColumns = [.. TimeKeys.Select(key => Array.IndexOf(keys, key)).Where(index => index >= 0)];
        weatherColumn = Array.IndexOf(keys, Names.Key(WeatherHeading));
        foreach (
            var (index, heading) in headings
                .Index()
                .Where(column => isSeries(column.Item) && !Series.TryAdd(column.Item, (column.Index, [])))
        )
        {
            findings.Fail(
                new Place(csv.Path, HeaderLine, index + 1, heading),
                $"two columns have this name. Remove or rename one."
            );
        }

        Ignored =
        [
            .. headings.Where(
                (heading, index) =>
                    heading.Length > 0 && !isSeries(heading) && !timeColumns.Contains(index) && index != weatherColumn
            ),
        ];
        ReadRows();
    }

    public Dictionary<string, (int Column, List<double> Values)> Series { get; } =
        new(StringComparer.OrdinalIgnoreCase);

    public string[] Ignored { get; }

    public List<int> Lines { get; } = [];

    /// <summary>Empty if there is no time column.</summary>
    public List<string> Stamps { get; } = [];

    /// <summary>The first step of each run of rows with one weather year. Empty if there is no such column.</summary>
    public List<(string Name, int FirstStep)> Weathers { get; } = [];

    public int HeaderLine => csv.Header!.Value.Line;

    public static bool IsTimeHeading(string heading) =>
        Names.Key(heading) is string key && (TimeKeys.Contains(key) || key == Names.Key(WeatherHeading));

    public Place PlaceOf(int step, int column) =>
        new(csv.Path, step < Lines.Count ? Lines[step] : HeaderLine, column + 1, headings[column]);

    public Place PlaceOfTime(int step) =>
        PlaceOf(step, timeColumns.Length > 0 ? timeColumns[0] : Math.Max(0, weatherColumn));

    private void ReadRows()
    {
        foreach (var (line, cells) in csv.Body())
        {
            string Cell(int index) => index < cells.Length ? cells[index] : "";
            if (Lines.Count == SizeLimits.Steps || (long)Lines.Count * Series.Count > SizeLimits.SeriesValues)
            {
                throw Findings.Refusal(
                    new Place(csv.Path, line, 1),
                    $"this row is past the limit of {SizeLimits.Steps:N0} steps or {SizeLimits.SeriesValues:N0} values."
                );
            }

            if (cells.Skip(headings.Length).Any(cell => cell.Length > 0))
            {
                findings.Fail(
                    new Place(csv.Path, line, headings.Length + 1),
                    $"the row has more cells than the header. Quote any number that contains the delimiter."
                );
            }

            if (weatherColumn >= 0 && (Weathers.Count == 0 || Weathers[^1].Name != Names.Unquote(Cell(weatherColumn))))
            {
                Weathers.Add((Names.Unquote(Cell(weatherColumn)), Lines.Count));
            }

            if (timeColumns.Length > 0)
            {
                Stamps.Add(string.Join(' ', timeColumns.Select(Cell)));
            }

            Lines.Add(line);
            foreach (var (column, values) in Series.Values)
            {
                values.Add(ReadValue(Cell(column), column));
            }
        }
    }

    private double ReadValue(string text, int column)
    {
        bool percent = text.EndsWith('%');
        var reading = csv.ReadNumber(percent ? text.AsSpan(0, text.Length - 1).TrimEnd() : text, out double value);
        if (reading != NumberReading.Number)
        {
            findings.Fail(PlaceOf(Lines.Count - 1, column), Row.Complaint(text, reading));
            return 0;
        }

        return percent ? value / 100 : value;
    }
}
