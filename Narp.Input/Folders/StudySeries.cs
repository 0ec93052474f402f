using Narp.Input.Cards;
using Narp.Input.Loads;
using Narp.Input.SeriesFiles;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Folders;

/// <summary>Reads a study's loads, and makes its profiles ready for the cells that name them.</summary>
internal sealed class StudySeries(StudyTables tables, StudyCards cards, StudySource source, ISeriesSupply supply)
{
    private readonly Findings findings = source.Findings;
    private readonly SeriesSource[] sources = SourcesCard.Read(cards.Rows(SourcesCard.Card));

    /// <summary>Null if the loads could not be read.</summary>
    public ProfileLibrary? Profiles { get; private set; }

    public List<SeriesOrigin> Loads { get; } = [];

    public Study AddLoads(Study study)
    {
        var settings = cards.Rows(SettingsCard.Card).FirstOrDefault();
        int problemCount = findings.Problems.Count;
        var hints = TimeSettings.Read(settings, hasWeights: cards.Rows(WeatherCard.Card).Count > 0);
        string[] areas = [.. study.Areas.Select(area => area.Name).Distinct()];
        var byKind = sources.ToLookup(row => areas.Contains(row.Name, StringComparer.OrdinalIgnoreCase));
        var request = new LoadRequest(areas, hints, [.. byKind[true]], PlaceOfLoad)
        {
            AreAreasImplied = cards.IsLeftOut(AreaCard.Card),
            PlaceOfName = PlaceOfImpliedArea,
        };

        // After an invalid step or zone, reading the loads would only give misleading problems.
        bool canRead = areas.Length > 0 && findings.Problems.Count == problemCount && cards.WasRead(SourcesCard.Card);
        if (!canRead || findings.Try(() => supply.Loads(request)) is not { } loads)
        {
            return study;
        }

        if (settings is not null)
        {
            TimeSettings.WarnOfIneffective(settings, loads.Frame);
        }

        Loads.AddRange(loads.Origins.Where(origin => areas.Contains(origin.Name)));
        WarnOfPeaksWithoutLoad(study.Areas, loads);
        var timeline = WeatherCard.Weigh(loads.Frame, cards.Rows(WeatherCard.Card), source);
        Profiles = findings.Try(() => OpenProfiles(loads.Frame, hints, [.. byKind[false]]));
        return study with
        {
            Timeline = timeline,
            Areas =
            [
                .. study.Areas.Select(area => area with { Load = loads.ByArea.GetValueOrDefault(area.Name) ?? 0 }),
            ],
        };
    }

    /// <summary>Records the series' origins and warns of unused ones. Call it after all cards are read.</summary>
    public void Finish()
    {
        if (Profiles is null)
        {
            return;
        }

        source.Series = [.. Loads, .. Profiles.AllOrigins];
        supply.Finish(Profiles);
        foreach (var row in sources.Where(row => !source.Series.Any(series => Names.AreSame(series.Name, row.Name))))
        {
            findings.WarnSeriously(
                row.Place,
                $"'{row.Name}' is neither an area nor a profile that a cell names, so this row is not used."
            );
        }
    }

    private Place PlaceOfLoad(string area) =>
        new(Path.Combine(tables.BaseFolder, LoadTable.Name, area + TableFiles.CsvExtension));

    private Place? PlaceOfImpliedArea(string area)
    {
        var cells = cards.IsLeftOut(AreaCard.Card) ? cards.CellsThatNameAreas() : [];
        var naming = cells.Where(cell => Names.AreSame(cell.Row.Name(cell.Column), area));
        return naming.Select(cell => (Place?)cell.Row.PlaceOf(cell.Column)).FirstOrDefault();
    }

    private ProfileLibrary OpenProfiles(Frame frame, TimeHints hints, SeriesSource[] own)
    {
        var followingLoad = hints with
        {
            UsualStep = frame.Timeline.Step,
            IsStepGiven = false,
            SplitsYears = frame.HasSeveralYears && hints.SplitsYears,
        };
        return supply.Profiles(frame, followingLoad, own);
    }

    private void WarnOfPeaksWithoutLoad(ImmutableArray<Area> areas, LoadSet loads)
    {
        foreach (var (area, row) in areas.Zip(cards.Rows(AreaCard.Card)))
        {
            if (row.Sheet.IsPlain && area.PeakMw == 0 && loads.ByArea.GetValueOrDefault(area.Name)?.Max > 0)
            {
                findings.WarnSeriously(
                    row.PlaceOf(AreaCard.Name),
                    $"area '{area.Name}' has a PEAK of 0, so its load is dropped.",
                    $"Leave the cell empty to use it as written."
                );
            }

            if (area.PeakMw is double peakMw && !row.IsChanged(AreaCard.Peak) && supply.ChangesPeakOf(area.Name))
            {
                findings.WarnSeriously(
                    row.PlaceOf(AreaCard.Peak),
                    $"the scenario's load of '{area.Name}' has another peak than the study's, but is scaled to this PEAK of {peakMw} MW.",
                    $"To change that too, give PEAK in the scenario's areas.csv."
                );
            }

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
}
