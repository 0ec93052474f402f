using Narp.Core.Model.Planning;
using Narp.Core.Simulation;

namespace Narp.Core;

/// <summary>
/// Passes the chosen quantities of every year and step to a callback, in order. Each value is a weighted mean over
/// forecast levels.
/// </summary>
public sealed class SampleCollector : ICollector
{
    private readonly Plan plan;
    private readonly Action<Sample> receive;
    private readonly SeriesCollector years;

    /// <exception cref="StudyException">A year would have too many values.</exception>
    public SampleCollector(CheckedStudy study, Quantities quantities, Action<Sample> receive)
    {
        ArgumentNullException.ThrowIfNull(study);
        plan = study.Plan;
        this.receive = receive;
        var columns = SeriesLayout.Columns(plan, quantities);
        Columns = [.. columns.Select(column => (column.Measure, column.Name))];
        years = new SeriesCollector(plan, columns, HandOver);
    }

    /// <summary>What each column measures, and of which area, interface or device.</summary>
    public ImmutableArray<(string Measure, string Name)> Columns { get; }

    public IYearCollector StartYear(int year) => years.StartYear(year);

    private void HandOver(int year, Weather weather, ReadOnlyMemory<double> values)
    {
        for (int step = 0; step < weather.StepCount; step++)
        {
            if (plan.IsSimulated(weather.FirstStep + step))
            {
                receive(new Sample(year, step, values.Span.Slice(step * Columns.Length, Columns.Length)));
            }
        }
    }
}
