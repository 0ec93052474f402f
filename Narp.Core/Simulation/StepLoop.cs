using Narp.Core.Dispatch;
using Narp.Core.Dispatch.State;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Simulation;

/// <summary>
/// The one simulation loop. A plain year, a warm-up year, an importance sample, a rated increment and a replayed event
/// are all calls of <see cref="Run"/>. Each thread has loops of its own.
/// </summary>
/// <param name="cancellation">Checked before each step. A window that it cuts short throws.</param>
internal sealed class StepLoop(DispatchPolicy policy, Sampler outages, CancellationToken cancellation = default)
{
    private readonly Plan plan = policy.Plan;
    private readonly bool needsWarmUp = policy.Plan.Study.HasCyclicStores;
    private readonly YearOutcome ofWarmUp = new();
    private StepView? view;

    public DispatchPolicy Policy => policy;

    public Sampler Outages => outages;

    public CancellationToken Cancellation => cancellation;

    /// <summary>
    /// Dispatches a window of the steps that the sampler has drawn. It adds their losses to the outcome, shows each
    /// step to the outcome's collectors, and returns the final state. The starting state is not modified.
    /// </summary>
    public SystemState Run(Stretch window, SystemState start, YearOutcome outcome)
    {
        var state = start.Copy();
        policy.Start(outages, state, isWatched: outcome.Collectors.Count > 0);
        for (int step = policy.NextStep(window.FirstStep); step < window.EndStep; step = policy.NextStep(step + 1))
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                RunStep(step, outcome);
            }
            catch (DispatchException failure)
            {
                throw new SimulationException(outcome.Year, step - outages.Weather.FirstStep + 1, failure);
            }
        }

        return state;
    }

    /// <summary>
    /// Simulates a warm-up year with its own weather and outages, and returns the final state, from which cyclic stores
    /// start the real year. In a study without cyclic stores, it does nothing and returns null.
    /// </summary>
    /// <param name="regenerationStep">A known regeneration point of the warm-up year, to start from.</param>
    public SystemState? WarmUp(int year, int? regenerationStep = null)
    {
        if (!needsWarmUp)
        {
            return null;
        }

        outages.StartWarmUp(year);
        ofWarmUp.Start(year, outages.Weather);
        var window = new Stretch(regenerationStep ?? outages.Weather.FirstStep, outages.Weather.EndStep);
        return Run(window, policy.StartingState(window.FirstStep, warmedUp: null), ofWarmUp);
    }

    /// <summary>Draws a year's weather and outages, clears the outcome, and returns the starting state.</summary>
    public SystemState StartYear(int year, SystemState? warmedUp, YearOutcome outcome)
    {
        outages.StartYear(year);
        outcome.Start(year, outages.Weather);
        return policy.StartingState(outages.Weather.FirstStep, warmedUp);
    }

    private void RunStep(int step, YearOutcome outcome)
    {
        outages.MoveTo(step);
        for (int level = 0; level < plan.Loads.LevelCount; level++)
        {
            policy.Dispatch(level, outcome);
            if (outcome.Collectors.Count > 0)
            {
                Show(level, outcome.Collectors);
            }
        }
    }

    private void Show(int level, List<IYearCollector> collectors)
    {
        view ??= new StepView(outages, policy);
        view.ForecastLevel = level;
        outages.SetTieLimits(plan.Network, view.Details.Limits);
        policy.Describe(view);
        foreach (var collector in collectors)
        {
            collector.Record(view);
        }
    }
}
