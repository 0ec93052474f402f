using Narp.Input.Tables;
using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <summary>Joins the EEI loads of the areas into one weather year.</summary>
internal static class EeiYears
{
    /// <summary>Null if a section is refused or their lengths differ, which has then been reported.</summary>
    public static LoadSet? Combine(IEnumerable<EeiSection> sections, Findings findings)
    {
        EeiYear?[] years = [.. sections.Select(section => findings.Try(section.Finish))];
        EeiYear[] loaded = [.. years.OfType<EeiYear>().Where(year => year.LoadMw.Length > 0)];
        int hours = loaded.Length > 0 ? loaded[0].LoadMw.Length : YearHours.Common;
        if (loaded.FirstOrDefault(year => year.LoadMw.Length != hours) is { } odd)
        {
            findings.Fail(
                odd.Place,
                $"area '{odd.Area}' has {odd.LoadMw.Length:N0} hours, but '{loaded[0].Area}' has {hours:N0}.",
                $"Give all areas the same year."
            );
            return null;
        }

        var weather = new WeatherYear("1", hours, FindStart(loaded, findings));
        if (years.Any(year => year is null))
        {
            return null;
        }

        var loads = loaded.ToDictionary(year => year.Area, year => Series.Adopt(year.LoadMw));
        return new LoadSet(Frame.Of(new Timeline(TimeSpan.FromHours(1), [weather])), loads)
        {
            Origins = [.. loaded.Select(year => OriginOf(year, loads[year.Area]))],
        };
    }

    private static SeriesOrigin OriginOf(EeiYear year, Series load) =>
        new(year.Area, year.Place.At(null), load)
        {
            First = year.Start?.DateTime,
            Last = year.Start?.DateTime.AddHours(year.LoadMw.Length - 1),
        };

    /// <summary>The start of the first area that has dates. Warns once of each different start.</summary>
    private static DateTimeOffset? FindStart(EeiYear[] years, Findings findings)
    {
        EeiYear[] dated = [.. years.Where(year => year.Start is not null).DistinctBy(year => year.Start)];
        foreach (var other in dated.Skip(1))
        {
            findings.Warn(
                other.Place,
                $"the load of area '{other.Area}' is for {other.Start:yyyy},",
                $"but that of '{dated[0].Area}' is for {dated[0].Start:yyyy}. Weather and weekdays do not match."
            );
        }

        return dated.FirstOrDefault()?.Start;
    }
}
