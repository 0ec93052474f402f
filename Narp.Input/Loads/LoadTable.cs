using Narp.Input.SeriesFiles;
using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <summary>Reads the areas' loads from tables. They set the timeline.</summary>
internal sealed class LoadTable(SeriesFinder finder, LoadRequest request, Findings findings)
{
    public const string Name = "loads";

    /// <summary>The one area of a study that names none.</summary>
    public const string UnnamedArea = "SYSTEM";

    public const string SplitAdvice =
        "To make each year one of several weather years, give the setting WEATHER YEARS as yes.";

    // Between these, an undated load is more likely a year with a slip than a horizon that is meant.
    private const double NearlyAYearFromHours = 8700;
    private const double NearlyAYearToHours = 8800;

    private const double SeveralYearsHours = 1.5 * YearHours.Common;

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
    private static readonly string[] OtherUnits = ["KW", "GW", "KWH", "GWH", "TWH"];

    /// <summary>Null if an area has none, which has then been reported.</summary>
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
        CheckHorizon(frame);
        CheckClock(frame);
        WarnOfUnused();

        var pairing = new Pairing(frame, findings);
        var loads = found.ToDictionary(area => area.Key, area => ReadLoad(area.Key, area.Value, frame, pairing));
        return new LoadSet(frame, loads)
        {
            Origins = [.. found.Select(area => area.Value.OriginOf(area.Key, loads[area.Key]))],
        };
    }

    private Dictionary<string, FoundSeries> FindAll()
    {
        Dictionary<string, FoundSeries> found = [];
        foreach (string area in request.Areas)
        {
            var query = new SeriesQuery(area, request.Hints) { ValueWords = ValueWords };
            if ((finder.Find(query) ?? FindOnlyOne(query)) is { } series)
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

            // Without a table of areas, one that has a load but neither units nor ties would go unnoticed.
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

    private void CheckClock(Frame frame)
    {
        var track = frame.Track!;
        if (!track.IsDated)
        {
            string steps = track.Step == KnownChanges.Hour ? "hours" : $"steps of {Spans.Show(track.Step)}";
            findings.Assume(
                track.PlaceOf(0) with
                {
                    Column = null,
                    Heading = null,
                },
                $"the rows have no dates, so they are taken as {steps} from 1 January."
            );
        }
        else if (!track.KnowsYear)
        {
            findings.Assume(
                track.PlaceOf(0),
                $"the times have no year, so the first is taken as {Stamps.Show(track.Runs[0].Start!.Value)}."
            );
        }

        if (track.IsUtc && request.Hints.StudyZone is null && track.Step < TimeSpan.FromDays(1))
        {
            findings.WarnSeriously(
                track.PlaceOf(0),
                $"the times are in UTC, so days end at midnight UTC, and one evening's loss may count as two days.",
                $"Give the setting TIME ZONE, which may be UTC too."
            );
        }
    }

    private void CheckHorizon(Frame frame)
    {
        var timeline = frame.Timeline;
        double HoursOf(WeatherYear year) => (timeline.Step * year.StepCount).TotalHours;

        var odd = timeline.WeatherYears.FirstOrDefault(year => !YearHours.IsYear(HoursOf(year)));
        if (odd is null)
        {
            return;
        }

        double hours = HoursOf(odd);
        var last = frame.Runs.Last(run => run.Weather == odd.Name);
        var end = frame.Track!.PlaceOf(last.First + last.Count - 1);
        string load = frame.HasSeveralYears ? $"weather year '{odd.Name}'" : "the load";
        if (hours is > NearlyAYearFromHours and < NearlyAYearToHours && odd.Start is null)
        {
            findings.Fail(
                end,
                $"{load} has {hours:N0} hours, which is nearly a year but not 8,736, 8,760 or 8,784.",
                $"Mend the missing or extra rows, or add a time column if this is meant."
            );
        }
        else if (hours > SeveralYearsHours)
        {
            string advice = odd.Start is null
                ? $"To make them weather years, name them in a column {TimeHeadings.Weather}."
                : SplitAdvice;
            findings.WarnSeriously(
                end,
                $"{load} covers {hours:#,0.##} hours, not a year. Every index is for all those years together. {advice}"
            );
        }
        else
        {
            findings.Warn(end, $"{load} covers {hours:#,0.##} hours, not a year. Every index is for that horizon.");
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
        string[] words = Names.Words(series.Column.Heading.ToUpperInvariant());
        bool isEnergy = words.Contains("MWH") && series.Track.Step != KnownChanges.Hour;
        if (isEnergy || (words.Length > 1 && words.Any(OtherUnits.Contains)))
        {
            findings.WarnSeriously(
                series.Track.Grid.PlaceOfHeading(series.Column),
                $"the heading names another unit, but the numbers are taken as MW. Convert them, or give the area its PEAK in MW."
            );
        }
    }
}
