using Narp.Core.Estimation.Statistics;
using Narp.Core.Model.Planning;
using Narp.Core.Simulation;

namespace Narp.Core.Estimation;

/// <summary>
/// The sums of the quantities collected by step: a row for each step, and a last one for the horizon.
/// </summary>
internal sealed class SeriesSums
{
    private readonly Plan plan;
    private readonly SeriesColumn[] columns;
    private readonly double[] totals;

    public SeriesSums(Plan plan, Quantities quantities)
    {
        this.plan = plan;
        Quantities = quantities;
        columns = SeriesLayout.Columns(plan, quantities);
        totals = new double[columns.Length];
        Sums = new Moments[(HorizonRow + 1) * columns.Length];
    }

    public Quantities Quantities { get; }

    public Moments[] Sums { get; }

    private int HorizonRow => plan.Calendar.LongestYearSteps;

    /// <summary>The collector that adds each year to the sums, or none if no quantity is wanted.</summary>
    public ICollector[] Collectors() => Quantities == Quantities.None ? [] : [new SeriesCollector(plan, columns, Add)];

    public IEnumerable<SeriesPoint> Points(Quantities quantities, int years, StepTally steps)
    {
        var asked = columns.Index().Where(column => quantities.HasFlag(column.Item.Quantity));
        foreach (var (index, column) in asked)
        {
            for (int step = 0; step < HorizonRow; step++)
            {
                // Amounts add up over the steps, so a year too short for a step counts with 0.
                int count = column.IsAveraged ? steps.YearsReaching(step) : years;
                yield return Point(column, step, Sums[(step * columns.Length) + index], count);
            }

            yield return Point(column, null, Sums[(HorizonRow * columns.Length) + index], years);
        }
    }

    private static SeriesPoint Point(SeriesColumn column, int? step, Moments sums, int years) =>
        new(column.Measure, column.Name, step, sums.Estimate(years), Math.Sqrt(sums.Variance(years)));

    /// <param name="ofYear">By step and then column.</param>
    private void Add(int year, Weather weather, ReadOnlyMemory<double> ofYear)
    {
        var values = ofYear.Span;
        Array.Clear(totals);
        for (int index = 0; index < values.Length; index++)
        {
            Sums[index] += Moments.Of(values[index]);
            totals[index % totals.Length] += values[index];
        }

        int simulated = Enumerable.Range(weather.FirstStep, weather.StepCount).Count(plan.IsSimulated);
        for (int column = 0; column < totals.Length; column++)
        {
            double total = columns[column].IsAveraged ? totals[column] / simulated : totals[column];
            Sums[(HorizonRow * totals.Length) + column] += Moments.Of(total);
        }
    }
}
