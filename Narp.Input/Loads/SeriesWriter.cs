using Narp.Core.FortranRules;
using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.Loads;

internal readonly record struct NamedSeries(string Name, Series Values);

/// <summary>Writes a study's loads and profiles into a folder.</summary>
internal sealed class SeriesWriter(Study study, string folder)
{
    /// <summary>1 January as MMDD. It labels an area's first line.</summary>
    private const string FirstDate = "0101";

    private readonly Timeline timeline = study.Timeline;

    /// <summary>As LEEI where that loses nothing, so that the Fortran can read them; else as loads.csv.</summary>
    public void WriteLoads()
    {
        bool isUndatedYear = FortranYear.Fits(timeline) && timeline.WeatherYears[0].Start is null;
        if (isUndatedYear && study.Areas.All(area => FitsEeiFields(area.Load)))
        {
            WriteLeei();
        }
        else
        {
            WriteTable(SeriesFile.Loads, [.. study.Areas.Select(area => new NamedSeries(area.Name, area.Load))]);
        }
    }

    public void WriteProfiles(List<NamedSeries> profiles)
    {
        if (profiles.Count > 0)
        {
            WriteTable(SeriesFile.Profiles, profiles);
        }
    }

    private static bool FitsEeiFields(Series loadMw) =>
        loadMw.Max <= EeiSection.HighestLoadMw && loadMw.Select(mw => mw % 1).Max == 0;

    private void WriteLeei()
    {
        using var leei = new StreamWriter(Path.Combine(folder, LoadReader.Leei));
        foreach (var area in study.Areas)
        {
            leei.WriteLine(LoadReader.AreaMark + area.Name);
            foreach (int[] hours in Enumerable.Range(0, timeline.StepCount).Chunk(EeiSection.HoursPerLine))
            {
                string label = hours[0] == 0 ? FirstDate : "";
                var fields = hours.Select(hour => Numbers.Write(area.Load[hour]).PadLeft(EeiSection.FieldWidth));
                leei.WriteLine(label.PadRight(EeiSection.LabelWidth) + string.Concat(fields));
            }
        }
    }

    private void WriteTable(string name, List<NamedSeries> columns)
    {
        bool isDated = timeline.WeatherYears.Any(year => year.Start is not null);
        using var csv = new CsvOutput(Path.Combine(folder, name));
        var headings = columns.Select(column => Names.InQuotes(column.Name));
        csv.WriteRecord([.. Labels(SeriesFile.WeatherHeading, SeriesFile.TimeHeading, isDated), .. headings]);

        int step = 0;
        foreach (var year in timeline.WeatherYears)
        {
            for (int index = 0; index < year.StepCount; index++)
            {
                string time = Stamps.Write(timeline.StartOf(year) + (timeline.Step * index));
                var values = columns.Select(column => Numbers.Write(column.Values[step]));
                csv.WriteRecord([.. Labels(Names.InQuotes(year.Name), time, isDated), .. values]);
                step++;
            }
        }
    }

    /// <summary>Those of the two leading cells that the timeline needs.</summary>
    private IEnumerable<string> Labels(string weather, string time, bool isDated)
    {
        if (timeline.WeatherYears.Length > 1)
        {
            yield return weather;
        }

        if (isDated)
        {
            yield return time;
        }
    }
}
