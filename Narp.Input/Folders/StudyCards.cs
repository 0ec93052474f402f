using Narp.Input.Cards;
using Narp.Input.Decks;
using Narp.Input.Loads;
using Narp.Input.Resources;
using Narp.Input.Scenarios;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Folders;

/// <summary>The rows of all of a study's cards, from its decks, CSV cards, plain tables or workbook.</summary>
internal sealed class StudyCards
{
    private const int HeadingsShown = 3;

    private readonly StudyTables tables;
    private readonly Findings findings;
    private readonly string? deckPath;

    // Null for a card that could not be read.
    private readonly Dictionary<Card, List<Row>?> rows = [];
    private readonly Dictionary<Card, TableSource?> found = [];
    private readonly List<string> titleOfSettings = [];

    public StudyCards(StudyTables tables, ScenarioTables? scenario = null)
    {
        this.tables = tables;
        findings = tables.Findings;
        deckPath = ChooseDeck();
        Title = deckPath is null ? ReadTables() : ReadDecks(deckPath);
        foreach (var card in NewerCards)
        {
            found[card] = tables.First(card.SourcesIn(tables));
            rows[card] = findings.Try(() => Read(card));
        }

        if (scenario is not null)
        {
            scenario.Change(rows, impliesAreas: IsLeftOut(AreaCard.Card));
            Title = scenario.Title.Count > 0 ? [.. scenario.Title] : Title;
        }
    }

    public static IEnumerable<string> TableNames =>
        DeckReader
            .Cards.Concat(NewerCards)
            .SelectMany(card => new[] { card.Name, card.PlainName })
            .OfType<string>()
            .Concat([LoadTable.Name, ProfileLibrary.Name]);

    public ImmutableArray<string> Title { get; }

    /// <summary>Whether any table is in plain form. All tables but the units are then optional.</summary>
    public bool HasPlainTables => found.Keys.Any(IsPlain);

    private static Card[] NewerCards =>
        [
            InterfaceCard.Card,
            FlowLimitCard.Card,
            .. ResourceFormat.Fleet.Select(format => format.Card),
            ForecastCard.Card,
            EmergencyCard.Card,
            OutageCurveCard.Card,
            StandardCard.Card,
            WeatherCard.Card,
            SourcesCard.Card,
        ];

    /// <summary>False if the card could not be read, which has then been reported.</summary>
    public bool WasRead(Card card) => rows[card] is not null;

    /// <summary>Whether the study is in plain tables and has no table for this card.</summary>
    public bool IsLeftOut(Card card) => HasPlainTables && found[card] is null;

    /// <summary>The table or the deck that holds a card.</summary>
    public Place PlaceOf(Card card) => found.GetValueOrDefault(card)?.Origin ?? new Place(deckPath!);

    public List<Row> Rows(Card card) => rows[card] ?? [];

    public IEnumerable<(Row Row, Column Column)> CellsThatNameAreas() =>
        ImpliedAreas.Cells(Rows(UnitFormat.Card), Rows(TieCard.Card));

    private bool IsPlain(Card card) => found[card] is { } source && card.IsPlain(source);

    /// <summary>The path of the deck to read, or null to read tables.</summary>
    private string? ChooseDeck()
    {
        string? deck = tables.Folder?.Find(DeckReader.BaseNames);
        if (deck is not null && StudyLocation.HasCsvCards(tables.Folder!))
        {
            findings.Notes.Add("Both CSV cards and the deck INPUTB are present; the CSV cards are used.");
            return null;
        }

        return deck;
    }

    private ImmutableArray<string> ReadDecks(string deck)
    {
        findings.Notes.Add("Read the decks.");
        var reader = new DeckReader(deck, tables.Folder!.Find(DeckReader.ChangeNames), findings);
        foreach (var card in DeckReader.Cards)
        {
            rows[card] = reader.Rows(card);
            RequireRows(card, new Place(deck));
            foreach (var table in card.SourcesIn(tables))
            {
                tables.WarnOfDuplicate(table, new Place(deck));
            }
        }

        return reader.Title();
    }

    private ImmutableArray<string> ReadTables()
    {
        foreach (var card in DeckReader.Cards)
        {
            found[card] = tables.First(card.SourcesIn(tables));
        }

        if (findings.Notes.Count == 0)
        {
            findings.Notes.Add(HasPlainTables ? "Read the plain tables." : "Read the CSV cards.");
        }

        foreach (var card in DeckReader.Cards)
        {
            rows[card] = findings.Try(() => Read(card));
            if (found[card] is { } source && !(card == SettingsCard.Card && IsPlain(card)))
            {
                RequireRows(card, source.Origin);
            }
        }

        WarnOfPlainAmongCards();
        return [.. findings.Try(ReadTitle) ?? []];
    }

    // In a folder of cards, a file with a plain name such as contracts.csv may be unrelated to the study.
    private void WarnOfPlainAmongCards()
    {
        if (DeckReader.Cards.Any(card => !card.IsOptional && IsPlain(card)))
        {
            return;
        }

        foreach (var card in DeckReader.Cards.Where(IsPlain))
        {
            findings.WarnSeriously(
                found[card]!.Origin,
                $"it is read as the card {card.Name}, and as a plain table it makes modern rules the default.",
                $"If that is not meant, move it away, or name it {card.FileName}."
            );
        }
    }

    private void RequireRows(Card card, Place table)
    {
        if ((card == SettingsCard.Card || card == AreaCard.Card) && rows[card] is [])
        {
            string name = found.ContainsKey(card) && IsPlain(card) ? "the table" : card.Name;
            findings.Fail(table.At(1, 1), $"{name} has no rows. Add at least one.");
        }
    }

    private List<Row>? Read(Card card)
    {
        if (found[card] is not { } source)
        {
            if (card.IsOptional || (HasPlainTables && card != UnitFormat.Card))
            {
                return [];
            }

            throw tables.Missing(HasPlainTables || tables.Folder is null ? card.PlainName! : card.Name);
        }

        if (card == SettingsCard.Card && IsPlain(card))
        {
            return new SettingsList(titleOfSettings, findings).Read(source);
        }

        var reader = new CardReader(card, IsPlain(card), findings);
        var table = source.Open(reader.Header.Choose);
        int ownHeadings = table.Header?.Cells.Count(cell => reader.Header.Find(cell) is not null) ?? 0;
        if (ownHeadings >= card.FewestOwnHeadings)
        {
            return reader.Read(table);
        }

        string headings = string.Join(
            ',',
            card.Columns.Where(column => column != Column.Serial).Take(HeadingsShown).Select(column => column.Heading)
        );
        findings.WarnSeriously(table.Origin, $"it is ignored, since it has no header such as {headings}.");
        return [];
    }

    private string[] ReadTitle()
    {
        if (tables.Folder?.Find(TitleFile.Name) is { } path)
        {
            return [.. TitleFile.Read(path, findings), .. titleOfSettings];
        }

        bool hasWorkbooks = found.Values.OfType<TableSource>().Any(table => Workbook.IsNamedAsOne(table.Origin.File));
        if (!HasPlainTables && !hasWorkbooks && tables.Folder is not null)
        {
            throw tables.Missing(Path.GetFileNameWithoutExtension(TitleFile.Name));
        }

        return [.. titleOfSettings];
    }
}
