using Narp.Input.Cards;
using Narp.Input.Decks;
using Narp.Input.Resources;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Folders;

/// <summary>The rows of all the cards in a folder. The Fortran's cards come from CSV files or from its decks.</summary>
internal sealed class StudyCards
{
    // Null for a card that could not be read.
    private readonly Dictionary<Card, List<Row>?> rows = [];

    public StudyCards(StudyFolder folder, Findings findings)
    {
        string? deck = ChooseDeck(folder, findings);
        var csv = new CsvCardReader(folder, findings);
        ICardSource classic = deck is null ? csv : new DeckReader(deck, folder.Find(DeckReader.ChangeNames), findings);
        foreach (var card in DeckReader.Cards)
        {
            rows[card] = classic.Rows(card);
        }

        foreach (var card in NewerCards)
        {
            rows[card] = csv.Rows(card);
        }

        Card[] needRows = [SettingsCard.Card, AreaCard.Card];
        foreach (var card in needRows.Where(card => rows[card] is []))
        {
            string path = deck ?? folder.Find(card.FileName)!;
            findings.Fail(new Place(path, 1, 1), $"{card.Name} has no rows. Add at least one.");
        }

        Title = classic.Title();
        CsvFiles = csv.Files;
    }

    public ImmutableArray<string> Title { get; }

    public List<CsvFile> CsvFiles { get; }

    private static Card[] NewerCards =>
        [InterfaceCard.Card, .. ResourceFormat.Fleet.Select(format => format.Card), WeatherCard.Card];

    public static bool AreIn(StudyFolder folder) =>
        HasCsvCards(folder) || folder.Find(DeckReader.BaseNames) is not null;

    /// <summary>False if the card could not be read, which has then been reported.</summary>
    public bool WasRead(Card card) => rows[card] is not null;

    public List<Row> Rows(Card card) => rows[card] ?? [];

    private static bool HasCsvCards(StudyFolder folder)
    {
        var names = DeckReader.Cards.Select(card => card.FileName).Append(TitleFile.Name);
        return names.Any(name => folder.Find(name) is not null);
    }

    /// <summary>The path of the deck to read, or null to read the CSV cards.</summary>
    private static string? ChooseDeck(StudyFolder folder, Findings findings)
    {
        const string BothPresent = "Both CSV cards and the deck INPUTB are present; the CSV cards are used.";

        bool hasCsvCards = HasCsvCards(folder);
        string? deck = folder.Find(DeckReader.BaseNames);
        if (hasCsvCards)
        {
            findings.Notes.Add(deck is null ? "Read the CSV cards." : BothPresent);
            return null;
        }

        if (deck is null)
        {
            throw new StudyException(
                "this folder holds no study: it has neither the CSV cards (ZZMC.csv and so on) nor the deck INPUTB. "
                    + "`narp init` makes an example.",
                folder.Location
            );
        }

        findings.Notes.Add("Read the decks.");
        return deck;
    }
}
