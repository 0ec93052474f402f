using Narp.Core.Dispatch;
using Narp.Core.Model.Planning;

namespace Narp.Core.Decisions.Ratings;

/// <summary>Dispatches a case for each increment beside the base case, and adds up what each saves.</summary>
internal sealed class SavingsPolicy(IncrementPlan increments)
    : PairedPolicy(increments.BaseCase, Array.ConvertAll(increments.Increments, increments.CaseOf))
{
    /// <summary>The end of the current episode. Dispatch stops there, or later if a case may yet have a loss.</summary>
    public int EpisodeEndStep { get; set; }

    /// <summary>The first step that the last window did not dispatch.</summary>
    public int StoppedStep { get; private set; }

    public override YearOutcome NewOutcome() => new YearSavings(increments);

    public override int NextStep(int step)
    {
        int endOfYear = Outages.Weather.EndStep;
        StoppedStep = Math.Min(base.NextStep(step), endOfYear);
        return StoppedStep < EpisodeEndStep || MayStillLose(StoppedStep) ? StoppedStep : endOfYear;
    }

    protected override void BeginStep(int step)
    {
        for (int index = 0; index < Perturbed.Length; index++)
        {
            foreach (int groupIndex in increments.Increments[index].Groups)
            {
                var group = increments.Groups[groupIndex];
                double meanMw = increments.MeanOutput.Mw(group, Outages.Now);
                Perturbed[index].ExtraMw[group.Area] = increments.Scales[index] * meanMw;
            }
        }
    }

    // A warm-up year's outcome is not a YearSavings, so its losses are not counted.
    protected override void AfterBaseCaseLoss(int level, YearOutcome outcome)
    {
        if (outcome is not YearSavings savings)
        {
            return;
        }

        double hours = Plan.Loads.Weights[level] * Plan.Calendar.StepHours;
        savings.LossHours += hours;
        foreach (var (index, group) in increments.Groups.Index())
        {
            double fleetMw = group.Members.Sum(member => BaseCase.OutputMw(level, member));
            savings.OutputMwh[index] += hours * (group.Units.Sum(Outages.UnitMw) + fleetMw);
        }
    }

    protected override void AfterStepWithLoss(int step, YearOutcome outcome)
    {
        if (outcome is not YearSavings savings)
        {
            return;
        }

        for (int index = 0; index < Perturbed.Length; index++)
        {
            savings.SavedMwh[index] += UnservedMwh[0] - UnservedMwh[index + 1];
        }
    }

    /// <summary>More capacity can delay demand response's payback deadline past the episode's last loss.</summary>
    private bool MayStillLose(int step)
    {
        bool looksFurther = !Plan.Study.DemandResponses.IsEmpty || !SkipsWork;
        return looksFurther && !IsAtRegenerationPoint(step);
    }
}
