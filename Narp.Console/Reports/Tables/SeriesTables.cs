namespace Narp.Console;

/// <summary>The tables of quantities collected step by step: their means and deviations, and each year's own values.</summary>
internal static class SeriesTables
{
    public static string FileName(string kind, Quantities quantity) =>
        $"{kind}-{quantity.ToString().ToLowerInvariant()}.csv";

    public static IEnumerable<Quantities> Each(Quantities quantities) =>
        Enum.GetValues<Quantities>().Where(quantity => (quantity & quantities) != 0);

    public static void WriteMeans(CsvTable table, Tally tally, SeriesColumn[] columns, Quantities quantity)
    {
        int steps = tally.Plan.Calendar.LongestYearSteps;
        table.Header("measure", "name", "step", "mean", "stdev", "stderr");
        foreach (var (index, column) in columns.Index().Where(column => column.Item.Quantity == quantity))
        {
            for (int step = 0; step <= steps; step++)
            {
                // Amounts add up over the steps, so a year too short for a step counts with 0.
                int years = step == steps || !column.IsAveraged ? tally.Years : tally.Steps.YearsReaching(step);
                var moments = tally.Series[(step * columns.Length) + index];
                table.Text(column.Measure).Text(column.Name);
                (step == steps ? table.Text("all") : table.Number(step + 1))
                    .Number(moments.Mean(years))
                    .Number(Math.Sqrt(moments.Variance(years)))
                    .Number(moments.Estimate(years).StandardError)
                    .EndRow();
            }
        }
    }

    /// <summary>Starts a table with a row for each year and step, and returns the collector that fills it.</summary>
    public static SeriesCollector Samples(CsvTable table, Plan plan, Quantities quantity, Action<Action> guard)
    {
        var columns = SeriesLayout.Columns(plan, quantity);
        SeriesCollector.SumsNeeded(plan, columns);
        table.Header(["year", "step", .. columns.Select(column => $"{column.Measure}:{column.Name}")]);
        return new SeriesCollector(plan, columns, (year, weather, values) => guard(() =>
            {
                for (int step = 0; step < weather.StepCount; step++)
                {
                    if (plan.IsSimulated(weather.FirstStep + step))
                    {
                        table.Number(year).Number(step + 1);
                        foreach (double value in values.Span.Slice(step * columns.Length, columns.Length))
                        {
                            table.Number(value);
                        }

                        table.EndRow();
                    }
                }
            }));
    }
}
