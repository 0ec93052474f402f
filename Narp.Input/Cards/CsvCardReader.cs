using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>The rows of a study's cards, wherever they are kept.</summary>
internal interface ICardSource
{
    ImmutableArray<string> Title();

    /// <summary>In order of serial number. Null if the card could not be read, which has then been reported.</summary>
    List<Row>? Rows(Card card);
}

/// <summary>Reads cards from CSV files, finding each column by its heading.</summary>
internal sealed class CsvCardReader(StudyFolder folder, Findings findings) : ICardSource
{
    public const string TitleFile = "ZZTC.csv";

    public List<CsvFile> Files { get; } = [];

    public ImmutableArray<string> Title() => [.. findings.Try(ReadTitle) ?? []];

    public List<Row>? Rows(Card card) => findings.Try(() => Read(card));

    public static List<Row> InSerialOrder(IEnumerable<Row> rows) =>
        [
            .. rows.Select(row =>
                    (Row: row, Serial: row.Sheet.Positions.ContainsKey(Columns.Serial) ? row.Number(Columns.Serial) : 0)
                )
                .ToList()
                .OrderBy(row => row.Serial)
                .Select(row => row.Row),
        ];

    private StudyException Missing(string name) =>
        Findings.Refusal(folder.PlaceOf(name), $"the file is missing. Add it to the study folder.");

    private List<string> ReadTitle()
    {
        var file = new TextFile(folder.Find(TitleFile) ?? throw Missing(TitleFile), 1 << 20, findings);
        var lines = file.Lines().Select(line => line.Text.Trim().TrimEnd(',', ';', '\t', ' '));
        return
        [
            .. lines
                .Where(line => line.Length > 0 && !line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
                .Select(line =>
                    line is ['"', .. string inner, '"']
                        ? inner.Replace("\"\"", "\"", StringComparison.Ordinal).Trim()
                        : line
                ),
        ];
    }

    private List<Row>? Read(Card card)
    {
        if (folder.Find(card.FileName) is not { } path)
        {
            if (card.IsOptional)
            {
                return [];
            }

            throw Missing(card.FileName);
        }

        var known = card
            .Columns.SelectMany(column => column.Keys.Distinct().Select(key => (key, column)))
            .ToDictionary();
        var csv = new CsvFile(
            new TextFile(path, TextFile.CardByteLimit, findings),
            cells => cells.Count(cell => known.ContainsKey(Names.Key(cell))),
            Files
        );
        if (csv.Header is not { } header)
        {
            string headings = string.Join(
                ",",
                card.Columns.Where(column => !column.IsOptional).Select(column => column.Heading)
            );
            if (!card.IsOptional || !csv.IsEmpty)
            {
                throw Findings.Refusal(
                    new Place(path, 1, 1),
                    $"no header row is found. Start the file with: {headings}"
                );
            }

            findings.Warn(new Place(path), $"the file is empty, without even a header, and is taken to have no rows.");
            return [];
        }

        var sheet = new Sheet(path, card, FindColumns(header, known, path), csv, findings) { Headings = header.Cells };
        return HasItsColumns(sheet, header.Line) ? InSerialOrder(ReadBody(sheet, csv)) : null;
    }

    private Dictionary<Column, int> FindColumns(CsvRecord header, Dictionary<string, Column> known, string path)
    {
        Dictionary<Column, int> positions = [];
        foreach (var (index, heading) in header.Cells.Index())
        {
            if (
                known.TryGetValue(Names.Key(heading), out var column)
                && !positions.TryAdd(column, index)
                && !column.IsList
            )
            {
                findings.Fail(
                    new Place(path, header.Line, index + 1, heading),
                    $"column {positions[column] + 1} is {column.Heading} too. Remove or rename one of them."
                );
            }
        }

        return positions;
    }

    private bool HasItsColumns(Sheet sheet, int line)
    {
        Column[] missing =
        [
            .. sheet.Card.Columns.Where(column =>
                !column.IsOptional && !column.IsList && !sheet.Positions.ContainsKey(column)
            ),
        ];
        foreach (var column in missing)
        {
            findings.Fail(
                new Place(sheet.File, line, sheet.Headings.Length + 1),
                $"the header has no column {column.Heading}. Add it."
            );
        }

        string[] ignored =
        [
            .. sheet
                .Headings.Where((heading, index) => heading.Length > 0 && !sheet.Positions.ContainsValue(index))
                .Select(heading => Findings.Quote(heading)),
        ];
        if (
            ignored.Length > 0
            && (
                sheet.Card.List is null
                || (sheet.Positions.ContainsKey(sheet.Card.List) && ignored.Length < 3 && sheet.Card == TieCard.Card)
            )
        )
        {
            findings.Warn(
                new Place(sheet.File, line),
                $"narp does not know these columns and ignores them: {string.Join(", ", ignored.Take(10))}."
            );
        }

        foreach (
            var above in sheet
                .Csv!.Above()
                .Where(record => record.Cells.Count(cell => cell.Length > 0) >= Math.Max(3, sheet.Positions.Count))
        )
        {
            findings.Fail(
                new Place(sheet.File, above.Line, 1),
                $"this row looks like data but stands above the header in line {line}. Move it below."
            );
        }

        return missing.Length == 0;
    }

    private List<Row> ReadBody(Sheet sheet, CsvFile csv)
    {
        // Counting first keeps the refusal of a huge card quick and small.
        if (
            new FileInfo(csv.Path).Length > sheet.Card.MostRows
            && csv.Body().Skip(sheet.Card.MostRows).FirstOrDefault() is { Line: > 0 } extra
        )
        {
            throw Findings.Refusal(
                new Place(sheet.File, extra.Line, 1),
                $"this row is past the limit of {sheet.Card.MostRows:N0} for {sheet.Card.Name}."
            );
        }

        List<Row> rows = [];
        foreach (var (line, cells) in csv.Body())
        {
            int stray = Array.FindIndex(cells, Math.Min(cells.Length, sheet.Headings.Length), cell => cell.Length > 0);
            if (stray >= 0 && sheet.Card.List is null)
            {
                findings.Fail(
                    new Place(sheet.File, line, stray + 1),
                    $"the row has more cells than the header. Quote any number or name that contains the delimiter."
                );
            }

            rows.Add(new Row(sheet, [.. cells.Select((text, index) => new Cell(text, line, index + 1))]));
        }

        return rows;
    }
}
