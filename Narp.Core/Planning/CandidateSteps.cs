namespace Narp.Core.Planning;

/// <summary>The steps that may have a day's highest chance of a loss, tightest first.</summary>
/// <remarks>
/// Where the same outages threaten every step of a day, a step in which no area has more to spare than in another is at least as
/// risky. The other is then no candidate. Often that leaves one step.
/// </remarks>
internal sealed class CandidateSteps(Plan plan)
{
    private readonly int[]?[] byDay = new int[plan.Calendar.Days.Length][];
    private readonly bool marginsDecide = MarginsDecide(plan.Study);

    public int[] Of(int day) => byDay[day] ??= Find(plan.Calendar.Days[day]);

    private static bool MarginsDecide(Study study)
    {
        bool outagesVary =
            study.Units.Any(unit => unit.Profile is { Varies: true } && unit.CanFail)
            || study
                .Units.Select(unit => unit.Durations)
                .Concat(study.Ties.Select(tie => tie.Durations))
                .Any(durations => durations is { Varies: true });
        bool limitsVary =
            study.Ties.Any(tie => tie.ForwardLimitMw is { Varies: true } || tie.ReverseLimitMw is { Varies: true })
            || study.InterfaceLimits.Any(limit => limit.ForwardMw.Varies || limit.ReverseMw.Varies);
        bool profilesMoveLimits = study.Units.Any(unit =>
            unit.Profile is { Varies: true } && study.DeratingRules.Any(rule => rule.Units.Contains(unit.Name))
        );
        return !study.HasStorage && !outagesVary && !limitsVary && !profilesMoveLimits;
    }

    private int[] Find(Day day)
    {
        int[] steps = [.. Enumerable.Range(day.FirstStep, day.EndStep - day.FirstStep).OrderBy(PoolMarginMw)];
        if (!marginsDecide)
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

    // Margins are linear in the forecast level, so the two ends decide.
    private bool IsNoSafer(int step, int other)
    {
        int lowest = plan.Loads.LevelCount - 1;
        for (int area = 0; area < plan.AreaCount; area++)
        {
            if (
                MarginMw(step, area, 0) > MarginMw(other, area, 0)
                || MarginMw(step, area, lowest) > MarginMw(other, area, lowest)
            )
            {
                return false;
            }
        }

        return true;
    }
}
