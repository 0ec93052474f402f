using Narp.Core.Model;
using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <param name="Index">Its place among the file's columns, from 0.</param>
internal readonly record struct SeriesColumn(int Index, List<double> Values);

/// <summary>The start of a run of rows with one weather year.</summary>
internal readonly record struct WeatherStart(string Name, int FirstStep);

/// <summary>
/// A CSV file with a row for each step and a column for each series, and perhaps columns that give the time.
/// </summary>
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

    private static readonly string WeatherKey = Names.Key(WeatherHeading);

    private readonly CsvFile csv;
    private readonly Findings findings;
    private readonly string[] headings;
    private readonly int[] timeColumns;

    // -1 if there is none.
    private readonly int weatherColumn;

    /// <param name="isSeries">Whether a heading, without its quotes, names a series that is wanted.</param>
    public SeriesFile(CsvFile csv, Func<string, bool> isSeries, Findings findings)
    {
        this.csv = csv;
        this.findings = findings;
        headings = [.. csv.Header!.Value.Cells.Select(Names.Unquote)];

        // A series may be called DAY or HE, and is then no time column.
        string[] keys = [.. headings.Select(heading => isSeries(heading) ? "" : Names.Key(heading))];
        timeColumns = [.. TimeKeys.Select(key => Array.IndexOf(keys, key)).Where(index => index >= 0)];
        weatherColumn = Array.IndexOf(keys, WeatherKey);

        SortColumns(isSeries);
        foreach (var record in csv.Body())
        {
            CheckSize(record);
            ReadRow(record);
        }
    }

    public Dictionary<string, SeriesColumn> Columns { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The headings that name neither a series nor a time.</summary>
    public List<string> Ignored { get; } = [];

    /// <summary>The line of each step.</summary>
    public List<int> Lines { get; } = [];

    /// <summary>The text of each step's time. Empty if there is no time column.</summary>
    public List<string> Times { get; } = [];

    /// <summary>Empty if there is no column of weather years.</summary>
    public List<WeatherStart> Weathers { get; } = [];

    public int HeaderLine => csv.Header!.Value.Line;

    public Place PlaceAfterHeadings => new(csv.Path, HeaderLine, headings.Length + 1);

    public static bool IsTimeHeading(string heading)
    {
        string key = Names.Key(heading);
        return TimeKeys.Contains(key) || key == WeatherKey;
    }

    /// <summary>Refuses a file without a header.</summary>
    /// <param name="wanted">What the header should have, for the message.</param>
    public static void RequireHeader(CsvFile csv, string wanted)
    {
        if (csv.Header is null)
        {
            throw Findings.Refusal(new Place(csv.Path, 1, 1), $"no header row is found. Start the file with {wanted}.");
        }
    }

    public Place PlaceOf(int step, int column) =>
        new(csv.Path, step < Lines.Count ? Lines[step] : HeaderLine, column + 1, headings[column]);

    public Place PlaceOfTime(int step) =>
        PlaceOf(step, timeColumns.Length > 0 ? timeColumns[0] : Math.Max(0, weatherColumn));

    private void SortColumns(Func<string, bool> isSeries)
    {
        foreach (var (index, heading) in headings.Index())
        {
            if (isSeries(heading))
            {
                AddSeries(index, heading);
            }
            else if (heading.Length > 0 && !timeColumns.Contains(index) && index != weatherColumn)
            {
                Ignored.Add(heading);
            }
        }
    }

    private void AddSeries(int index, string heading)
    {
        if (!Columns.TryAdd(heading, new SeriesColumn(index, [])))
        {
            findings.Fail(
                new Place(csv.Path, HeaderLine, index + 1, heading),
                $"two columns have this name. Remove or rename one."
            );
        }
    }

    private void CheckSize(CsvRecord record)
    {
        if (Lines.Count == SizeLimits.Steps || (long)Lines.Count * Columns.Count > SizeLimits.SeriesValues)
        {
            throw Findings.Refusal(
                new Place(csv.Path, record.Line, 1),
                $"this row is past the limit of {SizeLimits.Steps:N0} steps or {SizeLimits.SeriesValues:N0} values."
            );
        }

        if (record.FirstFilledFrom(headings.Length) >= 0)
        {
            findings.Fail(
                new Place(csv.Path, record.Line, headings.Length + 1),
                $"the row has more cells than the header. Quote any number that contains the delimiter."
            );
        }
    }

    private void ReadRow(CsvRecord record)
    {
        if (weatherColumn >= 0)
        {
            string weather = Names.Unquote(record.CellAt(weatherColumn));
            if (Weathers.Count == 0 || Weathers[^1].Name != weather)
            {
                Weathers.Add(new WeatherStart(weather, Lines.Count));
            }
        }

        if (timeColumns.Length > 0)
        {
            Times.Add(string.Join(' ', timeColumns.Select(record.CellAt)));
        }

        Lines.Add(record.Line);
        foreach (var (index, values) in Columns.Values)
        {
            values.Add(ReadValue(record.CellAt(index), index));
        }
    }

    private double ReadValue(string text, int column)
    {
        bool isPercent = text.EndsWith('%');
        var digits = isPercent ? text.AsSpan(0, text.Length - 1).TrimEnd() : text;
        var reading = csv.ReadNumber(digits, out double value);
        if (reading != NumberReading.Number)
        {
            findings.Add(PlaceOf(Lines.Count - 1, column).Says(Numbers.Complaint(text, reading)));
            return 0;
        }

        return isPercent ? value / 100 : value;
    }
}
