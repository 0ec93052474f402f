using Narp.Core.Model.Planning;
using Narp.Core.Simulation;

namespace Narp.Core;

/// <summary>
/// Passes the chosen quantities of every year and step to a callback, in order. Each value is a weighted mean over
/// forecast levels, unless the collector is made by <see cref="ByLevel"/>.
/// </summary>
public sealed class SampleCollector : ICollector
{
    private readonly Plan plan;
    private readonly Action<Sample> receive;
    private readonly SeriesCollector years;
    private readonly int rowsPerStep;

    /// <exception cref="StudyException">A year would have too many values.</exception>
    public SampleCollector(CheckedStudy study, Quantities quantities, Action<Sample> receive)
        : this(study, quantities, receive, isByLevel: false) { }

    private SampleCollector(CheckedStudy study, Quantities quantities, Action<Sample> receive, bool isByLevel)
    {
        ArgumentNullException.ThrowIfNull(study);
        plan = study.Plan;
        this.receive = receive;
        IsByLevel = isByLevel;
        rowsPerStep = isByLevel ? plan.Loads.LevelCount : 1;
        var columns = SeriesLayout.Columns(plan, quantities, rowsPerStep);
        Columns = [.. columns.Select(column => (column.Measure, column.Name))];
        years = new SeriesCollector(plan, columns, HandOver, isByLevel);
    }

    /// <summary>What each column measures, and of which area, interface or device.</summary>
    public ImmutableArray<(string Measure, string Name)> Columns { get; }

    /// <summary>Whether each forecast level of a step has a sample of its own.</summary>
    public bool IsByLevel { get; }

    /// <summary>A collector that passes on each forecast level's own values.</summary>
    /// <exception cref="StudyException">A year would have too many values.</exception>
    public static SampleCollector ByLevel(CheckedStudy study, Quantities quantities, Action<Sample> receive) =>
        new(study, quantities, receive, isByLevel: true);

    public IYearCollector StartYear(int year) => years.StartYear(year);

    private void HandOver(int year, Weather weather, ReadOnlyMemory<double> values)
    {
        for (int row = 0; row < weather.StepCount * rowsPerStep; row++)
        {
            var (step, level) = Math.DivRem(row, rowsPerStep);
            if (plan.IsSimulated(weather.FirstStep + step))
            {
                var ofRow = values.Span.Slice(row * Columns.Length, Columns.Length);
                receive(new Sample(year, step, IsByLevel ? level : null, ofRow));
            }
        }
    }
}
