using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>Reads cards from CSV files, finding each column by its heading.</summary>
internal sealed class CsvCardReader(StudyFolder folder, Findings findings) : ICardSource
{
    /// <summary>Those opened so far. They may show one another's decimal mark.</summary>
    public List<CsvFile> Files { get; } = [];

    public ImmutableArray<string> Title() => [.. findings.Try(ReadTitle) ?? []];

    public List<Row>? Rows(Card card) => findings.Try(() => Read(card));

    private static List<Row> InSerialOrder(List<Row> rows)
    {
        // Read before the sort, so that every bad number is reported, and in the order of the rows.
        var numbered = rows.ConvertAll(row => (Row: row, Serial: row.Number(Column.Serial)));
        return [.. numbered.OrderBy(entry => entry.Serial).Select(entry => entry.Row)];
    }

    private static void RequireRowLimit(Card card, CsvFile csv)
    {
        // A row takes at least a byte, so a file with no more bytes than the limit need not be counted.
        if (new FileInfo(csv.Path).Length <= card.RowLimit)
        {
            return;
        }

        // Counting before any row is kept makes the refusal of a huge card quick and small.
        int? extraLine = csv.Body().Skip(card.RowLimit).Select(record => (int?)record.Line).FirstOrDefault();
        if (extraLine is int line)
        {
            throw card.TooManyRows(csv.Path, line);
        }
    }

    private StudyException Missing(string name) =>
        Findings.Refusal(folder.PlaceOf(name), $"the file is missing. Add it to the study folder.");

    private string[] ReadTitle()
    {
        if (folder.Find(TitleFile.Name) is not { } path)
        {
            throw Missing(TitleFile.Name);
        }

        return TitleFile.Read(path, findings);
    }

    private List<Row>? Read(Card card)
    {
        if (folder.Find(card.FileName) is { } path)
        {
            return Read(card, path);
        }

        if (!card.IsOptional)
        {
            throw Missing(card.FileName);
        }

        return [];
    }

    private List<Row>? Read(Card card, string path)
    {
        var header = new CardHeader(card, findings);
        var csv = new CsvFile(new TextFile(path, TextFile.CardByteLimit, findings), header.CountKnown, Files);
        if (csv.Header is not { } headings)
        {
            return ReadWithoutHeader(card, csv);
        }

        if (header.Read(csv, headings) is not { } sheet)
        {
            return null;
        }

        RequireRowLimit(card, csv);
        List<Row> rows = [.. csv.Body().Select(record => ReadRow(sheet, record))];
        return sheet.Has(Column.Serial) ? InSerialOrder(rows) : rows;
    }

    private List<Row> ReadWithoutHeader(Card card, CsvFile csv)
    {
        if (!card.IsOptional || !csv.IsEmpty)
        {
            string headings = string.Join(',', card.RequiredColumns.Select(column => column.Heading));
            throw Findings.Refusal(
                new Place(csv.Path, 1, 1),
                $"no header row is found. Start the file with: {headings}"
            );
        }

        findings.Warn(new Place(csv.Path), $"the file is empty, without even a header, and is taken to have no rows.");
        return [];
    }

    private Row ReadRow(Sheet sheet, CsvRecord record)
    {
        int stray = record.FirstFilledFrom(sheet.Headings.Length);
        if (stray >= 0 && sheet.Card.List is null)
        {
            findings.Fail(
                new Place(sheet.File, record.Line, stray + 1),
                $"the row has more cells than the header. Quote any number or name that contains the delimiter."
            );
        }

        return new Row(sheet, [.. record.Cells.Select((text, index) => new Cell(text, record.Line, index + 1))]);
    }
}
