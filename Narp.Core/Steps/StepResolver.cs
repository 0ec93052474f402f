using Narp.Core.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Steps;

/// <summary>
/// Decides, for one thread, what load is lost in a step. Its arrays describe the step it resolved last.
/// </summary>
internal abstract class StepResolver(Plan plan, Sampler sampler) : IDisposable
{
    public Sampler Sampler => sampler;

    public double[] LoadMw { get; } = new double[plan.AreaCount];

    /// <summary>Valid when the step has a loss or is watched.</summary>
    public double[] ShortfallMw { get; } = new double[plan.AreaCount];

    /// <summary>Set to have every step worked out in full, flows included, for collectors.</summary>
    public bool IsWatched { get; set; }

    protected Plan Plan => plan;

    public virtual void StartYear(YearOutcome outcome) { }

    /// <summary>
    /// Once a year is started, gives its cyclic stores what they had at the end of another resolver's.
    /// </summary>
    public virtual void CarryOver(StepResolver ended) { }

    /// <summary>Takes all that another resolver of the same plan carries from step to step.</summary>
    public virtual void TakeOver(StepResolver other) { }

    /// <summary>The first step from this one on that needs work even if no area is short.</summary>
    public virtual int NextBusyStep(int step) => int.MaxValue;

    /// <summary>
    /// Resolves the sampler's current step at one forecast level, and records any loss. Levels come in order.
    /// </summary>
    public abstract void Resolve(int level, YearOutcome outcome);

    /// <summary>Fills in what only collectors need of the level just resolved.</summary>
    public abstract void Describe(StepView view);

    public abstract void Dispose();

    /// <summary>Records a loss for each area with a shortfall, and one for the pool.</summary>
    protected void RecordLosses(YearOutcome outcome, int level, Blame inAreas, Blame inPool)
    {
        int step = sampler.Now.Step;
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

    /// <summary>Records the ties at their limit in a step with a loss.</summary>
    protected void RecordBindingTies(YearOutcome outcome, int level, List<int> ties)
    {
        foreach (int tie in ties)
        {
            outcome.BindingTies.Add(new BindingTie(sampler.Now.Step, level, tie));
        }

        ties.Clear();
    }
}
