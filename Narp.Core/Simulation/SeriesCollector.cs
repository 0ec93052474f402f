using System.Buffers;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Simulation;

/// <summary>A year's values, step by step and within a step column by column, weighted over forecast levels.</summary>
internal delegate void YearOfValues(int year, Weather weather, ReadOnlyMemory<double> values);

/// <summary>Collects columns for every step, and hands each year over in order.</summary>
internal sealed class SeriesCollector(Plan plan, SeriesColumn[] columns, YearOfValues complete) : ICollector
{
    public IYearCollector StartYear(int year) => new Year(year, WeatherDraw.Of(plan, year), columns, complete);

    private sealed class Year(int number, Weather weather, SeriesColumn[] columns, YearOfValues complete)
        : IYearCollector
    {
        private readonly double[] values = RentCleared(weather.StepCount * columns.Length);

        public void Record(StepView view)
        {
            var row = values.AsSpan(view.Step * columns.Length, columns.Length);
            for (int column = 0; column < row.Length; column++)
            {
                row[column] += view.Weight * columns[column].Read(view);
            }
        }

        public void Complete()
        {
            complete(number, weather, values.AsMemory(0, weather.StepCount * columns.Length));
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
