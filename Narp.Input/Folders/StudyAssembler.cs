using Narp.Input.Cards;
using Narp.Input.Loads;
using Narp.Input.Resources;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Folders;

/// <summary>Puts a study together from its cards and loads, noting which row each item came from.</summary>
/// <remarks>The order matters: areas, profiles and units are read before the cards that name them.</remarks>
internal sealed class StudyAssembler(StudyFolder folder, StudySource source)
{
    private readonly Findings findings = source.Findings;
    private readonly StudyCards cards = new(folder, source.Findings);
    private readonly References references = new();

    /// <summary>Null if there are no areas to build on; the cause has then been reported.</summary>
    public Study? Assemble()
    {
        var settings = Items(SettingsCard.Card, nameof(Study.Settings), (row, _) => SettingsCard.Read(row));
        var areas = Items(AreaCard.Card, nameof(Study.Areas), AreaCard.Read);
        var study = new Study(Timeline.Hourly(1), areas, [])
        {
            Title = cards.Title,
            Settings = settings.FirstOrDefault() ?? new Settings(),
        };

        study = AddLoads(study);
        study = AddResources(study, UnitFormat.Definition);
        study = AddOwners(study);
        study = AddNetwork(study);
        foreach (var format in ResourceFormat.Fleet)
        {
            study = AddResources(study, format);
        }

        return areas.IsEmpty ? null : study;
    }

    /// <param name="list">The property of the study that is to hold the items.</param>
    private ImmutableArray<T> Items<T>(Card card, string list, Func<Row, References, T> read)
    {
        List<T> items = [];
        foreach (var row in cards.Rows(card))
        {
            source.Register(list, items.Count, row);
            items.Add(read(row, references));
        }

        return [.. items];
    }

    /// <summary>Also reads the profiles, which follow the timeline of the loads.</summary>
    private Study AddLoads(Study study)
    {
        var loads = study.Areas.IsEmpty ? null : ReadLoads(study.Areas);
        if (loads is null)
        {
            references.Profiles = null;
            return study;
        }

        WarnOfPeaksWithoutLoad(study.Areas, loads);
        var timeline = WeatherCard.Weigh(loads.Timeline, cards.Rows(WeatherCard.Card), source);
        references.Profiles = findings.Try(() => new ProfileTable(folder, findings, cards.CsvFiles).Read(timeline));
        return study with
        {
            Timeline = timeline,
            Areas =
            [
                .. study.Areas.Select(area => area with { Load = loads.ByArea.GetValueOrDefault(area.Name) ?? 0 }),
            ],
        };
    }

    private LoadSet? ReadLoads(ImmutableArray<Area> areas)
    {
        var settingsRow = cards.Rows(SettingsCard.Card).FirstOrDefault();
        var request = new LoadRequest(
            Areas: [.. areas.Select(area => area.Name).Distinct()],
            Step: settingsRow is null ? null : SettingsCard.ReadStep(settingsRow),
            SplitsYears: cards.Rows(WeatherCard.Card).Count > 0
        );
        return findings.Try(() => new LoadReader(folder, findings, cards.CsvFiles).Read(request));
    }

    private void WarnOfPeaksWithoutLoad(ImmutableArray<Area> areas, LoadSet loads)
    {
        foreach (var (area, row) in areas.Zip(cards.Rows(AreaCard.Card)))
        {
            if (area.PeakMw > 0 && loads.ByArea.GetValueOrDefault(area.Name)?.Max == 0)
            {
                row.Warn(
                    AreaCard.Name,
                    $"area '{area.Name}' has a peak of {area.PeakMw} MW but no hourly load,",
                    $"so it is simulated without load."
                );
            }
        }
    }

    private Study AddResources(Study study, ResourceFormat format) =>
        format.List.Set(study, Items(format.Card, format.List.Property, format.ReadRow));

    private Study AddOwners(Study study)
    {
        // Without the units or the areas, each row of owners would only repeat that problem.
        if (!cards.WasRead(UnitFormat.Card) || study.Areas.IsEmpty)
        {
            return study;
        }

        return OwnershipCard.AddOwners(study, cards.Rows(OwnershipCard.Card), references, source);
    }

    private Study AddNetwork(Study study)
    {
        study = study with
        {
            Contracts = Items(ContractCard.Card, nameof(Study.Contracts), ContractCard.Read),
            Ties = Items(TieCard.Card, nameof(Study.Ties), TieCard.Read),
            DeratingRules = Items(DeratingCard.Card, nameof(Study.DeratingRules), DeratingCard.Read),
            InterfaceLimits = Items(InterfaceCard.Card, nameof(Study.InterfaceLimits), InterfaceCard.Read),
        };

        // What refers to a card that could not be read would only repeat that problem.
        bool canRefer = cards.WasRead(UnitFormat.Card) && cards.WasRead(TieCard.Card);
        return canRefer ? study : study with { DeratingRules = [], InterfaceLimits = [] };
    }
}
