using System.Buffers;

namespace Narp.Core;

/// <summary>A year's values, step by step and within a step column by column, weighted over forecast levels.</summary>
internal delegate void YearOfValues(int year, Weather weather, ReadOnlyMemory<double> values);

/// <summary>Collects columns for every step, and hands each year over in order.</summary>
internal sealed class SeriesCollector(Plan plan, SeriesColumn[] columns, YearOfValues complete) : ICollector
{
    /// <summary>A collector that adds to the tally's series: a row for each step, and a last one for the whole horizon.</summary>
    public static SeriesCollector Summing(Tally tally, SeriesColumn[] columns)
    {
        int steps = tally.Plan.Calendar.LongestYearSteps;
        double[] totals = new double[columns.Length];
        return new SeriesCollector(tally.Plan, columns, (_, weather, year) =>
        {
            var values = year.Span;
            Array.Clear(totals);
            for (int index = 0; index < values.Length; index++)
            {
                tally.Series[index] += Moments.Of(values[index]);
                totals[index % totals.Length] += values[index];
            }

            int simulated = tally.Plan.Settings.DailyPeaksOnly
                ? Enumerable.Range(weather.FirstStep, weather.StepCount).Count(tally.Plan.IsSimulated)
                : weather.StepCount;
            for (int column = 0; column < totals.Length; column++)
            {
                tally.Series[(steps * totals.Length) + column] += Moments.Of(
                    totals[column] / (columns[column].IsAveraged ? simulated : 1)
                );
            }
        });
    }

    public static int SumsNeeded(Plan plan, SeriesColumn[] columns)
    {
        if ((plan.Calendar.LongestYearSteps + 1L) * columns.Length is <= 50_000_000 and long count)
        {
            return (int)count;
        }

        throw new StudyException(
            "These series have more than 50 million values a year in this study. Ask for fewer quantities."
        );
    }

    public IYearCollector StartYear(int year) => new Year(year, plan.WeatherOf(year), columns, complete);

    private sealed class Year : IYearCollector
    {
        private readonly (int Number, Weather Weather, SeriesColumn[] Columns, YearOfValues Complete) of;
        private readonly double[] values;

        public Year(int number, Weather weather, SeriesColumn[] columns, YearOfValues complete)
        {
            of = (number, weather, columns, complete);
            values = ArrayPool<double>.Shared.Rent(weather.StepCount * columns.Length);
            Array.Clear(values);
        }

        public void Record(StepView view)
        {
            var row = values.AsSpan(view.Step * of.Columns.Length, of.Columns.Length);
            for (int column = 0; column < row.Length; column++)
            {
                row[column] += view.Weight * of.Columns[column].Read(view);
            }
        }

        public void Complete()
        {
            of.Complete(of.Number, of.Weather, values.AsMemory(0, of.Weather.StepCount * of.Columns.Length));
            ArrayPool<double>.Shared.Return(values);
        }
    }
}
