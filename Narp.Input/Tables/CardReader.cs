using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>Reads a card's rows from a table, finding each column by its heading.</summary>
/// <param name="isPlain">Whether the table has the card's plain name.</param>
internal sealed class CardReader(Card card, bool isPlain, Findings findings)
{
    public CardHeader Header { get; } = new(card, isPlain, findings);

    /// <summary>In order of serial number. Null if a column is missing, which has then been reported.</summary>
    public List<Row>? Read(TableSource source) => Read(source.Open(Header.Choose));

    /// <inheritdoc cref="Read(TableSource)"/>
    public List<Row>? Read(Table table)
    {
        if (table.Header is not { } headings)
        {
            return ReadWithoutHeader(table);
        }

        if (Header.Read(table, headings) is not { } sheet)
        {
            return null;
        }

        RequireRowLimit(table);
        List<Row> rows = [.. table.Body().Select(record => ReadRow(sheet, record))];
        return sheet.Has(Column.Serial) ? InSerialOrder(rows) : rows;
    }

    private static List<Row> InSerialOrder(List<Row> rows)
    {
        // Read before the sort, so that every bad number is reported, and in the order of the rows.
        var numbered = rows.ConvertAll(row => (Row: row, Serial: row.Number(Column.Serial)));
        return [.. numbered.OrderBy(entry => entry.Serial).Select(entry => entry.Row)];
    }

    private void RequireRowLimit(Table table)
    {
        if (table.MostRecords <= card.RowLimit)
        {
            return;
        }

        // Counting before any row is kept makes the refusal of a huge card quick and small.
        int? extraLine = table.Body().Skip(card.RowLimit).Select(record => (int?)record.Line).FirstOrDefault();
        if (extraLine is int line)
        {
            throw card.TooManyRows(table.Origin, line);
        }
    }

    private List<Row> ReadWithoutHeader(Table table)
    {
        if (!card.IsOptional || !table.IsEmpty)
        {
            var columns = card.MissingColumns(isPlain, _ => false).Union(card.RequiredColumns(isPlain));
            string headings = string.Join(',', columns.Select(column => column.HeadingIn(isPlain)));
            throw Findings.Refusal(table.Origin.At(1, 1), $"no header row is found. Start the file with: {headings}");
        }

        findings.Warn(table.Origin, $"the file is empty, without even a header, and is taken to have no rows.");
        return [];
    }

    private Row ReadRow(Sheet sheet, TableRecord record)
    {
        int stray = record.FirstFilledFrom(sheet.Headings.Length);
        if (stray >= 0 && !sheet.MayHoldList)
        {
            findings.Fail(
                sheet.Origin.At(record.Line, stray + 1),
                $"the row has more cells than the header. Quote any number or name that contains the delimiter."
            );
        }

        return new Row(sheet, [.. record.Cells.Select((text, index) => new Cell(text, record.Line, index + 1))]);
    }
}
