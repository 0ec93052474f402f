using Narp.Input.Decks;
using Narp.Input.Loads;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>Puts a study together from its cards and loads, noting which row each item came from.</summary>
internal sealed class StudyAssembler(StudyFolder folder, StudySource source)
{
    private readonly Findings findings = source.Findings;
    private readonly CsvCardReader csv = new(folder, source.Findings);
    private readonly List<string> ownershipOrder = [];
    private readonly References references = new();
    private readonly Dictionary<Card, List<Row>?> cards = [];

    public static bool HoldsStudy(StudyFolder folder) =>
        HasCards(folder) || folder.Find(DeckReader.BaseNames) is not null;

    /// <summary>Null if there are no areas to build on; the cause has then been reported.</summary>
    public Study? Assemble()
    {
        var title = ReadCards();
        var settingsRow = cards[SettingsCard.Card]?.FirstOrDefault();
        var settings = Items(SettingsCard.Card, nameof(Study.Settings), (row, _) => SettingsCard.Read(row))
            .FirstOrDefault()
            ?? new Settings();
        var areas = Items(AreaCard.Card, nameof(Study.Areas), AreaCard.Read);
        var loads = areas.IsEmpty
            ? null
            : ReadLoads(areas, settingsRow is null ? null : SettingsCard.ReadStep(settingsRow));
        references.Profiles = loads is null
            ? null
            : findings.Try(() => new ProfileTable(folder, findings, csv.Files).Read(loads.Timeline));
        var study = new Study(
            loads?.Timeline ?? Timeline.Hourly(1),
            [.. areas.Select(area => area with { Load = loads?.ByArea.GetValueOrDefault(area.Name) ?? 0 })],
            ReadUnits(areas)
        )
        {
            Title = title,
            Settings = settings with { Printouts = settings.Printouts with { OwnershipOrder = [.. ownershipOrder] } },
            Contracts = Items(ContractCard.Card, nameof(Study.Contracts), ContractCard.Read),
            Ties = Items(TieCard.Card, nameof(Study.Ties), TieCard.Read),
            DeratingRules = Items(DeratingCard.Card, nameof(Study.DeratingRules), DeratingCard.Read),
            InterfaceLimits = Items(InterfaceCard.Card, nameof(Study.InterfaceLimits), InterfaceCard.Read),
            Stores = Items(StoreCard.Card, nameof(Study.Stores), StoreCard.Read),
            DemandResponses = Items(DemandResponseCard.Card, nameof(Study.DemandResponses), DemandResponseCard.Read),
        };

        // What refers to a card that could not be read would only repeat that problem.
        bool referable = cards[UnitCard.Card] is not null && cards[TieCard.Card] is not null;
        if (areas.IsEmpty)
        {
            return null;
        }

        if (referable)
        {
            return study;
        }

        return study with
        {
            DeratingRules = [],
            InterfaceLimits = [],
        };
    }

    private static bool HasCards(StudyFolder folder) =>
        DeckReader
            .Cards.Select(card => card.FileName)
            .Append(CsvCardReader.TitleFile)
            .Any(name => folder.Find(name) is not null);

    private ImmutableArray<string> ReadCards()
    {
        bool hasCards = HasCards(folder);
        string? deck = folder.Find(DeckReader.BaseNames);
        if (!hasCards && deck is null)
        {
            throw new StudyException(
                "this folder holds no study: it has neither the CSV cards (ZZMC.csv and so on) nor the deck INPUTB. `narp init` makes an example.",
                folder.Location
            );
        }

        findings.Notes.Add(
            !hasCards ? "Read the decks."
            : deck is null ? "Read the CSV cards."
            : "Both CSV cards and the deck INPUTB are present; the CSV cards are used."
        );
        ICardSource classic = hasCards ? csv : new DeckReader(deck!, folder.Find(DeckReader.ChangeNames), findings);
        foreach (
            var card in DeckReader.Cards.Concat([
                InterfaceCard.Card,
                StoreCard.Card,
                DemandResponseCard.Card,
                WeatherCard.Card,
            ])
        )
        {
            cards[card] = (DeckReader.Cards.Contains(card) ? classic : csv).Rows(card);
        }

        foreach (var card in new[] { SettingsCard.Card, AreaCard.Card }.Where(card => cards[card] is []))
        {
            findings.Fail(
                new Place(deck is not null && !hasCards ? deck : folder.Find(card.FileName)!, 1, 1),
                $"{card.Name} has no rows. Add at least one."
            );
        }

        return classic.Title();
    }

    private ImmutableArray<T> Items<T>(Card card, string list, Func<Row, References, T> read) =>
        [
            .. (cards[card] ?? []).Select(
                (row, index) =>
                {
                    source.Register(list, index, row);
                    return read(row, references);
                }
            ),
        ];

    private LoadSet? ReadLoads(ImmutableArray<Area> areas, TimeSpan? step)
    {
        var weights = cards[WeatherCard.Card] ?? [];
        var loads = findings.Try(() =>
            new LoadReader(folder, findings, csv.Files).Read(
                new LoadRequest([.. areas.Select(area => area.Name).Distinct()], step, weights.Count > 0)
            )
        );
        foreach (
            var (area, row) in areas
                .Zip(cards[AreaCard.Card]!)
                .Where(pair => pair.First.PeakMw > 0 && loads?.ByArea.GetValueOrDefault(pair.First.Name)?.Max == 0)
        )
        {
            findings.Warn(
                row.PlaceOf(AreaCard.Name),
                $"area '{area.Name}' has a peak of {area.PeakMw} MW but no hourly load, so it is simulated without load."
            );
        }

        return loads is null ? null : loads with { Timeline = WeatherCard.Weigh(loads.Timeline, weights, source) };
    }

    private ImmutableArray<Unit> ReadUnits(ImmutableArray<Area> areas)
    {
        var units = Items(UnitCard.Card, nameof(Study.Units), UnitCard.Read).ToBuilder();
        var owned = cards[UnitCard.Card] is null || areas.IsEmpty ? [] : cards[OwnershipCard.Card] ?? [];
        var indexes =
            owned.Count == 0
                ? []
                : units
                    .Index()
                    .DistinctBy(unit => unit.Item.Name)
                    .ToDictionary(unit => unit.Item.Name, unit => unit.Index);
        foreach (var row in owned)
        {
            string name = references.Units.Resolve(row.Name(OwnershipCard.Unit));
            var shares = OwnershipCard.Read(row, [.. areas.Select(area => area.Name)]);
            if (!indexes.TryGetValue(name, out int index))
            {
                row.Fail(OwnershipCard.Unit, $"there is no unit named '{name}'. Correct the name or add the unit.");
            }
            else if (!units[index].OwnershipPercent.IsEmpty)
            {
                row.Fail(OwnershipCard.Unit, $"unit '{name}' has two rows of owners. Keep one.");
            }
            else
            {
                units[index] = units[index] with { OwnershipPercent = shares };
                ownershipOrder.Add(name);
                source.Register(nameof(Study.Units), index, row);
            }
        }

        return units.ToImmutable();
    }
}
