using Narp.Input.Text;

namespace Narp.Input.SeriesFiles;

/// <summary>The rows of a table that have a given name in a key column.</summary>
/// <param name="Label">Such as ZONE = NORTH. Null for all rows.</param>
internal sealed record RowChoice(int[] Rows, GridColumn[] Keys, string? Label);

/// <summary>Finds the rows of one name in a table that has a row for each time and name.</summary>
internal sealed class RowKeys(Grid grid)
{
    private readonly Dictionary<GridColumn, ILookup<string, int>> rowsByName = [];

    public RowChoice All { get; } = new(grid.Rows, [], null);

    /// <summary>Null if no column holds the name. If several do, the one with the fewest matches is used.</summary>
    public RowChoice? Find(string name)
    {
        var keys = grid.Columns.Where(HoldsNames).Where(column => RowsOf(column).Contains(name));
        return keys.MinBy(column => RowsOf(column)[name].Count()) is { } key ? Pick(key, name) : null;
    }

    /// <param name="conditions">With semicolons between them. Each is a name, or a heading, = and a value.</param>
    public RowChoice Require(string conditions)
    {
        RowChoice[] choices = [.. conditions.Split(';', StringSplitOptions.TrimEntries).Select(RequireOne)];
        int[] rows = [.. choices.Select(choice => choice.Rows.AsEnumerable()).Aggregate(Enumerable.Intersect)];
        if (rows.Length == 0)
        {
            throw NoRows(conditions);
        }

        return new RowChoice(
            rows,
            [.. choices.SelectMany(choice => choice.Keys)],
            string.Join("; ", choices.Select(choice => choice.Label))
        );
    }

    public IEnumerable<string> NamesIn(GridColumn key) => RowsOf(key).Select(rows => rows.Key);

    private RowChoice RequireOne(string condition)
    {
        if (Find(condition) is { } named)
        {
            return named;
        }

        string[] parts = condition.Split('=', 2, StringSplitOptions.TrimEntries);
        var key = Array.Find(grid.Columns, column => parts.Length == 2 && Names.AreSame(column.Heading, parts[0]));
        if (key is null || !RowsOf(key).Contains(parts[1]))
        {
            throw NoRows(condition);
        }

        return Pick(key, parts[1]);
    }

    private StudyException NoRows(string condition) =>
        Findings.Refusal(grid.Header, $"no row has {Findings.Quote(condition)}. Correct ROWS in sources.csv.");

    private RowChoice Pick(GridColumn key, string name) =>
        new([.. RowsOf(key)[name]], [key], $"{key.Heading} = {name}");

    private bool HoldsNames(GridColumn column)
    {
        if (!column.HasText || column.Key == TimeHeadings.WeatherKey)
        {
            return false;
        }

        // Names are cells that are neither numbers nor times of day. A name may look like a date, as MAY 1 does.
        return rowsByName.ContainsKey(column)
            || column.IsMostly(grid.Rows, row =>
                !column.IsNumber(row) && !column.TextAt(row).Contains(':', StringComparison.Ordinal)
            );
    }

    private ILookup<string, int> RowsOf(GridColumn column)
    {
        if (!rowsByName.TryGetValue(column, out var rows))
        {
            var names = grid.Rows.Select(column.TextAt).Distinct().ToDictionary(text => text, Names.Unquote);
            rows = grid.Rows.ToLookup(row => names[column.TextAt(row)], StringComparer.OrdinalIgnoreCase);
            rowsByName.Add(column, rows);
        }

        return rows;
    }
}
