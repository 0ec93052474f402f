namespace Narp.Core.Model.Planning;

/// <summary>
/// The steps that decide whether a day has a loss if each device keeps one state for the day, lowest pool margin first.
/// </summary>
/// <remarks>
/// A step is dropped if a kept step's margin is no larger in every area at every forecast level, whichever units are
/// out. That is safe where every step of a day has the same outage probabilities and limits, and there is no storage:
/// outages that cause a loss in the dropped step then cause one in the kept step too. Often one step is left. Any other
/// study keeps all steps.
/// <para>
/// This assumes that a larger margin never causes a loss, which loop flows can make untrue. A step wrongly dropped
/// makes LOLD too low.
/// </para>
/// </remarks>
internal sealed class CandidateSteps(Plan plan)
{
    private readonly int[]?[] byDay = new int[plan.Calendar.Days.Length][];
    private readonly bool canDropSteps = CanDropSteps(plan.Study);
    private readonly bool countsEveryLoss = plan.CountsEveryLossDay;

    /// <summary>By area, the units with a profile of which an outage can take a part.</summary>
    private readonly int[][] varyingUnits = Array.ConvertAll(plan.Devices.UnitsOfArea, units =>
        Array.FindAll(units, unit => plan.Capacities.HasProfile(unit) && LosesCapacity(plan.Study.Units[unit]))
    );

    public int[] Of(int day)
    {
        byDay[day] ??= Find(plan.Calendar.Days[day]);
        return byDay[day]!;
    }

    public bool AreSeveralInSomeDay() => Enumerable.Range(0, byDay.Length).Any(day => Of(day).Length > 1);

    /// <summary>Whether a loss in this step makes its day a loss day.</summary>
    public bool Counts(int step) => countsEveryLoss || Of(plan.Calendar.DayOfStep[step]).Contains(step);

    private static bool CanDropSteps(Study study) =>
        !study.CarriesState
        && !OutagesVary(study)
        && !LimitsVary(study)
        && !study.Units.Any(unit => unit.IsJointlyOwned && unit.Profile is { Varies: true })
        && !study.EmergencySteps.Any(step => step.Mw.Varies || step.ShareOfLoad > 0);

    private static bool OutagesVary(Study study) =>
        study.Units.Any(unit => unit.Durations is { Varies: true } || unit.OutageRateProfile is not null)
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

    private double MarginMw(Moment moment, int area, int level) =>
        plan.Capacities.AreaMw(area, moment) - plan.Loads.Mw(moment.Step, area, level);

    // Single precision keeps equal sums equal in whatever order the areas come.
    private float PoolMarginMw(int step)
    {
        var moment = plan.Calendar.MomentAt(step);
        double sumMw = 0;
        for (int area = 0; area < plan.AreaCount; area++)
        {
            sumMw += MarginMw(moment, area, plan.Loads.BaseLevel);
        }

        return (float)sumMw;
    }

    private bool IsNoSafer(int step, int otherStep)
    {
        var moment = plan.Calendar.MomentAt(step);
        var other = plan.Calendar.MomentAt(otherStep);
        for (int area = 0; area < plan.AreaCount; area++)
        {
            double leadMw = LeastLeadMw(other, moment, area);
            if (leadMw < 0 || leadMw < LeadAtRiskMw(other, moment, area))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The least, over forecast levels, by which an area's planned margin exceeds another step's.</summary>
    private double LeastLeadMw(Moment moment, Moment other, int area)
    {
        double leastMw = double.PositiveInfinity;
        for (int level = 0; level < plan.Loads.LevelCount; level++)
        {
            leastMw = Math.Min(leastMw, MarginMw(moment, area, level) - MarginMw(other, area, level));
        }

        return leastMw;
    }

    /// <summary>The most of that lead that outages can take: all that units gain from their profiles.</summary>
    private double LeadAtRiskMw(Moment moment, Moment other, int area)
    {
        double sumMw = 0;
        foreach (int unit in varyingUnits[area])
        {
            sumMw += Math.Max(0, plan.Capacities.UnitMw(unit, moment) - plan.Capacities.UnitMw(unit, other));
        }

        return sumMw;
    }
}
