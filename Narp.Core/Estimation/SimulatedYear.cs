using Narp.Core.Dispatch;
using Narp.Core.Estimation;

namespace Narp.Core;

/// <summary>A year that has just been added to a run. It cannot be kept, since its memory is reused.</summary>
public readonly ref struct SimulatedYear
{
    private readonly EventFinder finder;

    internal SimulatedYear(YearOutcome outcome, EventFinder finder)
    {
        Outcome = outcome;
        this.finder = finder;
    }

    /// <summary>From 1.</summary>
    public int Number => Outcome.Year;

    /// <summary>The index of its weather in the timeline.</summary>
    public int WeatherYear => Outcome.Weather.Index;

    internal YearOutcome Outcome { get; }

    /// <summary>The events of every area and of the pool, in the order in which they start.</summary>
    public ImmutableArray<LossEvent> Events() => [.. finder.Find(Outcome)];
}
