using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Steps;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Simulation;

/// <summary>The one simulation loop. Each thread has its own simulator.</summary>
internal sealed class YearSimulator : IYearSimulator
{
    private readonly Plan plan;
    private readonly IReadOnlyList<ICollector> collectors;
    private readonly Sampler sampler;
    private readonly StepResolver resolver;
    private readonly StepView? view;

    public YearSimulator(Plan plan, StepResolver resolver, IReadOnlyList<ICollector> collectors)
    {
        this.plan = plan;
        this.collectors = collectors;
        this.resolver = resolver;
        sampler = resolver.Sampler;
        resolver.IsWatched = collectors.Count > 0;
        view = resolver.IsWatched ? new StepView(plan, sampler, resolver) : null;
    }

    public StepResolver Resolver => resolver;

    /// <summary>The resolver of the warm-up year, if the study has cyclic stores.</summary>
    public StepResolver? WarmUp { get; init; }

    public void Simulate(int year, YearOutcome outcome)
    {
        sampler.StartYear(year);
        Start(year, outcome);
        SimulateSteps(sampler.Weather.Steps, outcome);
    }

    public void SimulateWarmUp(int year, YearOutcome outcome)
    {
        sampler.StartWarmUp(year);
        Start(year, outcome);
        SimulateSteps(sampler.Weather.Steps, outcome);
    }

    /// <summary>Starts a year that the sampler has drawn.</summary>
    public void Start(int year, YearOutcome outcome)
    {
        outcome.Start(year, sampler.Weather);
        resolver.StartYear(outcome);
        if (WarmUp is not null)
        {
            resolver.CarryOver(WarmUp);
        }

        for (int index = 0; index < collectors.Count; index++)
        {
            outcome.Collectors.Add(collectors[index].StartYear(year));
        }
    }

    public void SimulateSteps(Stretch steps, YearOutcome outcome)
    {
        for (int step = NextStep(steps.FirstStep); step < steps.EndStep; step = NextStep(step + 1))
        {
            try
            {
                SimulateStep(step, outcome);
            }
            catch (DispatchException failure)
            {
                throw new SimulationException(outcome.Year, step - sampler.Weather.FirstStep + 1, failure);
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
            if (view is not null && resolver.IsWatched)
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
        if (!resolver.IsWatched && plan.Tuning.UsesShortcuts)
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
