using Narp.Core.Dispatch;
using Narp.Core.Dispatch.State;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Decisions.Ratings;

/// <summary>
/// Finds the episodes of a year, which are the only steps in which an increment can save anything. Each runs from a
/// regeneration point, or from the year's start, to the last loss before the next such point.
/// </summary>
/// <remarks>
/// Beside the base case it runs one that has all the small copies, since they too must be full at a regeneration point.
/// More capacity only fills stores sooner, so the other increments need no case here.
/// </remarks>
internal sealed class EpisodeFinder(IncrementPlan increments)
    : PairedPolicy(increments.BaseCase, WithAllCopies(increments))
{
    /// <summary>Of the last window, in order.</summary>
    public List<Stretch> Episodes { get; } = [];

    /// <summary>The year's first step, if the last window had no such point.</summary>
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
    }

    protected override void AfterStepWithLoss(int step, YearOutcome outcome)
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
