using Narp.Core.Dispatch.State;
using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Dispatch;

/// <summary>
/// A way to operate the system: it decides what the devices do in each step, and so what load is lost. Each thread has
/// its own. Whatever it must remember of earlier steps goes in the <see cref="SystemState"/>.
/// </summary>
internal abstract class DispatchPolicy(Plan plan) : IDisposable
{
    public Plan Plan => plan;

    /// <summary>By area, in the step and at the level dispatched last.</summary>
    public double[] LoadMw { get; } = new double[plan.AreaCount];

    /// <summary>By area, like <see cref="LoadMw"/>. Valid only if the step has a loss or is watched.</summary>
    public double[] ShortfallMw { get; } = new double[plan.AreaCount];

    /// <summary>Positioned at the step to dispatch. A policy that moves it to look ahead must move it back.</summary>
    protected Sampler Outages { get; private set; } = null!;

    /// <summary>The policy updates this in place in each step.</summary>
    protected SystemState State { get; private set; } = SystemState.None;

    /// <summary>Whether collectors are attached. They need every step dispatched, with its flows.</summary>
    protected bool IsWatched { get; private set; }

    /// <summary>Whether work may be left out that changes neither a loss nor the state.</summary>
    protected bool SkipsWork { get; private set; }

    /// <inheritdoc cref="Fleet.StartingState"/>
    public abstract SystemState StartingState(int step, SystemState? warmedUp);

    public virtual YearOutcome NewOutcome() => new();

    /// <summary>Begins a window of steps, whose results must not depend on any earlier window.</summary>
    public virtual void Start(Sampler outages, SystemState state, bool isWatched)
    {
        Outages = outages;
        State = state;
        IsWatched = isWatched;
        SkipsWork = plan.Tuning.UsesShortcuts && !isWatched;
    }

    /// <summary>The first step from this one on that needs a dispatch; at or past the year's end if none.</summary>
    public virtual int NextStep(int step)
    {
        while (step < Outages.Weather.EndStep && !plan.IsSimulated(step))
        {
            step++;
        }

        return step;
    }

    /// <summary>Dispatches the current step at one forecast level and records any loss. Levels come in order.</summary>
    public abstract void Dispatch(int level, YearOutcome outcome);

    /// <summary>Fills in the details that only collectors need, for the level just dispatched.</summary>
    public virtual void Describe(StepView view) { }

    public abstract void Dispose();

    /// <summary>Records a loss for each area with a shortfall, and one for the pool.</summary>
    protected void RecordLosses(YearOutcome outcome, int level, LossCause inAreas, LossCause inPool)
    {
        int step = Outages.Now.Step;
        double totalMw = 0;
        for (int area = 0; area < ShortfallMw.Length; area++)
        {
            if (ShortfallMw[area] > 0)
            {
                outcome.Losses.Add(new Loss(step, level, area, ShortfallMw[area], inAreas));
                totalMw += ShortfallMw[area];
            }
        }

        outcome.Losses.Add(new Loss(step, level, plan.Pool, totalMw, inPool));
    }

    /// <summary>Records the ties at their limit in a step with a loss, and empties their list.</summary>
    protected void RecordBindingTies(YearOutcome outcome, int level, List<int> ties)
    {
        foreach (int tie in ties)
        {
            outcome.BindingTies.Add(new BindingTie(Outages.Now.Step, level, tie));
        }

        ties.Clear();
    }
}
