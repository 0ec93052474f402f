using Narp.Console.Display;

namespace Narp.Console.Reports.Tables;

/// <summary>
/// The tables of quantities collected step by step: their means and deviations, and each year's own values.
/// </summary>
internal static class SeriesTables
{
    public static IEnumerable<Quantities> Each(Quantities quantities) =>
        Enum.GetValues<Quantities>().Where(quantity => (quantity & quantities) != 0);

    public static IEnumerable<ResultTable> Means(Results results)
    {
        if (results is not SampledResults sampled)
        {
            yield break;
        }

        foreach (var quantity in Each(results.Study.Settings.Series))
        {
            string fileName = $"series-{Wording.Word(quantity)}.csv";
            yield return new(fileName, table => WriteMeans(table, sampled.Series(quantity)));
        }
    }

    public static string SamplesFileName(Quantities quantity, bool isByLevel) =>
        $"samples-{Wording.Word(quantity)}{(isByLevel ? "-by-level" : "")}.csv";

    public static void WriteHeader(CsvTable table, SampleCollector samples)
    {
        string[] level = samples.IsByLevel ? ["forecast_level", "weight"] : [];
        var measures = samples.Columns.Select(column => $"{column.Measure}:{column.Name}");
        table.Header(["year", "step", .. level, .. measures]);
    }

    /// <param name="weights">The probability of each forecast level.</param>
    public static void Write(CsvTable table, Sample sample, IReadOnlyList<double> weights)
    {
        table.Number(sample.Year).Number(sample.Step + 1);
        if (sample.ForecastLevel is int level)
        {
            table.Number(level + 1).Number(weights[level]);
        }

        foreach (double value in sample.Values)
        {
            table.Number(value);
        }

        table.EndRow();
    }

    private static void WriteMeans(CsvTable table, IEnumerable<SeriesPoint> points)
    {
        table.Header("measure", "name", "step", "mean", "stdev", "stderr");
        foreach (var point in points)
        {
            table.Text(point.Measure).Text(point.Name);
            if (point.Step is int step)
            {
                table.Number(step + 1);
            }
            else
            {
                table.Text("all");
            }

            table.Number(point.Value.Mean).Number(point.StandardDeviation).Number(point.Value.StandardError).EndRow();
        }
    }
}
