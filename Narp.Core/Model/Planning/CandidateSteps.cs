namespace Narp.Core.Model.Planning;

/// <summary>The steps that may have a day's highest loss-of-load probability, lowest pool margin first.</summary>
/// <remarks>
/// A step is dropped if a kept step's margin is no larger in every area at every forecast level. That is safe where
/// every step of a day has the same outage probabilities and limits, and there is no storage: outages that cause a loss
/// in the dropped step then cause one in the kept step too. Often one step is left. Any other study keeps all steps.
/// <para>
/// This assumes that a larger margin never causes a loss, which loop flows can make untrue. A step wrongly dropped
/// makes LOLD too low.
/// </para>
/// </remarks>
internal sealed class CandidateSteps(Plan plan)
{
    private readonly int[]?[] byDay = new int[plan.Calendar.Days.Length][];
    private readonly bool canDropSteps = CanDropSteps(plan.Study);

    public int[] Of(int day)
    {
        byDay[day] ??= Find(plan.Calendar.Days[day]);
        return byDay[day]!;
    }

    private static bool CanDropSteps(Study study) =>
        !study.CarriesState
        && !OutagesVary(study)
        && !LimitsVary(study)
        && !study.EmergencySteps.Any(step => step.Mw.Varies || step.ShareOfLoad > 0);

    private static bool OutagesVary(Study study) =>
        study.Units.Any(unit => unit.Profile is { Varies: true } && LosesCapacity(unit))
        || study.Units.Any(unit => unit.Durations is { Varies: true } || unit.OutageRateProfile is not null)
        || study.Ties.Any(tie => tie.Durations is { Varies: true });

    // A unit that is always out or derated is not random, but the margins still count its whole profile.
    private static bool LosesCapacity(Unit unit) =>
        unit.CanFail
        || unit.ForcedOutageRate > 0
        || unit.DeratedOutageRate > 0
        || unit.Durations is { RepairsPerHour.Max: 0, FailuresPerHour: not null };

    private static bool LimitsVary(Study study)
    {
        bool DeratesATie(Unit unit) => study.DeratingRules.Any(rule => rule.Units.Contains(unit.Name));

        return study.Ties.Any(tie => tie.ForwardLimitMw is { Varies: true } || tie.ReverseLimitMw is { Varies: true })
            || study.FlowLimits.Any(term => term.Mw.Varies)
            || study.InterfaceLimits.Any(limit => limit.ForwardMw.Varies || limit.ReverseMw.Varies)
            || study.Units.Any(unit => unit.Profile is { Varies: true } && DeratesATie(unit));
    }

    private int[] Find(Day day)
    {
        int[] steps = [.. Enumerable.Range(day.FirstStep, day.EndStep - day.FirstStep).OrderBy(PoolMarginMw)];
        if (!canDropSteps)
        {
            return steps;
        }

        List<int> kept = [];
        foreach (int step in steps)
        {
            if (!kept.Exists(other => IsNoSafer(other, step)))
            {
                kept.Add(step);
            }
        }

        return [.. kept];
    }

    private double MarginMw(int step, int area, int level) =>
        plan.Capacities.AreaMw(area, plan.Calendar.MomentAt(step)) - plan.Loads.Mw(step, area, level);

    // Single precision keeps equal sums equal in whatever order the areas come.
    private float PoolMarginMw(int step)
    {
        double sumMw = 0;
        for (int area = 0; area < plan.AreaCount; area++)
        {
            sumMw += MarginMw(step, area, plan.Loads.BaseLevel);
        }

        return (float)sumMw;
    }

    private bool IsNoSafer(int step, int other)
    {
        for (int level = 0; level < plan.Loads.LevelCount; level++)
        {
            if (!IsNoSaferAt(step, other, level))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsNoSaferAt(int step, int other, int level)
    {
        for (int area = 0; area < plan.AreaCount; area++)
        {
            if (MarginMw(step, area, level) > MarginMw(other, area, level))
            {
                return false;
            }
        }

        return true;
    }
}
