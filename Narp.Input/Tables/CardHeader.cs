using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>Finds a card's columns in the header of a table.</summary>
internal sealed class CardHeader(Card card, bool isPlain, Findings findings)
{
    private const int RecordsSearched = 30;

    /// <summary>A row with fewer cells than this may be a title, however few columns the card has.</summary>
    private const int FewestCellsOfData = 3;

    private readonly Dictionary<string, Column> columnsByKey = card
        .Columns.SelectMany(column => column.KeysIn(isPlain).Select(key => (key, column)))
        .ToDictionary();

    public Column? Find(string heading) => columnsByKey.GetValueOrDefault(Names.Key(heading));

    /// <summary>The first record with the most known headings. Two of them confirm the delimiter.</summary>
    public HeaderChoice? Choose(IEnumerable<TableRecord> records)
    {
        HeaderChoice? best = null;
        foreach (var record in records.Take(RecordsSearched))
        {
            int known = record.Cells.Count(cell =>
                cell.AsSpan().ContainsAnyExceptInRange('.', '9') && Find(cell) is not null
            );
            if (known > (best?.Score ?? 0))
            {
                best = new HeaderChoice(record, known, IsCertain: known > 1);
            }
        }

        return best;
    }

    /// <summary>Null if a required column is missing, which has then been reported.</summary>
    public Sheet? Read(Table table, TableRecord header)
    {
        var positions = FindPositions(table.Origin, header);
        var sheet = new Sheet(table.Origin, card, positions, findings) { Table = table, IsPlain = isPlain };

        Column[] missing = card.IsPartial ? [] : [.. card.MissingColumns(isPlain, sheet.Has)];
        foreach (var column in missing)
        {
            findings.Fail(
                table.Origin.At(header.Line, header.Cells.Length + 1),
                $"the header has no column {column.HeadingIn(isPlain)}. Add it."
            );
        }

        if (card.OnlyOtherHeadings is { } allowed)
        {
            RefuseUnknownColumns(sheet, header, allowed);
        }
        else
        {
            WarnOfUnknownColumns(sheet, header);
        }
        CheckRowsAbove(table, header, Math.Max(FewestCellsOfData, sheet.Positions.Count));
        return missing.Length == 0 ? sheet : null;
    }

    private Dictionary<Column, int> FindPositions(Place table, TableRecord header)
    {
        Dictionary<Column, int> positions = [];
        foreach (var (index, heading) in header.Cells.Index())
        {
            if (SheetCells.IsError(heading))
            {
                findings.Fail(table.At(header.Line, index + 1), $"{SheetCells.Complaint(heading)}");
            }

            if (Find(heading) is not { } column)
            {
                continue;
            }

            // A list's heading may be repeated above each of its columns.
            bool isRepeated = !positions.TryAdd(column, index);
            if (isRepeated && !column.IsList)
            {
                findings.Fail(
                    table.At(header.Line, index + 1, heading),
                    $"column {positions[column] + 1} is {column.HeadingIn(isPlain)} too. Remove or rename one of them."
                );
            }
        }

        return positions;
    }

    private void RefuseUnknownColumns(Sheet sheet, TableRecord header, string[] allowed)
    {
        var own = card.Columns.Where(column => column != Column.Serial).Select(column => column.Heading);
        foreach (var (index, heading) in header.Cells.Index())
        {
            if (heading.Length > 0 && !sheet.IsKnown(index) && !allowed.Contains(Names.Key(heading)))
            {
                findings.Fail(
                    sheet.Origin.At(header.Line, index + 1, heading),
                    $"narp does not know this column. Head it {string.Join(", ", own)} or {allowed[0]}, or remove it."
                );
            }
        }
    }

    private void WarnOfUnknownColumns(Sheet sheet, TableRecord header)
    {
        string[] unknown = [.. header.Cells.Where((heading, index) => heading.Length > 0 && !sheet.IsKnown(index))];
        if (unknown.Length > 0 && !card.HasAreaColumns && !CouldHoldList(sheet, unknown.Length))
        {
            var warning = sheet
                .Origin.At(header.Line)
                .Says($"narp does not know these columns and ignores them: {Findings.QuoteFirstFew(unknown)}.");

            // In a scenario, the ignored column may hold the very change that the user wanted.
            findings.Warnings.Add(warning with { IsSerious = card.IsPartial });
        }
    }

    /// <summary>Whether the unknown columns could hold the card's list, or continue it.</summary>
    private bool CouldHoldList(Sheet sheet, int unknownColumns) =>
        sheet.MayHoldList && (!sheet.Has(card.List!) || 1 + unknownColumns >= card.List!.ShortestList);

    private void CheckRowsAbove(Table table, TableRecord header, int cellsOfData)
    {
        foreach (var record in table.Above().Where(record => record.FilledCount >= cellsOfData))
        {
            findings.Fail(
                table.Origin.At(record.Line, 1),
                $"this row looks like data but stands above the header in line {header.Line}. Move it below."
            );
        }
    }
}
