using Narp.Core.Estimation;
using Narp.Core.Planning;
using Narp.Core.Steps;

namespace Narp.Core;

/// <summary>A year that has just been added to a run. It is valid only during the call that it is given to.</summary>
public sealed class SimulatedYear
{
    private readonly EventFinder finder;

    internal SimulatedYear(Plan plan) => finder = new EventFinder(plan);

    /// <summary>From 1.</summary>
    public int Number => Outcome.Year;

    /// <summary>The index of its weather in the timeline.</summary>
    public int WeatherYear => Outcome.Weather.Index;

    internal YearOutcome Outcome { get; set; } = new();

    /// <summary>Of every area and of the pool, in the order in which they start.</summary>
    public ImmutableArray<LossEvent> Events() => [.. finder.Find(Outcome)];
}
