using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>Remembers where each item of a study was read, to give problems a file, line and column.</summary>
internal sealed class StudySource(string path)
{
    private readonly Dictionary<(string List, int Index), Row[]> rowsOfItems = [];

    public Findings Findings { get; } = new();

    /// <summary>Things in the files that a <see cref="Study"/> cannot hold.</summary>
    public string[] Unread { get; set; } = [];

    /// <summary>Where the loads and profiles were read.</summary>
    public SeriesOrigin[] Series { get; set; } = [];

    /// <summary>An item may have several rows: a unit has a second one in the table of owners.</summary>
    /// <param name="list">The property of the study that holds the item.</param>
    public void Register(string list, int index, Row row)
    {
        var earlier = rowsOfItems.GetValueOrDefault((list, index), []);
        rowsOfItems[(list, index)] = [.. earlier, row];
    }

    public Problem Locate(Problem problem)
    {
        if (problem.Subject is null)
        {
            return problem;
        }

        if ((PlaceOfValue(problem) ?? PlaceOfCell(problem)) is not { } place)
        {
            return problem with { File = path };
        }

        return problem with
        {
            File = place.File,
            Sheet = place.Sheet,
            Line = place.Line,
            Column = place.Column,
            Heading = place.Heading,
            Subject = null,
        };
    }

    /// <summary>Whether the problem results from an unreadable cell, which has been reported already.</summary>
    public bool IsReported(Problem problem) => Find(problem) is { } origin && origin.Row.HasFailed(origin.Column);

    /// <param name="field">A property, perhaps with an index in brackets.</param>
    private static Origin? FindIn(Row row, string field)
    {
        string[] parts = field.Split('[', ']');
        Column[] columns =
        [
            .. row.Sheet.Card.Columns.Where(column => column.Field == field || column.Field == parts[0]),
        ];
        if (columns.Length == 0)
        {
            return null;
        }

        // Two columns may fill one field, as a mean time and a rate do.
        var given = columns.FirstOrDefault(row.Has, columns[0]);
        int item = given.IsList && parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        return new Origin(row, given, item);
    }

    private Place? PlaceOfValue(Problem problem)
    {
        if (problem.Value is not var (values, step))
        {
            return null;
        }

        return Array.Find(Series, series => series.Values == values)?.PlaceOfStep?.Invoke(step);
    }

    private Place? PlaceOfCell(Problem problem) =>
        Find(problem) is { } origin ? origin.Row.PlaceOf(origin.Column, origin.Item) : null;

    private Origin? Find(Problem problem)
    {
        if (problem.Subject is not { } subject || !rowsOfItems.TryGetValue((subject.List, subject.Index), out var rows))
        {
            return null;
        }

        foreach (var row in rows)
        {
            if (FindIn(row, subject.Field) is { } origin)
            {
                return origin;
            }
        }

        return new Origin(rows[0], rows[0].Sheet.Card.RequiredColumns(isPlain: false).First(), 0);
    }

    /// <param name="Item">The index of the item, if the column holds a list.</param>
    private sealed record Origin(Row Row, Column Column, int Item);
}
