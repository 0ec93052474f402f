using Narp.Input.SeriesFiles;
using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <summary>Reads the areas' loads from tables. The loads define the study's timeline.</summary>
internal sealed class LoadTable(SeriesFinder finder, LoadRequest request, Findings findings)
{
    public const string Name = "loads";

    /// <summary>The name of the only area, in a study that names no areas.</summary>
    public const string UnnamedArea = "SYSTEM";

    private static readonly string[] ValueWords =
    [
        "LOAD",
        "DEMAND",
        "MW",
        "VALUE",
        "LAST",
        "CONSOMMATION",
        "VERBRAUCH",
    ];

    /// <summary>Null if an area has no load, which has then been reported.</summary>
    public LoadSet? Read()
    {
        var found = FindAll();
        if (found.Count < request.Areas.Length)
        {
            return null;
        }

        Track[] tracks =
        [
            .. found.Values.Select(series => series.Track).Distinct<Track>(ReferenceEqualityComparer.Instance),
        ];
        var frame = new FrameBuilder(new CommonTimes(tracks, findings).Find(), findings).Build(
            request.Hints.SplitsYears
        );
        var checks = new FrameChecks(frame, findings);
        checks.CheckHorizon();
        checks.CheckClock(isZoneGiven: request.Hints.StudyZone is not null);
        return Pair(found, frame);
    }

    /// <summary>Reads the loads onto time steps that other loads have already defined.</summary>
    public LoadSet ReadOn(Frame frame) => Pair(FindAll(), frame);

    public string[] AreasGiven() => Array.FindAll(request.Areas, area => Find(area) is not null);

    private LoadSet Pair(Dictionary<string, FoundSeries> found, Frame frame)
    {
        WarnOfUnused();
        var pairing = new Pairing(frame, findings);
        var loads = found.ToDictionary(area => area.Key, area => ReadLoad(area.Key, area.Value, frame, pairing));
        return new LoadSet(frame, loads)
        {
            Origins = [.. found.Select(area => pairing.OriginOf(area.Key, area.Value, loads[area.Key]))],
        };
    }

    private Dictionary<string, FoundSeries> FindAll()
    {
        Dictionary<string, FoundSeries> found = [];
        foreach (string area in request.Areas)
        {
            if (Find(area) is { } series)
            {
                found.Add(area, series);
            }
            else
            {
                ReportMissing(area);
            }
        }

        return found;
    }

    private FoundSeries? Find(string area)
    {
        var query = new SeriesQuery(area, request.Hints) { ValueWords = ValueWords };
        return finder.Find(query) ?? FindOnlyOne(query);
    }

    /// <summary>A study of one area may have a table of one series, whatever its heading.</summary>
    private FoundSeries? FindOnlyOne(SeriesQuery query)
    {
        if (request.Areas.Length > 1 || finder.Main is not { } table || !table.HasOneSeries(query))
        {
            return null;
        }

        var series = table.Find(query);
        if (series.Column != table.Grid.DayValues && query.Name != UnnamedArea)
        {
            findings.Warn(
                table.Grid.PlaceOfHeading(series.Column),
                $"this column is taken as the load of area '{query.Name}'. Give it that name."
            );
        }

        return series;
    }

    private void ReportMissing(string area)
    {
        // Without a table of areas, the name may be a typo in the cell that introduced it.
        if (request.PlaceOfName(area) is { } cell)
        {
            findings.Fail(cell, $"area '{area}' has no load. Correct the name if it is a slip.");
        }

        if (finder.Main?.Grid is { } grid)
        {
            findings.Fail(
                grid.Header with
                {
                    Column = grid.Columns.Max(column => column.Index) + 2,
                },
                $"the header has no column for area '{area}'. Add it, with zeros if the area has no load,",
                $"or say in sources.csv which column it is."
            );
            return;
        }

        findings.Fail(
            request.PlaceOfFile(area),
            $"the load of area '{area}' is missing. Add this file, or say in sources.csv where it is."
        );
    }

    private void WarnOfUnused()
    {
        if (finder.Main is { } table && table.Unused().ToArray() is [_, ..] unused)
        {
            var warning = table.Grid.Header.Says(
                $"these name no area and are ignored: {Findings.QuoteFirstFew(unused)}."
            );

            // Without a table of areas, an area that has load but no units or ties would be dropped unnoticed.
            findings.Warnings.Add(warning with { IsSerious = request.AreAreasImplied });
        }

        foreach (var file in finder.UnusedFiles)
        {
            findings.WarnSeriously(
                file,
                $"no area takes its load from this file. Name it after one, or give it in sources.csv."
            );
        }
    }

    private Series ReadLoad(string area, FoundSeries series, Frame frame, Pairing pairing)
    {
        int problemCount = findings.Problems.Count;
        double[] loadMw = pairing.ValuesOf(series);
        var load = Series.Adopt(loadMw);
        if (load.Min < 0)
        {
            int negative = Array.FindIndex(loadMw, value => value < 0);
            findings.Fail(
                pairing.PlaceOf(series, negative),
                $"the load {loadMw[negative]} is negative.",
                $"Give 0 or more, and model generation as a unit with a profile."
            );
            return 0;
        }

        WarnOfUnit(series);
        if (findings.Problems.Count == problemCount)
        {
            new Outliers(loadMw, frame.Timeline.Step).Warn(
                area,
                frame.Describe,
                step => pairing.PlaceOf(series, step),
                findings
            );
        }

        return load;
    }

    private void WarnOfUnit(FoundSeries series)
    {
        if (SeriesUnits.OtherThanMw(series) is { } unit)
        {
            findings.WarnSeriously(
                series.Track.Grid.PlaceOfHeading(series.Column),
                $"the table says {unit}, but the numbers are taken as MW.",
                $"Convert them, or give the area its PEAK in MW."
            );
        }
    }
}
