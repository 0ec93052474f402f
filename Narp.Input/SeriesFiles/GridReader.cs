using Narp.Core.Model;
using Narp.Input.Text;

namespace Narp.Input.SeriesFiles;

/// <summary>Reads tables with one header into a grid, and sets aside their rows that hold no data.</summary>
internal sealed class GridReader
{
    private static readonly string[] UnitWords = "W KW MW GW WH KWH MWH GWH MWAVG P U PU C UTC LOCAL UNIT UNITS".Split(
        ' '
    );

    private readonly Table[] tables;
    private readonly Findings findings;
    private readonly GridColumn[] columns;
    private readonly List<int> lines = [];

    // The first row of each table.
    private readonly List<int> firstRows = [];

    public GridReader(Table[] tables, Findings findings)
    {
        this.tables = tables;
        this.findings = findings;
        string[] headings = SeriesHeader.Headings(tables[0]);
        long rowCount = tables.Sum(table => (long)table.MostRecords);
        RequireSize(rowCount, headings.Length);
        GridColumn Column(string heading, int index) =>
            new(heading, index, (int)rowCount) { KeepsText = Names.Key(heading) == TimeHeadings.WeatherKey };

        columns = [.. headings.Select(Column)];
    }

    public Grid Read()
    {
        List<int> rows = [];
        List<int> remarks = [];
        foreach (var table in tables)
        {
            int first = lines.Count;
            firstRows.Add(first);
            ReadBody(table);
            SortRows(Enumerable.Range(first, lines.Count - first), rows, remarks);
        }

        var header = tables[0].Origin.At(tables[0].Header!.Value.Line);
        return new Grid(header, columns, [.. rows], PlaceOf)
        {
            Preamble = string.Join('\n', tables[0].Above().Select(record => string.Join(',', record.Cells))),
            Remarks = [.. remarks],
        };
    }

    private void RequireSize(long rowCount, int columnCount)
    {
        if (rowCount * columnCount > SizeLimits.SeriesValues)
        {
            throw Findings.Refusal(
                tables[0].Origin.At((int)(SizeLimits.SeriesValues / columnCount), 1),
                $"this row is past the limit of {SizeLimits.SeriesValues:N0} values.",
                $"Remove the columns that are not needed."
            );
        }
    }

    private Place PlaceOf(int row, GridColumn column)
    {
        var table = tables[firstRows.FindLastIndex(first => first <= row)];
        return table.Origin.At(lines[row], column.Index + 1, column.Heading.Length > 0 ? column.Heading : null);
    }

    private void ReadBody(Table table)
    {
        using var cursor = table.OpenBody();
        while (cursor.MoveNext())
        {
            int row = lines.Count;
            if (row == columns[0].Values.Length)
            {
                throw Findings.Refusal(table.Origin, $"it grew while it was read. Try again.");
            }

            lines.Add(cursor.Line);
            foreach (var column in columns)
            {
                column.Read(row, cursor[column.Index], table);
            }

            if (cursor.CellCount > columns.Length && !IsComment(row))
            {
                CheckEnd(cursor, table);
            }
        }
    }

    private void CheckEnd(RecordCursor cursor, Table table)
    {
        if (Enumerable.Range(columns.Length, cursor.CellCount - columns.Length).Any(index => !cursor[index].IsEmpty))
        {
            findings.Fail(
                table.Origin.At(cursor.Line, columns.Length + 1),
                $"the row has more cells than the header. Quote any number that contains the delimiter."
            );
        }
    }

    private void SortRows(IEnumerable<int> all, List<int> rows, List<int> remarks)
    {
        var byUse = all.ToLookup(row => IsComment(row) || IsHeaderAgain(row) || IsUnits(row));
        int[] skipped = [.. byUse[true]];
        if (skipped.Length > 0)
        {
            findings.Assume(
                PlaceOf(skipped[0], columns[0]) with
                {
                    Column = null,
                    Heading = null,
                },
                $"this row holds a comment, units or the header again, and is skipped. Such rows: {skipped.Length}."
            );
        }

        foreach (int row in skipped.Where(IsUnits))
        {
            Array.ForEach(columns, column => column.Unit = column.TextAt(row));
        }

        int[] kept = [.. byUse[false]];
        int first = kept.TakeWhile(IsWords).Count();
        int end = Math.Max(first, Array.FindLastIndex(kept, row => !IsWords(row)) + 1);
        rows.AddRange(kept[first..end]);
        remarks.AddRange([.. kept[..first], .. kept[end..]]);
    }

    private bool HasNumber(int row) => Array.Exists(columns, column => column.IsNumber(row));

    private bool IsWords(int row) =>
        !HasNumber(row) && !columns.Any(column => SeriesHeader.IsStamp(column.TextAt(row)));

    private bool IsComment(int row) =>
        !columns[0].IsNumber(row) && SeriesHeader.IsComment(columns[0].TextAt(row)) && !HasNumber(row);

    // A row that starts with a number is taken as data, even if it equals the header.
    private bool IsHeaderAgain(int row) =>
        !columns[0].IsNumber(row) && columns.All(column => Names.Unquote(column.TextAt(row)) == column.Heading);

    private bool IsUnits(int row)
    {
        static bool IsUnit(string text) =>
            !text.Any(char.IsDigit) && Names.Words(text.ToUpperInvariant()).All(UnitWords.Contains);

        return row == firstRows[^1]
            && columns.All(column => IsUnit(column.TextAt(row)))
            && columns.Any(column => column.TextAt(row).Any(letter => char.IsLetter(letter) || letter == '%'));
    }
}
