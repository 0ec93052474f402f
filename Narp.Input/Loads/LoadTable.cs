using System.Runtime.InteropServices;
using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <summary>Reads loads.csv, which sets the timeline.</summary>
internal sealed class LoadTable(Findings findings, List<CsvFile> siblings)
{
    // Between these, an undated load is more likely a year with a slip than a horizon that is meant.
    private const double NearlyAYearFromHours = 8700;
    private const double NearlyAYearToHours = 8800;

    public LoadSet Read(string path, LoadRequest request)
    {
        var areas = request.Areas.ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool IsKnown(string heading) => areas.Contains(Names.Unquote(heading)) || SeriesFile.IsTimeHeading(heading);

        var text = new TextFile(path, TextFile.SeriesByteLimit, findings);
        var csv = new CsvFile(text, cells => cells.Count(IsKnown), siblings);
        SeriesFile.RequireHeader(csv, "a column for each area, named as in ZZLD");
        var file = new SeriesFile(csv, areas.Contains, findings);
        CheckColumns(file, path, request.Areas);

        var timeline = new TimelineReader(file, findings).Read(request.Step, request.SplitsYears);
        CheckHorizon(file, timeline);

        var present = request.Areas.Where(file.Columns.ContainsKey);
        return new LoadSet(timeline, present.ToDictionary(area => area, area => ReadLoad(file, area, timeline)));
    }

    private void CheckColumns(SeriesFile file, string path, string[] areas)
    {
        foreach (string area in areas.Where(area => !file.Columns.ContainsKey(area)))
        {
            findings.Fail(
                file.PlaceAfterHeadings,
                $"the header has no column for area '{area}'. Add it, with zeros if the area has no load."
            );
        }

        if (file.Ignored.Count > 0)
        {
            findings.Warn(
                new Place(path, file.HeaderLine),
                $"these columns name no area and are ignored: {Findings.QuoteFirstFew(file.Ignored)}."
            );
        }
    }

    private void CheckHorizon(SeriesFile file, Timeline timeline)
    {
        double HoursOf(WeatherYear year) => (timeline.Step * year.StepCount).TotalHours;

        var odd = timeline.WeatherYears.FirstOrDefault(year => !YearHours.IsYear(HoursOf(year)));
        if (odd is null)
        {
            return;
        }

        double hours = HoursOf(odd);
        var end = file.PlaceOfTime(file.Lines.Count - 1);
        if (hours is > NearlyAYearFromHours and < NearlyAYearToHours && odd.Start is null)
        {
            findings.Fail(
                end,
                $"the load has {hours:N0} hours, which is nearly a year but not 8,736, 8,760 or 8,784.",
                $"Mend the missing or extra rows, or add a time column if this is meant."
            );
        }
        else
        {
            findings.Warn(end, $"the load covers {hours:#,0.##} hours, not a year. Every index is for that horizon.");
        }
    }

    private Series ReadLoad(SeriesFile file, string area, Timeline timeline)
    {
        var (column, values) = file.Columns[area];
        int negative = values.FindIndex(value => value < 0);
        if (negative >= 0)
        {
            findings.Fail(
                file.PlaceOf(negative, column),
                $"the load {values[negative]} is negative.",
                $"Give 0 or more, and model generation as a unit with a profile."
            );
            return 0;
        }

        var loadMw = CollectionsMarshal.AsSpan(values);
        int firstStep = 0;
        foreach (var year in timeline.WeatherYears)
        {
            if (timeline.Step == TimeSpan.FromHours(1) && year.StepCount >= YearHours.FiftyTwoWeeks)
            {
                var yearMw = loadMw.Slice(firstStep, year.StepCount);
                DaylightSaving.Warn(area, yearMw, hour => file.PlaceOf(firstStep + hour, column), findings);
            }

            firstStep += year.StepCount;
        }

        return Series.Of(loadMw);
    }
}
