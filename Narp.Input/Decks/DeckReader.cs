using Narp.Core.Model;
using Narp.Input.Cards;
using Narp.Input.Resources;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Decks;

/// <summary>Reads cards from the Fortran's deck INPUTB, and applies the changes in its deck INPUTC.</summary>
internal sealed class DeckReader(string basePath, string? changesPath, Findings findings)
{
    public static readonly string[] BaseNames = ["INPUTB", "INPUTB.txt", "INPUTB.dat"];
    public static readonly string[] ChangeNames = ["INPUTC", "INPUTC.txt", "INPUTC.dat"];

    /// <summary>The cards that a deck has, beside its title.</summary>
    public static readonly Card[] Cards =
    [
        SettingsCard.Card,
        AreaCard.Card,
        UnitFormat.Card,
        ContractCard.Card,
        OwnershipCard.Card,
        TieCard.Card,
        DeratingCard.Card,
    ];

    private static readonly Column TitleText = new("DESCRIPTION", "");
    private static readonly Card TitleCard = new(Deck.TitleCard, SizeLimits.OtherRows, [Column.Serial, TitleText]);

    private readonly Deck? baseDeck = findings.Try(() => new Deck(basePath, findings));
    private readonly Deck? changes = changesPath is null ? null : findings.Try(() => new Deck(changesPath, findings));

    public ImmutableArray<string> Title() => [.. Rows(TitleCard)?.Select(row => row.Text(TitleText)) ?? []];

    /// <summary>In order of serial number. Null if the card could not be read, which has then been reported.</summary>
    public List<Row>? Rows(Card card) => baseDeck is null ? null : findings.Try(() => Merge(card, baseDeck));

    private static SortedDictionary<double, Row> BySerial(List<Row> rows, Card card)
    {
        SortedDictionary<double, Row> bySerial = [];
        foreach (var row in rows)
        {
            if (!bySerial.TryAdd(row.Number(Column.Serial), row))
            {
                row.Fail(
                    Column.Serial,
                    $"serial number {row.Text(Column.Serial)} is used twice in {card.Name}. Give each row its own."
                );
            }
        }

        return bySerial;
    }

    /// <summary>In INPUTC, a row of 0 followed by a serial number deletes the row with that number.</summary>
    private static bool IsDeletion(IReadOnlyList<Cell> cells) =>
        cells.Count == 2 && DeckCells.IsNumber(cells[0], out double serial) && serial == 0;

    private static void Delete(SortedDictionary<double, Row> bySerial, Row deletion, Card card)
    {
        string text = deletion.Cells[1].Text;
        bool isNumber = deletion.Sheet.TryNumber(text, NumberKind.Plain, out double serial) == NumberReading.Number;
        if (isNumber && bySerial.Remove(serial))
        {
            return;
        }

        deletion.Fail(
            Column.Serial,
            $"{card.Name} has no row {Findings.Quote(text)} to delete. Correct the serial number."
        );
    }

    /// <summary>The cells of each row, which may take several lines.</summary>
    private static List<List<Cell>> ReadRecords(Deck deck, Card card, int columnCount)
    {
        bool isTitle = card == TitleCard;
        int fullLength = FullLength(card, columnCount);
        List<List<Cell>> records = [];
        foreach (var line in deck.Body(card.Name))
        {
            var cells = isTitle ? DeckCells.SplitTitle(line) : DeckCells.Split(line);
            if (!isTitle && records.Count > 0 && Continues(records[^1], cells, fullLength))
            {
                records[^1].AddRange(cells);
            }
            else if (cells.Count > 0)
            {
                if (records.Count == card.RowLimit)
                {
                    throw card.TooManyRows(new Place(deck.Path), line.Number);
                }

                records.Add(cells);
            }
        }

        return records;
    }

    /// <summary>How many values a row has when its list, if any, is as long as can be.</summary>
    private static int FullLength(Card card, int columnCount)
    {
        if (card == TieCard.Card)
        {
            return columnCount - 1 + TieCard.LongestList;
        }

        return card == OwnershipCard.Card ? SizeLimits.Areas : columnCount;
    }

    // A row goes on over further lines for as long as it lacks values and those lines hold numbers only.
    private static bool Continues(List<Cell> record, List<Cell> next, int fullLength) =>
        record.Count < fullLength && !next.Any(DeckCells.IsName) && !IsDeletion(record) && !IsDeletion(next);

    private List<Row> Merge(Card card, Deck deck)
    {
        var rows = Read(deck, card);
        var changed = changes is null ? [] : Read(changes, card);
        if (card == SettingsCard.Card)
        {
            return changed.Count > 0 ? changed : rows;
        }

        var bySerial = BySerial(rows, card);
        foreach (var row in changed)
        {
            if (IsDeletion(row.Cells))
            {
                Delete(bySerial, row, card);
            }
            else
            {
                bySerial[row.Number(Column.Serial)] = row;
            }
        }

        return [.. bySerial.Values];
    }

    private List<Row> Read(Deck deck, Card card)
    {
        var columns = card.Columns.Where(column => column.IsInDeck);
        var positions = columns.Index().ToDictionary(column => column.Item, column => column.Index);
        var sheet = new Sheet(new Place(deck.Path), card, positions, findings);
        var records = ReadRecords(deck, card, positions.Count);
        if (card.List is null)
        {
            WarnOfExtraValues(sheet, records);
        }

        return records.ConvertAll(cells => new Row(sheet, [.. cells]));
    }

    // The Fortran ignores what follows a row's last value. A remark there is fine, but a number is likely a mistake.
    private void WarnOfExtraValues(Sheet sheet, List<List<Cell>> records)
    {
        int columnCount = sheet.Positions.Count;
        var extras = records.Where(cells => cells.Count > columnCount).Select(cells => cells[columnCount]);
        foreach (var extra in extras.Where(cell => DeckCells.IsNumber(cell, out _)))
        {
            findings.Warn(
                sheet.Origin.At(extra.Line, extra.Column),
                $"the row has more values than the {columnCount} of {sheet.Card.Name}. The rest are ignored."
            );
        }
    }
}
