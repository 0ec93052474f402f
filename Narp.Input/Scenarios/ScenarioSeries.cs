using Narp.Input.Cards;
using Narp.Input.Loads;
using Narp.Input.SeriesFiles;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Scenarios;

/// <summary>A scenario's series: its own where it has them, and otherwise its study's.</summary>
internal sealed class ScenarioSeries : ISeriesSupply
{
    /// <summary>Peaks that differ by less than this share are the same but for rounding.</summary>
    private const double SamePeakShare = 1e-3;

    private readonly StudyTables tables;
    private readonly Findings findings;
    private readonly SeriesReader shared;
    private readonly ChangeList changes;
    private readonly SeriesSource[] sources;
    private readonly Dictionary<string, Series> ownLoads = [];
    private SeriesFinder? profileFinder;

    public ScenarioSeries(StudyTables tables, SeriesReader shared, ChangeList changes)
    {
        this.tables = tables;
        this.shared = shared;
        this.changes = changes;
        findings = tables.Findings;
        var source = tables.First(SourcesCard.Card.SourcesIn(tables));
        var rows = source is null
            ? null
            : findings.Try(() => new CardReader(SourcesCard.Card, isPlain: false, findings).Read(source));
        sources = SourcesCard.Read(rows ?? []);
    }

    public LoadSet? Loads(LoadRequest request)
    {
        var own = request with
        {
            Sources = Array.FindAll(sources, source =>
                request.Areas.Contains(source.Name, StringComparer.OrdinalIgnoreCase)
            ),
            AreAreasImplied = true,
        };
        var eei = new EeiReader(tables.Folder!, findings);
        var finder = new SeriesFinder(LoadTable.Name, tables, own.Sources, request.Areas);
        string[] given = new LoadTable(finder, own, findings).AreasGiven();
        if (given.Length == 0 && (eei.FindLeei() is not null || eei.HasFileOfAny(request.Areas)))
        {
            return Noted(LoadReader.Read(tables, own));
        }

        if (given.Length == 0 && finder.Origin is { } unused)
        {
            findings.Fail(
                unused,
                $"it has no load for any of the areas, so it would change nothing. Name each series as its area."
            );
        }

        // A scenario can change the study's timeline only if it replaces the loads of all areas.
        var table = new LoadTable(finder, own with { Areas = given }, findings);
        if (given.Length == request.Areas.Length)
        {
            return Noted(table.Read());
        }

        var kept = shared.Loads(request with { Areas = [.. request.Areas.Except(given)] });
        return kept is null || given.Length == 0 ? kept : Joined(kept, Noted(table.ReadOn(kept.Frame))!);
    }

    public ProfileLibrary Profiles(Frame frame, TimeHints hints, SeriesSource[] sources)
    {
        profileFinder = new SeriesFinder(ProfileLibrary.Name, tables, this.sources, []);
        return new ProfileLibrary(profileFinder, frame, hints, findings)
        {
            Fallback = shared.Profiles(frame, hints, sources),
        };
    }

    public bool ChangesPeakOf(string area) =>
        ownLoads.TryGetValue(area, out var own)
        && shared.OwnLoads.ByArea.TryGetValue(area, out var replaced)
        && Math.Abs(own.Max - replaced.Max) > SamePeakShare * replaced.Max;

    public void Finish(ProfileLibrary profiles)
    {
        const string Advice = "Name it as the profile that it replaces, or name it in a cell.";
        profiles.Origins.ForEach(origin => changes.Add(ProfileLibrary.Name, "gives", origin.Name));
        if (profiles.HasFailed)
        {
            return;
        }

        foreach (var file in profileFinder!.UnusedFiles)
        {
            findings.Fail(file, $"no cell names a profile of this file, so it would change nothing. {Advice}");
        }

        if (profileFinder.HasMain && !profiles.Origins.Exists(origin => origin.Place.At(null) == profileFinder.Origin))
        {
            findings.Fail(
                profileFinder.Origin!.Value,
                $"no cell names any of its profiles, so it would change nothing. {Advice}"
            );
        }
        else if (profileFinder.Main?.Unused().ToArray() is [_, ..] unused)
        {
            findings.WarnSeriously(
                profileFinder.Origin!.Value,
                $"no cell names these, so they change nothing: {Findings.QuoteFirstFew(unused)}."
            );
        }

        var used = ownLoads.Keys.Concat(profiles.Origins.Select(origin => origin.Name));
        foreach (var source in sources.ExceptBy(used, source => source.Name, StringComparer.OrdinalIgnoreCase))
        {
            findings.Fail(
                source.Place,
                $"'{source.Name}' is no area or profile that the scenario has a series for. Correct it, or give its FILE."
            );
        }
    }

    private static LoadSet Joined(LoadSet kept, LoadSet own) =>
        new(kept.Frame, own.ByArea.UnionBy(kept.ByArea, load => load.Key).ToDictionary())
        {
            Origins = [.. own.Origins.UnionBy(kept.Origins, origin => origin.Name)],
        };

    private LoadSet? Noted(LoadSet? loads)
    {
        foreach (var (area, load) in loads?.ByArea ?? [])
        {
            ownLoads[area] = load;
            changes.Add(LoadTable.Name, "gives", area);
        }

        return loads;
    }
}
