using System.Text.RegularExpressions;
using Narp.Input.Text;

namespace Narp.Input.SeriesFiles;

/// <summary>A table of series, with a column for each series, a row for each time and name, or a row a day.</summary>
internal sealed partial class SeriesTable
{
    private readonly Func<string, bool> isWanted;
    private readonly Findings findings;
    private readonly RowKeys keys;
    private readonly Dictionary<string, TimeColumns> timeColumns = [];
    private readonly Dictionary<(string, TimeHints), Track> tracks = [];
    private readonly HashSet<GridColumn> usedColumns = [];
    private readonly HashSet<GridColumn> usedKeys = [];
    private readonly HashSet<int> usedRows = [];

    /// <param name="tables">Tables with the same header, whose rows are concatenated.</param>
    /// <param name="isWanted">Whether a heading is known to name a series.</param>
    public SeriesTable(Table[] tables, Func<string, bool> isWanted, Findings findings)
    {
        this.isWanted = isWanted;
        this.findings = findings;
        var grid = new GridReader(tables, findings).Read();
        if (grid.Rows.Length == 0)
        {
            throw Findings.Refusal(
                grid.Header with
                {
                    Column = 1,
                },
                $"the file has no rows of data below its header. Add one for each step."
            );
        }

        Grid = grid.Columns.Any(column => isWanted(column.Heading)) ? grid : DayRows.Unpivot(grid);
        keys = new RowKeys(Grid);
    }

    public Grid Grid { get; }

    /// <summary>The headings, or else the names in its rows, of the series that nothing has asked for.</summary>
    public IEnumerable<string> Unused()
    {
        if (usedKeys.Count > 0)
        {
            var rows = Grid.Rows.Where(row => !usedRows.Contains(row));
            return rows.Select(usedKeys.First().TextAt).Distinct();
        }

        var times = timeColumns.Values.SelectMany(columns => columns.All);
        var others = Grid.Columns.Except(usedColumns).Except(times).Where(column => column.Heading.Length > 0);
        return others.Where(column => column.IsMostlyNumbers(Grid.Rows)).Select(column => column.Heading);
    }

    public bool HasHeading(string name) => Grid.Columns.Any(column => Names.AreSame(column.Heading, name));

    /// <summary>Whether the name appears as a heading or in a column of names.</summary>
    public bool Has(string name) => ColumnsNamed(name).Length > 0 || keys.Find(name) is not null;

    /// <summary>Whether one column clearly holds the values, even though no heading has the series' name.</summary>
    public bool HasOneSeries(SeriesQuery query) =>
        new ValueChoice(Grid, ValueColumns(keys.All), query).Likeliest is not null;

    public FoundSeries Find(SeriesQuery query)
    {
        string name = query.Column ?? query.Name;
        var column = ColumnNamed(name);
        var choice = ChooseRows(query, column is null ? name : null);
        if (column is null && query.Column is not null && (choice.Label is null || query.Rows is not null))
        {
            throw Findings.Refusal(
                Grid.Header,
                $"there is no column {Findings.Quote(name)} for '{query.Name}'.",
                $"Give one of {Findings.QuoteFirstFew(Grid.Columns.Select(other => other.Heading))} in sources.csv."
            );
        }

        column ??= new ValueChoice(Grid, ValueColumns(choice), query).Choose(findings);
        usedColumns.Add(column);
        usedKeys.UnionWith(choice.Keys);
        usedRows.UnionWith(choice.Label is null ? [] : choice.Rows);
        choice = WithoutFinerRows(choice, column);
        return new FoundSeries(column, TrackOf(choice, column, query.Hints), choice.Label);
    }

    /// <param name="key">The name to look for in the rows, since no heading has it.</param>
    private RowChoice ChooseRows(SeriesQuery query, string? key)
    {
        if (query.Rows is not null)
        {
            return keys.Require(query.Rows);
        }

        // If the query names the column, the series' own name may still select the rows.
        key ??= query.Column is null ? null : query.Name;
        return (key is null ? null : keys.Find(key)) ?? keys.All;
    }

    /// <summary>Drops the empty rows of a column that has, say, hourly values in a 15-minute table.</summary>
    private RowChoice WithoutFinerRows(RowChoice choice, GridColumn column)
    {
        const int FewestValues = 24;

        int[] rows = choice.Rows;
        int period = Array.FindIndex(rows, Math.Min(1, rows.Length), column.IsNumber);
        if (period < 2 || rows.Length < FewestValues * period || TimesOf(choice, column).Dates.Length == 0)
        {
            return choice;
        }

        bool FitsPeriod(int row, int index) =>
            index % period == 0 ? column.IsNumber(row) : column.TextAt(row).Length == 0;

        if (rows.Select(FitsPeriod).Contains(false))
        {
            return choice;
        }

        string label = Invariant($"{choice.Label}{(choice.Label is null ? "" : "; ")}filled, in 1 of {period} rows");
        return choice with { Rows = Array.FindAll(rows, column.IsNumber), Label = label };
    }

    /// <summary>Also matches a heading with MW after the name, such as NORTH (MW).</summary>
    private GridColumn[] ColumnsNamed(string name)
    {
        var exact = Array.FindAll(Grid.Columns, column => Names.AreSame(column.Heading, name));
        return exact.Length > 0
            ? exact
            : Array.FindAll(Grid.Columns, column => Names.AreSame(Unit().Replace(column.Heading, ""), name));
    }

    private GridColumn? ColumnNamed(string name)
    {
        var columns = ColumnsNamed(name);
        if (columns.Length > 1)
        {
            throw Findings.Refusal(
                Grid.PlaceOfHeading(columns[1]),
                $"two columns have this name. Remove or rename one."
            );
        }

        return columns.FirstOrDefault();
    }

    private TimeColumns TimesOf(RowChoice choice, GridColumn? values)
    {
        string label = choice.Label ?? "";
        if (!timeColumns.TryGetValue(label, out var columns))
        {
            var open = Grid.Columns.Except(choice.Keys).Where(column => column != values && !isWanted(column.Heading));
            columns = new TimeColumns(Grid, choice.Rows, open);
            timeColumns.Add(label, columns);
        }

        return columns;
    }

    private Track TrackOf(RowChoice choice, GridColumn values, TimeHints hints)
    {
        var key = (choice.Label ?? "", hints);
        if (!tracks.TryGetValue(key, out var track))
        {
            track = new TrackReader(Grid, choice.Rows, TimesOf(choice, values), findings).Read(values, hints);
            tracks.Add(key, track);
        }

        return track;
    }

    private GridColumn[] ValueColumns(RowChoice choice)
    {
        if (Grid.DayValues is { } dayValues)
        {
            return [dayValues];
        }

        var others = Grid.Columns.Except(choice.Keys).Except(TimesOf(choice, null).All);
        return [.. others.Where(column => column.IsMostlyNumbers(choice.Rows) && !CountsRows(column, choice.Rows))];
    }

    /// <summary>Whether the column is a row index, which some programs write as the first column.</summary>
    private bool CountsRows(GridColumn column, int[] rows) =>
        column.Index == 0
        && Grid.Columns.Length > 1
        && column.Values[0] <= 1
        && rows.All(row => column.Values[row] == column.Values[0] + row);

    [GeneratedRegex(@"[ _]*[(\[]MW[)\]]$|[ _]+MW$", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();
}
