using System.Buffers;
using Narp.Core.Model.Planning;

namespace Narp.Core.Simulation;

/// <summary>A year's values, row by row and within a row column by column.</summary>
internal delegate void YearOfValues(int year, Weather weather, ReadOnlyMemory<double> values);

/// <summary>Collects columns for every step, and hands each year over in order.</summary>
/// <param name="isByLevel">Whether a step has a row for each forecast level, or one with their weighted mean.</param>
internal sealed class SeriesCollector(Plan plan, SeriesColumn[] columns, YearOfValues complete, bool isByLevel = false)
    : ICollector
{
    public IYearCollector StartYear(int year) =>
        new Year(year, plan.Calendar.Order.Of(year), columns, complete, isByLevel ? plan.Loads.LevelCount : 1);

    private sealed class Year(
        int number,
        Weather weather,
        SeriesColumn[] columns,
        YearOfValues complete,
        int rowsPerStep
    ) : IYearCollector
    {
        private readonly double[] values = RentCleared(weather.StepCount * rowsPerStep * columns.Length);

        public void Record(StepView view)
        {
            var (rowInStep, weight) = rowsPerStep == 1 ? (0, view.Weight) : (view.ForecastLevel, 1);
            var row = values.AsSpan(((view.Step * rowsPerStep) + rowInStep) * columns.Length, columns.Length);
            for (int column = 0; column < row.Length; column++)
            {
                row[column] += weight * columns[column].Read(view);
            }
        }

        public void Complete()
        {
            complete(number, weather, values.AsMemory(0, weather.StepCount * rowsPerStep * columns.Length));
            ArrayPool<double>.Shared.Return(values);
        }

        private static double[] RentCleared(int length)
        {
            double[] rented = ArrayPool<double>.Shared.Rent(length);
            Array.Clear(rented);
            return rented;
        }
    }
}
