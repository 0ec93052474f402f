using Narp.Core.Decisions.Ratings;

namespace Narp.Core.Decisions;

/// <summary>Simulates a system, and then replays its years with a loss with each increment added.</summary>
internal sealed class RatingRun(SearchSetup setup, Increment[] increments, RunOptions options)
{
    /// <summary>An increment's size, as a share of the mean loss: small enough that savings are linear in it.</summary>
    private const double UsualSizeShare = 1e-4;

    /// <summary>
    /// The share with random outages, and demand response or call limits. Part of the value then lies in avoiding a
    /// call, which a smaller increment would do too seldom to measure.
    /// </summary>
    private const double SizeShareWithCalls = 1e-2;

    /// <summary>A smaller increment would be lost in round-off.</summary>
    private const double SmallestSizeMw = 1e-3;

    /// <summary>Risk is convex in MW. A rating's bias from that is below this times size over mean loss.</summary>
    private const double CurvatureShare = 0.25;

    private const int FewestLossYears = 5;
    private const int TrustedLossYears = 30;

    private List<LossYear> lossYears = [];

    public List<Problem> Warnings { get; } = [];

    private Study Study => setup.Study.Study;

    public (SampledResults System, ImmutableArray<Rating> Ratings) Run()
    {
        var system = Simulate(setup.Study);
        RequireLosses(system);
        double meanLossMw = system.Pool.Xlol.Mean;
        bool hasCalls = !Study.DemandResponses.IsEmpty || Study.EmergencySteps.Any(step => step.HasCallLimit);
        double sizeShare = hasCalls && Study.HasRandomOutages ? SizeShareWithCalls : UsualSizeShare;
        double sizeMw = Math.Max(SmallestSizeMw, meanLossMw * sizeShare);
        var plan = new IncrementPlan(system.Study, setup.Frozen, increments, sizeMw);
        var ratings = new SavingsRun(plan, YearsToReplay(system), system.Strata).Complete(options);
        Judge(ratings.EffectiveYears, system.IsExact);
        var all = ratings.All(CurvatureShare * sizeMw / meanLossMw);
        WarnOfNegativeRating(all);
        return (system, all);
    }

    private SampledResults Simulate(CheckedStudy study)
    {
        var run = new StageRun(study, "simulating");
        lossYears = run.LossYears;
        return run.Complete(options);
    }

    /// <summary>
    /// With demand response all years are replayed: an increment can miss a payback in a year with no other loss.
    /// </summary>
    private List<LossYear> YearsToReplay(SampledResults system)
    {
        var plan = system.Study.Plan;
        if (Study.DemandResponses.IsEmpty && plan.Tuning.UsesShortcuts)
        {
            return lossYears;
        }

        return
        [
            .. Enumerable
                .Range(1, system.Years)
                .Select(year => new LossYear(year, plan.Calendar.Order.Of(year).EndStep)),
        ];
    }

    private void RequireLosses(SampledResults system)
    {
        if (lossYears.Count < (system.IsExact ? 1 : FewestLossYears))
        {
            throw new StudyException(
                Invariant(
                    $"Of {system.Years:N0} years, {lossYears.Count} had a loss, which is too few to rate anything by. "
                )
                    + (
                        system.IsExact
                            ? ExactRatings.Advice
                            : "Give more `Settings.Years`, or raise the load with `AtStandard`."
                    )
            );
        }
    }

    private void WarnOfNegativeRating(ImmutableArray<Rating> ratings)
    {
        if (ratings.Where(rating => rating.Upper < 0).MinBy(rating => rating.Upper) is not { } worst)
        {
            return;
        }

        string where = worst.Area is null ? "" : $" in '{worst.Area}'";
        string message =
            $"More '{worst.Category}'{where} raises the unserved energy, so its rating is below 0. "
            + "Stores and demand response are dispatched without foresight, and with it some are spent sooner.";
        Warnings.Add(new Problem(message));
    }

    private void Judge(double effectiveYears, bool isExact)
    {
        if (effectiveYears == 0)
        {
            throw new StudyException(
                "Capacity that is spread by the areas' peaks saves nothing here, so nothing can be rated against it."
            );
        }

        if (!isExact && effectiveYears < TrustedLossYears)
        {
            string message =
                Invariant(
                    $"The ratings rest mostly on about {effectiveYears:F0} years with a loss, so their intervals may be too narrow. "
                ) + "Give more `Settings.Years`.";
            Warnings.Add(new Problem(message) { IsSerious = true });
        }
    }
}
