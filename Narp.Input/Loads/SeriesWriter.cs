using Narp.Core.Fortran;
using Narp.Input.SeriesFiles;
using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.Loads;

internal readonly record struct NamedSeries(string Name, Series Values);

internal sealed class SeriesWriter(Study study, ITableSink sink)
{
    /// <summary>1 January as MMDD. It labels an area's first line.</summary>
    private const string FirstDate = "0101";

    private readonly Timeline timeline = study.Timeline;

    /// <summary>Whether LEEI would lose nothing, so that the Fortran can be given the loads.</summary>
    public bool FitsLeei =>
        FortranYear.Fits(timeline)
        && timeline.WeatherYears[0].Start is null
        && study.Areas.All(area => FitsEeiFields(area.Load));

    private bool IsDated => timeline.WeatherYears.Any(year => year.Start is not null);

    /// <summary>
    /// Whether times must be written with UTC offsets. A timeline without a zone has an offset of 0, which must not be
    /// written as if it were UTC.
    /// </summary>
    private bool HasOffsets =>
        timeline.WeatherYears.Any(year => timeline.StartOf(year).Offset != TimeSpan.Zero || !HasKnownChanges(year));

    public void WriteLoads() =>
        WriteTable(LoadTable.Name, [.. study.Areas.Select(area => new NamedSeries(area.Name, area.Load))]);

    public void WriteProfiles(List<NamedSeries> profiles)
    {
        if (profiles.Count > 0)
        {
            WriteTable(ProfileLibrary.Name, profiles);
        }
    }

    public void WriteLeei(string folder)
    {
        using var leei = new StreamWriter(Path.Combine(folder, EeiReader.Leei));
        foreach (var area in study.Areas)
        {
            leei.WriteLine(EeiReader.AreaMark + area.Name);
            foreach (int[] hours in Enumerable.Range(0, timeline.StepCount).Chunk(EeiSection.HoursPerLine))
            {
                string label = hours[0] == 0 ? FirstDate : "";
                var fields = hours.Select(hour => Numbers.Write(area.Load[hour]).PadLeft(EeiSection.FieldWidth));
                leei.WriteLine(label.PadRight(EeiSection.LabelWidth) + string.Concat(fields));
            }
        }
    }

    private static bool FitsEeiFields(Series loadMw) =>
        loadMw.Max <= EeiSection.HighestLoadMw && loadMw.Select(mw => mw % 1).Max == 0;

    /// <summary>Whether a reader would recognize the year's clock changes from local times alone.</summary>
    private bool HasKnownChanges(WeatherYear year) =>
        year.ClockChanges.All(change =>
            change.Shift.Duration() == KnownChanges.Hour
            && year.ShiftAt(change.Step).Duration() <= KnownChanges.Hour
            && timeline.Step <= KnownChanges.Hour
            && KnownChanges.Exists(timeline.TimeOf(year, change.Step) - change.Shift, change.Shift)
        );

    private void WriteTable(string name, List<NamedSeries> columns) => sink.Write(name, Records(columns));

    private IEnumerable<object?[]> Records(List<NamedSeries> columns)
    {
        bool isDated = IsDated;
        bool hasOffsets = HasOffsets;
        var names = columns.Select(column => (object)new UserText(column.Name));
        yield return [.. Labels(TimeHeadings.Weather, isDated ? TimeHeading(columns) : null), .. names];

        int step = 0;
        foreach (var year in timeline.WeatherYears)
        {
            for (int index = 0; index < year.StepCount; index++)
            {
                object? time = isDated ? TimeOf(year, index, hasOffsets) : null;
                var values = columns.Select(column => (object)column.Values[step]);
                yield return [.. Labels(new UserText(year.Name), time), .. values];
                step++;
            }
        }
    }

    /// <summary>START TIME if the times could be taken for ends, or a series is named TIME; else TIME.</summary>
    private string TimeHeading(List<NamedSeries> columns)
    {
        bool looksLikeEnds = timeline.StartOf(timeline.WeatherYears[0]).TimeOfDay == timeline.Step;
        bool isTaken = columns.Exists(column => Names.AreSame(column.Name, TimeHeadings.Time));
        return looksLikeEnds || isTaken ? $"START {TimeHeadings.Time}" : TimeHeadings.Time;
    }

    private object TimeOf(WeatherYear year, int step, bool hasOffsets)
    {
        var time = timeline.TimeOf(year, step);
        return hasOffsets ? Stamps.Write(time, timeline.StartOf(year).Offset + year.ShiftAt(step)) : time;
    }

    /// <summary>A row's leading cells: the weather year if there are several, and the time if it is dated.</summary>
    private IEnumerable<object> Labels(object weather, object? time)
    {
        if (timeline.WeatherYears.Length > 1)
        {
            yield return weather;
        }

        if (time is not null)
        {
            yield return time;
        }
    }
}
