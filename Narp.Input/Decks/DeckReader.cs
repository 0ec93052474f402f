using Narp.Core.Model;
using Narp.Input.Cards;
using Narp.Input.Text;

namespace Narp.Input.Decks;

/// <summary>Reads cards from INPUTB, with the changes of INPUTC.</summary>
internal sealed class DeckReader(string basePath, string? changesPath, Findings findings) : ICardSource
{
    public static readonly string[] BaseNames = ["INPUTB", "INPUTB.txt", "INPUTB.dat"];
    public static readonly string[] ChangeNames = ["INPUTC", "INPUTC.txt", "INPUTC.dat"];
    public static readonly Card[] Cards =
    [
        SettingsCard.Card,
        AreaCard.Card,
        UnitCard.Card,
        ContractCard.Card,
        OwnershipCard.Card,
        TieCard.Card,
        DeratingCard.Card,
    ];

    private static readonly Column TitleText = new("DESCRIPTION", "");
    private static readonly Card TitleCard = new(Deck.TitleCard, SizeLimits.OtherRows, [Columns.Serial, TitleText]);

    private readonly Deck? baseDeck = findings.Try(() => new Deck(basePath, findings));
    private readonly Deck? changes = changesPath is null ? null : findings.Try(() => new Deck(changesPath, findings));

    public ImmutableArray<string> Title() => [.. Rows(TitleCard)?.Select(row => row.Text(TitleText)) ?? []];

    public List<Row>? Rows(Card card) => baseDeck is null ? null : findings.Try(() => Merge(card, baseDeck));

    private List<Row> Merge(Card card, Deck deck)
    {
        var rows = Read(deck, card);
        var changed = changes is null ? [] : Read(changes, card);
        if (card == SettingsCard.Card)
        {
            return changed.Count > 0 ? changed : rows;
        }

        SortedDictionary<double, Row> merged = [];
        foreach (var row in rows.Where(row => !merged.TryAdd(row.Number(Columns.Serial), row)))
        {
            row.Fail(
                Columns.Serial,
                $"serial number {row.Text(Columns.Serial)} is used twice in {card.Name}. Give each row its own."
            );
        }

        foreach (var row in changed)
        {
            if (!IsDeletion(row.Cells))
            {
                merged[row.Number(Columns.Serial)] = row;
            }
            else if (
                row.TryNumber(row.Cells[1].Text, null, out double serial) != NumberReading.Number
                || !merged.Remove(serial)
            )
            {
                row.Fail(
                    Columns.Serial,
                    $"{card.Name} has no row {Findings.Quote(row.Cells[1].Text)} to delete. Correct the serial number."
                );
            }
        }

        return [.. merged.Values];
    }

    private static bool IsDeletion(IReadOnlyList<Cell> cells) =>
        cells.Count == 2
        && double.TryParse(cells[0].Text, CultureInfo.InvariantCulture, out double serial)
        && serial == 0;

    private List<Row> Read(Deck deck, Card card)
    {
        Column[] columns = [.. card.Columns.Where(column => !column.IsOptional || column == Columns.Serial)];
        var sheet = new Sheet(
            deck.Path,
            card,
            columns.Index().ToDictionary(column => column.Item, column => column.Index),
            null,
            findings
        );
        List<List<Cell>> records = [];
        foreach (var (number, text) in deck.Body(card.Name))
        {
            var cells = card == TitleCard ? SplitTitle(number, text) : Deck.Split(number, text);
            if (records.Count > 0 && Continues(card, records[^1], cells, columns.Length))
            {
                records[^1].AddRange(cells);
            }
            else if (cells.Count > 0)
            {
                records.Add(
                    records.Count < card.MostRows
                        ? cells
                        : throw Findings.Refusal(
                            new Place(deck.Path, number, 1),
                            $"this row is past the limit of {card.MostRows:N0} for {card.Name}."
                        )
                );
            }
        }

        // The Fortran ignores what follows a row's last value, so a remark is fine there, but another number is a slip.
        foreach (
            var extra in records
                .Where(cells => card.List is null && cells.Count > columns.Length)
                .Select(cells => cells[columns.Length])
        )
        {
            if (double.TryParse(extra.Text, CultureInfo.InvariantCulture, out _))
            {
                findings.Warn(
                    new Place(deck.Path, extra.Line, extra.Column),
                    $"the row has more values than the {columns.Length} of {card.Name}. The rest are ignored."
                );
            }
        }

        return [.. records.Select(cells => new Row(sheet, [.. cells]))];
    }

    // A row goes on over further lines for as long as it lacks values and those lines hold numbers only.
    private static bool Continues(Card card, List<Cell> record, List<Cell> next, int columns)
    {
        int length =
            card == TieCard.Card ? columns - 1 + (TieCard.ValuesPerState * SizeLimits.TieStates)
            : card.List is null ? columns
            : SizeLimits.Areas;
        bool startsRow = next.Any(cell =>
            cell.Text is [var first, ..] && (first is '\'' or '"' || char.IsLetter(first))
        );
        return card != TitleCard && record.Count < length && !IsDeletion(record) && !startsRow && !IsDeletion(next);
    }

    private static List<Cell> SplitTitle(int number, string text) =>
        Deck.Split(number, text) is [var serial, ..]
            ?
            [
                serial,
                new Cell(
                    text[(serial.Column - 1 + serial.Text.Length)..].TrimStart(',').Trim(),
                    number,
                    serial.Column + serial.Text.Length
                ),
            ]
            : [];
}
