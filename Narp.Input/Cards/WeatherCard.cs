using Narp.Input.Loads;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>weather.csv: the weights of the weather years, which are otherwise equal.</summary>
internal static class WeatherCard
{
    private static readonly Column Name = new(SeriesFile.WeatherHeading, nameof(WeatherYear.Name), "YEAR", "NAME");
    private static readonly Column Weight = new("WEIGHT", nameof(WeatherYear.Weight), "PROBABILITY");

    public static Card Card { get; } = new("weather", 10_000, [Columns.Serial, Name, Weight]) { IsOptional = true };

    public static Timeline Weigh(Timeline timeline, List<Row> rows, StudySource source)
    {
        var years = timeline.WeatherYears.ToList();
        HashSet<int> weighed = [];
        foreach (var row in rows)
        {
            int index = years.FindIndex(year => year.Name.Equals(row.Name(Name), StringComparison.OrdinalIgnoreCase));
            if (index < 0 || !weighed.Add(index))
            {
                row.Fail(
                    Name,
                    $"weather year {Findings.Quote(row.Name(Name))} is {(index < 0 ? $"not in {SeriesFile.Loads}" : "listed twice")}. Correct or remove this row."
                );
                continue;
            }

            years[index] = years[index] with { Weight = row.Share(Weight) };
            source.Register(nameof(timeline.WeatherYears), index, row);
        }

        foreach (var year in years.Where((_, index) => rows.Count > 0 && !weighed.Contains(index)))
        {
            rows[^1]
                .Sheet.Findings.Fail(
                    rows[^1].PlaceOf(Name),
                    $"weather year '{year.Name}' has no weight. Add a row for it."
                );
        }

        return timeline with
        {
            WeatherYears = [.. years],
        };
    }

    public static Cells Write(WeatherYear year) => [(Name, year.Name), (Weight, year.Weight)];
}
