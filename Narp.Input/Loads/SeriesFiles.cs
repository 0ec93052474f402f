using System.Runtime.InteropServices;
using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <summary>Reads loads.csv, which sets the timeline, and profiles.csv, which must follow it.</summary>
internal sealed class SeriesFiles(StudyFolder folder, Findings findings, List<CsvFile> siblings)
{
    public LoadSet ReadLoads(string path, LoadRequest request)
    {
        var areas = request.Areas.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var csv = Open(
            path,
            cells => cells.Count(cell => areas.Contains(Names.Unquote(cell)) || SeriesFile.IsTimeHeading(cell)),
            "a column for each area, named as in ZZLD"
        );
        var file = new SeriesFile(csv, areas.Contains, findings);
        foreach (string area in request.Areas.Where(area => !file.Series.ContainsKey(area)))
        {
            findings.Fail(
                new Place(path, file.HeaderLine, csv.Header!.Value.Cells.Length + 1),
                $"the header has no column for area '{area}'. Add it, with zeros if the area has no load."
            );
        }

        if (file.Ignored.Length > 0)
        {
            findings.Warn(
                new Place(path, file.HeaderLine),
                $"these columns name no area and are ignored: {string.Join(", ", file.Ignored.Take(10).Select(name => Findings.Quote(name)))}."
            );
        }

        var timeline = new TimelineReader(file, findings).Read(request.Step, request.SplitsYears);
        CheckHorizon(file, timeline);
        return new LoadSet(
            timeline,
            request
                .Areas.Where(file.Series.ContainsKey)
                .ToDictionary(area => area, area => ReadLoad(file, area, timeline))
        );
    }

    public Dictionary<string, Series> ReadProfiles(Timeline timeline)
    {
        if (folder.Find(SeriesFile.Profiles) is not { } path)
        {
            return [];
        }

        var csv = Open(path, ScoreAsProfileHeader, "a name for each profile");
        var remarks = TextColumns(csv);
        var file = new SeriesFile(
            csv,
            heading => heading.Length > 0 && !SeriesFile.IsTimeHeading(heading) && !remarks.Contains(heading),
            findings
        );
        if (file.Lines.Count != timeline.StepCount)
        {
            throw Findings.Refusal(
                file.PlaceOfTime(Math.Max(0, file.Lines.Count - 1)),
                $"the file has {file.Lines.Count:N0} rows, but the load has {timeline.StepCount:N0} steps. Give one row for each."
            );
        }

        CheckPairing(file, timeline);
        return file.Series.ToDictionary(
            column => column.Key,
            column => Series.Of(CollectionsMarshal.AsSpan(column.Value.Values)),
            StringComparer.OrdinalIgnoreCase
        );
    }

    // Profiles may have any name, so the header is the widest row that is mostly words.
    private static int ScoreAsProfileHeader(string[] cells)
    {
        int filled = cells.Count(cell => cell.Length > 0);
        int words = cells.Count(cell =>
            cell.Any(char.IsLetter) && !double.TryParse(cell, CultureInfo.InvariantCulture, out _)
        );
        return 2 * words >= filled && !cells.Any(cell => cell.AsSpan().ContainsAny(';', '\t')) ? filled : 0;
    }

    /// <summary>The headings of the columns that start without any number, such as remarks.</summary>
    private static HashSet<string> TextColumns(CsvFile csv)
    {
        var first = csv.Body().Take(100).ToList();
        bool IsNumber(string? cell) => csv.ReadNumber(cell.AsSpan().TrimEnd("% "), out _) != NumberReading.NotANumber;
        return
        [
            .. csv.Header!.Value.Cells.Where(
                    (_, column) => !first.Any(row => IsNumber(row.Cells.ElementAtOrDefault(column)))
                )
                .Select(Names.Unquote),
        ];
    }

    private CsvFile Open(string path, Func<string[], int> score, string headings)
    {
        var csv = new CsvFile(new TextFile(path, TextFile.MostSeriesBytes, findings), score, siblings);
        if (csv.Header is null)
        {
            throw Findings.Refusal(new Place(path, 1, 1), $"no header row is found. Start the file with {headings}.");
        }

        return csv;
    }

    private Series ReadLoad(SeriesFile file, string area, Timeline timeline)
    {
        var (column, values) = file.Series[area];
        if (values.FindIndex(value => value < 0) is >= 0 and int step)
        {
            findings.Fail(
                file.PlaceOf(step, column),
                $"the load {values[step]} is negative. Give 0 or more, and model generation as a unit with a profile."
            );
            return 0;
        }

        int first = 0;
        foreach (var year in timeline.WeatherYears)
        {
            if (timeline.Step == TimeSpan.FromHours(1) && year.StepCount >= 8736)
            {
                DaylightSaving.Warn(
                    area,
                    CollectionsMarshal.AsSpan(values).Slice(first, year.StepCount),
                    hour => file.PlaceOf(first + hour, column),
                    findings
                );
            }

            first += year.StepCount;
        }

        return Series.Of(CollectionsMarshal.AsSpan(values));
    }

    private void CheckHorizon(SeriesFile file, Timeline timeline)
    {
        var last = file.PlaceOfTime(file.Lines.Count - 1);
        if (
            timeline.WeatherYears.FirstOrDefault(year =>
                (timeline.Step * year.StepCount).TotalHours is not (8736 or 8760 or 8784)
            )
            is not { } odd
        )
        {
            return;
        }

        double hours = (timeline.Step * odd.StepCount).TotalHours;
        if (hours is > 8700 and < 8800 && odd.Start is null)
        {
            findings.Fail(
                last,
                $"the load has {hours:N0} hours, which is nearly a year but not 8,736, 8,760 or 8,784. Mend the missing or extra rows, or add a time column if this is meant."
            );
        }
        else
        {
            findings.Warn(last, $"the load covers {hours:#,0.##} hours, not a year. Every index is for that horizon.");
        }
    }

    private void CheckPairing(SeriesFile file, Timeline timeline)
    {
        var own = new TimelineReader(file, findings).Read(
            file.Stamps.Count > 0 ? null : timeline.Step,
            timeline.WeatherYears.Length > 1 && file.Stamps.Count > 0
        );
        bool compared = file.Weathers.Count > 0 || own.WeatherYears[0].Start is not null;
        bool Paired(WeatherYear profile, WeatherYear load) =>
            profile.StepCount == load.StepCount
            && (
                file.Weathers.Count == 0
                || timeline.WeatherYears.Length == 1
                || profile.Name.Equals(load.Name, StringComparison.OrdinalIgnoreCase)
            )
            && (
                profile.Start is null
                || load.Start is null
                || (profile.Start == load.Start && (own.Step == timeline.Step || load.StepCount == 1))
            );
        if (
            compared
            && (
                own.WeatherYears.Length != timeline.WeatherYears.Length
                || !own.WeatherYears.Zip(timeline.WeatherYears, Paired).All(paired => paired)
            )
        )
        {
            throw Findings.Refusal(
                file.PlaceOfTime(0),
                $"its times or weather years differ from those of the load. Give both the same rows, so that they stay paired."
            );
        }
    }
}
