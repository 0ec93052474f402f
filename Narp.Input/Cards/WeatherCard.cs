using Narp.Input.Loads;
using Narp.Input.SeriesFiles;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>weather.csv: the weights of the weather years, which are otherwise equal.</summary>
internal static class WeatherCard
{
    private const int RowLimit = 10_000;

    private static readonly Column Name = new(TimeHeadings.Weather, nameof(WeatherYear.Name), "YEAR", "NAME");
    private static readonly Column Weight = new("WEIGHT", nameof(WeatherYear.Weight), "PROBABILITY");

    public static Card Card { get; } =
        new("weather", RowLimit, [Column.Serial, Name, Weight]) { IsOptional = true, Key = new([Name], []) };

    public static Timeline Weigh(Frame frame, List<Row> rows, StudySource source)
    {
        var timeline = frame.Timeline;
        if (rows.Count == 0)
        {
            return timeline;
        }

        var years = timeline.WeatherYears.ToList();
        HashSet<int> weighed = [];
        foreach (
            var row in rows.Where(row => !frame.Dropped.Contains(row.Name(Name), StringComparer.OrdinalIgnoreCase))
        )
        {
            string name = row.Name(Name);
            int index = years.FindIndex(year => year.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (index < 0 || weighed.Contains(index))
            {
                string fault = index < 0 ? "not among those of the load" : "listed twice";
                row.Fail(Name, $"weather year {Findings.Quote(name)} is {fault}. Correct or remove this row.");
                continue;
            }

            years[index] = years[index] with { Weight = row.Share(Weight) };
            weighed.Add(index);
            source.Register(nameof(timeline.WeatherYears), index, row);
        }

        var end = rows[^1].PlaceOf(Name);
        foreach (var year in years.Where((_, index) => !weighed.Contains(index)))
        {
            source.Findings.Fail(end, $"weather year '{year.Name}' has no weight. Add a row for it.");
        }

        return timeline with
        {
            WeatherYears = [.. years],
        };
    }

    /// <summary>A single weather year needs no weight.</summary>
    public static IEnumerable<Cells> Write(Timeline timeline) =>
        timeline.WeatherYears.Length > 1 ? timeline.WeatherYears.Select(Write) : [];

    private static Cells Write(WeatherYear year) => [(Name, year.Name), (Weight, year.Weight)];
}
