using Narp.Core.Dispatch;
using Narp.Core.Dispatch.State;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Decisions.Ratings;

/// <summary>
/// Finds a year's episodes: the only stretches of steps in which an increment can change losses. Each runs from a
/// regeneration point (all stores full, nothing owed), or from the year's start, to the last loss or debt before the
/// next one. A debt counts because an increment can miss a payback where the system itself has no loss.
/// </summary>
/// <remarks>
/// It pairs the base case with one case that has all the increments' device copies, since those too must be full at a
/// regeneration point. More capacity only fills stores sooner, so the other increments need no case here.
/// </remarks>
internal sealed class EpisodeFinder(IncrementPlan increments)
    : PairedPolicy(increments.BaseCase, WithAllCopies(increments))
{
    /// <summary>The episodes of the window last simulated, in order.</summary>
    public List<Stretch> Episodes { get; } = [];

    /// <summary>The last regeneration point in that window, or the year's first step if it had none.</summary>
    public int LastRegenerationStep { get; private set; }

    public override void Start(Sampler outages, SystemState state, bool isWatched)
    {
        base.Start(outages, state, isWatched);
        Episodes.Clear();
        LastRegenerationStep = outages.Weather.FirstStep;
    }

    protected override void BeginStep(int step)
    {
        if (step > LastRegenerationStep && IsAtRegenerationPoint(step))
        {
            LastRegenerationStep = step;
        }

        if (IsAnyInDebt())
        {
            ExtendEpisodeTo(step);
        }
    }

    protected override void AfterStepWithLoss(int step, YearOutcome outcome) => ExtendEpisodeTo(step);

    private bool IsAnyInDebt() => State.Levels.Any(level => level.Debts.Any(debt => debt.Energy > 0));

    private void ExtendEpisodeTo(int step)
    {
        if (Episodes is [.., var last] && last.FirstStep == LastRegenerationStep)
        {
            Episodes.RemoveAt(Episodes.Count - 1);
        }

        Episodes.Add(new Stretch(LastRegenerationStep, step + 1));
    }

    private static PerturbedCase[] WithAllCopies(IncrementPlan increments)
    {
        var copies = increments.WithCopiesOf(Enumerable.Range(0, increments.Groups.Length));
        bool hasCopies = copies.Fleet.Members.Length > increments.BaseCase.Fleet.Members.Length;
        return hasCopies ? [new PerturbedCase(copies, new double[increments.Plan.AreaCount])] : [];
    }
}
