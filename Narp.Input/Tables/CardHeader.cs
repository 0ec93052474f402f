using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>Finds a card's columns in the header of a CSV file.</summary>
internal sealed class CardHeader(Card card, Findings findings)
{
    /// <summary>A row with fewer cells than this may be a title, however few columns the card has.</summary>
    private const int FewestCellsOfData = 3;

    private readonly Dictionary<string, Column> columnsByKey = card
        .Columns.SelectMany(column => column.Keys.Select(key => (key, column)))
        .ToDictionary();

    public int CountKnown(string[] cells) => cells.Count(cell => columnsByKey.ContainsKey(Names.Key(cell)));

    /// <summary>Null if a required column is missing, which has then been reported.</summary>
    public Sheet? Read(CsvFile csv, CsvRecord header)
    {
        var sheet = new Sheet(csv.Path, card, FindPositions(csv.Path, header), findings) { Csv = csv };

        // A list needs no heading of its own.
        Column[] missing = [.. card.RequiredColumns.Where(column => !column.IsList && !sheet.Has(column))];
        foreach (var column in missing)
        {
            findings.Fail(
                new Place(csv.Path, header.Line, header.Cells.Length + 1),
                $"the header has no column {column.Heading}. Add it."
            );
        }

        WarnOfUnknownColumns(sheet, header);
        CheckRowsAbove(csv, header, Math.Max(FewestCellsOfData, sheet.Positions.Count));
        return missing.Length == 0 ? sheet : null;
    }

    private Dictionary<Column, int> FindPositions(string path, CsvRecord header)
    {
        Dictionary<Column, int> positions = [];
        foreach (var (index, heading) in header.Cells.Index())
        {
            if (!columnsByKey.TryGetValue(Names.Key(heading), out var column))
            {
                continue;
            }

            // The heading of a list may stand over each of its cells.
            bool isRepeated = !positions.TryAdd(column, index);
            if (isRepeated && !column.IsList)
            {
                findings.Fail(
                    new Place(path, header.Line, index + 1, heading),
                    $"column {positions[column] + 1} is {column.Heading} too. Remove or rename one of them."
                );
            }
        }

        return positions;
    }

    private void WarnOfUnknownColumns(Sheet sheet, CsvRecord header)
    {
        string[] unknown = [.. header.Cells.Where((heading, index) => heading.Length > 0 && !sheet.IsKnown(index))];
        if (unknown.Length > 0 && !CouldHoldList(sheet, unknown.Length))
        {
            findings.Warn(
                new Place(sheet.File, header.Line),
                $"narp does not know these columns and ignores them: {Findings.QuoteFirstFew(unknown)}."
            );
        }
    }

    /// <summary>Whether unknown columns could be the card's list, or the rest of it after its own column.</summary>
    private bool CouldHoldList(Sheet sheet, int unknownColumns) =>
        card.List is { } list && (!sheet.Has(list) || 1 + unknownColumns >= list.ShortestList);

    private void CheckRowsAbove(CsvFile csv, CsvRecord header, int cellsOfData)
    {
        foreach (var record in csv.Above())
        {
            if (record.Cells.Count(cell => cell.Length > 0) >= cellsOfData)
            {
                findings.Fail(
                    new Place(csv.Path, record.Line, 1),
                    $"this row looks like data but stands above the header in line {header.Line}. Move it below."
                );
            }
        }
    }
}
