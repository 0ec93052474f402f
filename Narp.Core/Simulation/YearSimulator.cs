using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Steps;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Simulation;

/// <summary>The one simulation loop. Each thread has its own simulator.</summary>
internal sealed class YearSimulator : IDisposable
{
    private readonly Plan plan;
    private readonly IReadOnlyList<ICollector> collectors;
    private readonly Sampler sampler;
    private readonly StepResolver resolver;
    private readonly StepView? view;

    public YearSimulator(Plan plan, Equipment equipment, IReadOnlyList<ICollector> collectors)
    {
        this.plan = plan;
        this.collectors = collectors;
        resolver = equipment.NewResolver();
        sampler = resolver.Sampler;
        resolver.IsWatched = collectors.Count > 0;
        view = resolver.IsWatched ? new StepView(plan, sampler, resolver) : null;
    }

    public void Simulate(int year, YearOutcome outcome)
    {
        sampler.StartYear(year);
        outcome.Start(year, sampler.Weather);
        resolver.StartYear(outcome);
        for (int index = 0; index < collectors.Count; index++)
        {
            outcome.Collectors.Add(collectors[index].StartYear(year));
        }

        var weather = sampler.Weather;
        for (int step = NextStep(weather.FirstStep); step < weather.EndStep; step = NextStep(step + 1))
        {
            try
            {
                SimulateStep(step, outcome);
            }
            catch (DispatchException failure)
            {
                throw new SimulationException(year, step - weather.FirstStep + 1, failure);
            }
        }
    }

    public void Dispose() => resolver.Dispose();

    private void SimulateStep(int step, YearOutcome outcome)
    {
        sampler.MoveTo(step);
        for (int level = 0; level < plan.Loads.LevelCount; level++)
        {
            resolver.Resolve(level, outcome);
            if (view is not null)
            {
                Show(view, level, outcome);
            }
        }
    }

    /// <summary>The first step from this one on that needs work; at or past the end of the year if none does.</summary>
    /// <remarks>
    /// Skipping the others is safe. The sampler has proved that no area is short in them, or that help is certain, so
    /// they have no loss. The resolver has said that they change no device. A step's draws do not depend on which steps
    /// were visited before it. Only a collector would miss them, so with one nothing is skipped.
    /// </remarks>
    private int NextStep(int step)
    {
        if (view is null && plan.Tuning.UsesShortcuts)
        {
            return Math.Min(sampler.NextRiskyStep(step), resolver.NextBusyStep(step));
        }

        while (step < sampler.Weather.EndStep && !plan.IsSimulated(step))
        {
            step++;
        }

        return step;
    }

    private void Show(StepView shown, int level, YearOutcome outcome)
    {
        shown.ForecastLevel = level;
        sampler.SetTieLimits(plan.Network, shown.Details.Limits);
        resolver.Describe(shown);
        foreach (var collector in outcome.Collectors)
        {
            collector.Record(shown);
        }
    }
}
