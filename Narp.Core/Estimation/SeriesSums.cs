using Narp.Core.Estimation.Statistics;
using Narp.Core.Model.Planning;
using Narp.Core.Simulation;

namespace Narp.Core.Estimation;

/// <summary>
/// The sums of the quantities collected by step: a row for each step, and a last one for the horizon.
/// </summary>
internal sealed class SeriesSums
{
    /// <summary>More sums than this, of 32 bytes each, would slow every snapshot.</summary>
    private const long MostSumsByWeather = 1 << 22;

    private readonly Plan plan;
    private readonly SeriesColumn[] columns;
    private readonly double[] totals;

    /// <summary>How far apart the tables of the weather years are in <see cref="Sums"/>; 0 if they share one.</summary>
    private readonly int weatherStride;

    public SeriesSums(Plan plan, Quantities quantities)
    {
        this.plan = plan;
        Quantities = quantities;
        columns = SeriesLayout.Columns(plan, quantities);
        totals = new double[columns.Length];
        int tableSize = (HorizonRow + 1) * columns.Length;
        int weathers = plan.Calendar.Weathers.Length;
        IsPooled = weathers > 1 && (long)weathers * tableSize > MostSumsByWeather;
        weatherStride = IsPooled ? 0 : tableSize;
        Sums = new Moments[IsPooled ? tableSize : weathers * tableSize];
    }

    public Quantities Quantities { get; }

    public Moments[] Sums { get; }

    /// <summary>Whether it is too large to keep by weather year, so that every year counts the same.</summary>
    public bool IsPooled { get; }

    private int HorizonRow => plan.Calendar.LongestYearSteps;

    /// <summary>The collector that adds each year to the sums, or none if no quantity is wanted.</summary>
    public ICollector[] Collectors() => Quantities == Quantities.None ? [] : [new SeriesCollector(plan, columns, Add)];

    public IEnumerable<SeriesPoint> Points(Quantities quantities, WeatherStrata strata)
    {
        var asked = columns.Index().Where(column => quantities.HasFlag(column.Item.Quantity));
        foreach (var (index, column) in asked)
        {
            for (int step = 0; step < HorizonRow; step++)
            {
                // Amounts add up over the steps, so a year too short for a step counts with 0.
                yield return Point(index, step, column.IsAveraged ? strata.Reaching(step) : strata);
            }

            yield return Point(index, step: null, strata);
        }
    }

    private SeriesPoint Point(int column, int? step, WeatherStrata strata)
    {
        int cell = ((step ?? HorizonRow) * columns.Length) + column;
        Estimate Of(int weather, int years) => Sums[(weather * weatherStride) + cell].Estimate(years);

        var mean = IsPooled ? Sums[cell].Estimate(strata.Years) : strata.Mean(Of);
        double deviation = IsPooled ? Math.Sqrt(Sums[cell].Variance(strata.Years)) : strata.Deviation(Of);
        return new SeriesPoint(columns[column].Measure, columns[column].Name, step, mean, deviation);
    }

    /// <param name="ofYear">By step and then column.</param>
    private void Add(int year, Weather weather, ReadOnlyMemory<double> ofYear)
    {
        var values = ofYear.Span;
        var sums = Sums.AsSpan(weather.Index * weatherStride);
        Array.Clear(totals);
        for (int index = 0; index < values.Length; index++)
        {
            sums[index] += Moments.Of(values[index]);
            totals[index % totals.Length] += values[index];
        }

        int simulated = Enumerable.Range(weather.FirstStep, weather.StepCount).Count(plan.IsSimulated);
        for (int column = 0; column < totals.Length; column++)
        {
            double total = columns[column].IsAveraged ? totals[column] / simulated : totals[column];
            sums[(HorizonRow * totals.Length) + column] += Moments.Of(total);
        }
    }
}
