using Narp.Input.Cards;
using Narp.Input.Loads;
using Narp.Input.Resources;
using Narp.Input.Scenarios;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Folders;

/// <summary>Puts a study together from its cards and loads, noting which row each item came from.</summary>
/// <remarks>The order matters: areas, profiles and units are read before the cards that name them.</remarks>
internal sealed class StudyAssembler(
    StudyTables tables,
    StudySource source,
    ISeriesSupply supply,
    ScenarioTables? scenario = null
)
{
    private readonly Findings findings = source.Findings;
    private readonly StudyCards cards = new(tables, scenario);
    private readonly References references = new();

    private Row? SettingsRow => cards.Rows(SettingsCard.Card).FirstOrDefault();

    /// <summary>Null if there are no areas to build on; the cause has then been reported.</summary>
    public Study? Assemble()
    {
        var areas = ReadAreas();
        var settings = ReadSettings([.. areas.Select(area => area.Name)]);
        var study = new Study(Timeline.Hourly(1), areas, []) { Title = cards.Title, Settings = settings };

        var series = new StudySeries(tables, cards, source, supply);
        study = series.AddLoads(study);
        references.Profiles = series.Profiles;
        references.OnlyArea = areas is [var only] ? only.Name : null;
        study = AddOperatorTables(study);
        study = AddUnits(study);
        study = AddOwners(study);
        study = AddNetwork(study);
        foreach (var format in ResourceFormat.Fleet)
        {
            study = AddResources(study, format);
        }

        series.Finish();
        WarnOfUnreadTables();
        return areas.IsEmpty ? null : study;
    }

    /// <param name="list">The property of the study that is to hold the items.</param>
    private ImmutableArray<T> Items<T>(Card card, string list, Func<Row, References, T> read) =>
        Items(card, list, (Row row, int _) => read(row, references));

    private ImmutableArray<T> Items<T>(Card card, string list, Func<Row, int, T> read) =>
        Items(cards.Rows(card), list, read);

    private ImmutableArray<T> Items<T>(List<Row> rows, string list, Func<Row, int, T> read)
    {
        List<T> items = [];
        foreach (var row in rows)
        {
            source.Register(list, items.Count, row);
            items.Add(read(row, items.Count));
        }

        return [.. items];
    }

    private Settings ReadSettings(string[] areas)
    {
        var given = Items(SettingsCard.Card, nameof(Study.Settings), (Row row, int _) => SettingsCard.Read(row, areas));
        var settings = given.FirstOrDefault() ?? (cards.HasPlainTables ? SettingsCard.PlainDefaults : new Settings());
        bool isModern = cards.HasPlainTables || TimeSettings.GivesZone(SettingsRow);
        return isModern && !SettingsCard.Gives(SettingsRow, Setting.Rules)
            ? settings with
            {
                Rules = Rules.Modern,
            }
            : settings;
    }

    /// <summary>Without a table of areas, the areas are those that the units and the ties name.</summary>
    private ImmutableArray<Area> ReadAreas()
    {
        if (!cards.IsLeftOut(AreaCard.Card) || cards.Rows(AreaCard.Card).Count > 0)
        {
            return Items(AreaCard.Card, nameof(Study.Areas), AreaCard.Read);
        }

        string[] names =
        [
            .. ImpliedAreas.NamesIn(cards.CellsThatNameAreas()).Select(references.Areas.Declare).Distinct(),
        ];
        if (!cards.WasRead(UnitFormat.Card) || !cards.WasRead(TieCard.Card))
        {
            return [];
        }

        return names.Length == 0 ? [new Area(LoadTable.UnnamedArea, 0)] : [.. names.Select(name => new Area(name, 0))];
    }

    private Study AddOperatorTables(Study study)
    {
        var areas = study.Areas;
        if (areas.IsEmpty)
        {
            return study;
        }

        var steps = new Names();
        var areaRows = cards.Rows(AreaCard.Card);
        var levelRows = ForecastCard.WithAreaColumns(cards.Rows(ForecastCard.Card), areas, references);
        return study with
        {
            Areas =
                areaRows.Count == 0
                    ? areas
                    : [.. areas.Zip(areaRows, (area, row) => AreaCard.AddSeries(area, row, references))],
            ForecastLevels = Items(levelRows, nameof(Study.ForecastLevels), (row, _) =>
                ForecastCard.Read(row, areas, references)
            ),
            EmergencySteps = Items(EmergencyCard.Card, nameof(Study.EmergencySteps), (Row row, int _) =>
                EmergencyCard.Read(row, steps, references)
            ),
            OutageCurves = Items(OutageCurveCard.Card, nameof(Study.OutageCurves), OutageCurveCard.Read),
            Standards = Items(StandardCard.Card, nameof(Study.Standards), StandardCard.Read),
        };
    }

    private Study AddUnits(Study study)
    {
        study = AddResources(study, UnitFormat.Definition);
        if (cards.WasRead(UnitFormat.Card))
        {
            UnitFormat.WarnOfGaps(cards.Rows(UnitFormat.Card), cards.PlaceOf(UnitFormat.Card), references, findings);
        }

        return study;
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
            Ties = Items(TieCard.Card, nameof(Study.Ties), (Row row, int index) =>
                TieCard.Read(row, index, references)
            ),
            DeratingRules = Items(DeratingCard.Card, nameof(Study.DeratingRules), DeratingCard.Read),
            InterfaceLimits = Items(InterfaceCard.Card, nameof(Study.InterfaceLimits), InterfaceCard.Read),
            FlowLimits = Items(FlowLimitCard.Card, nameof(Study.FlowLimits), new FlowLimitCard().Read),
        };

        if (
            cards.Rows(TieCard.Card) is [{ Sheet.IsPlain: true }, ..] rows
            && !SettingsCard.Gives(SettingsRow, Setting.Network)
        )
        {
            study = study with
            {
                Settings = study.Settings with { Network = TieCard.ImpliedNetwork(study.Ties, rows) },
            };
        }

        // Rows that refer to an unreadable card are dropped, since they would only repeat that card's problem.
        bool canRefer = cards.WasRead(UnitFormat.Card) && cards.WasRead(TieCard.Card);
        return canRefer
            ? study
            : study with
            {
                DeratingRules = [],
                InterfaceLimits = [],
                FlowLimits = [],
                OutageCurves = [],
            };
    }

    // Most plain tables are optional, so one with a misspelled name would go unnoticed.
    private void WarnOfUnreadTables()
    {
        if (findings.Problems.Count > 0 || !cards.HasPlainTables || scenario is not null)
        {
            return;
        }

        foreach (var table in tables.Unasked().Where(table => !Names.AreSame(table.Label, TitleFile.Name)))
        {
            findings.Warn(table, $"narp has no table of this name, and ignores it.");
        }
    }
}
