using Narp.Transmission;

namespace Narp.Core;

/// <summary>A set of areas and the ties among them, numbered from 0, with what sets their limits in a step.</summary>
internal sealed class NetworkPlan
{
    private readonly Study study;
    private readonly (double ForwardMw, double ReverseMw)[] stateLimits;
    private readonly (int Tie, int[] Units, double Forward, double Backward)[] deratings;
    private readonly int[] tiesWithStepLimits;
    private readonly (int Corridor, Series ForwardMw, Series ReverseMw)[] corridorLimits;

    public NetworkPlan(Plan plan, int[] areas)
    {
        study = plan.Study;
        Areas = areas;
        var local = areas.Index().ToDictionary(area => study.Areas[area.Item].Name, area => area.Index);
        Ties = [.. Enumerable.Range(0, study.Ties.Length).Where(tie => local.ContainsKey(study.Ties[tie].From))];
        Tie[] ties = [.. Ties.Select(tie => plan.Ties[tie])];
        Grid = new Grid(areas.Length, [.. ties.Select(tie => ToBranch(tie, local))]);
        stateLimits = [.. ties.SelectMany(tie => Enumerable.Range(0, SizeLimits.TieStates).Select(state => LimitsOf(tie, state)))];
        tiesWithStepLimits =
        [
            .. Enumerable.Range(0, ties.Length).Where(tie => (ties[tie].ForwardLimitMw ?? ties[tie].ReverseLimitMw) is not null),
        ];
        deratings = [.. FindDeratings(ties, plan.Precision)];
        corridorLimits = [.. FindCorridorLimits(local)];
    }

    /// <summary>The study's number of each area.</summary>
    public int[] Areas { get; }

    /// <summary>The study's number of each tie.</summary>
    public int[] Ties { get; }

    public Grid Grid { get; }

    /// <summary>The lower of a tie's two limits in one of its states.</summary>
    public double LowerLimitMw(int tie, int state) =>
        stateLimits[(tie * SizeLimits.TieStates) + state] is var (forward, reverse) ? Math.Min(forward, reverse) : 0;

    public void SetAreaLimits(Limits limits)
    {
        for (int area = 0; area < Areas.Length; area++)
        {
            limits.ExportMw[area] = limits.ImportMw[area] = study.Areas[Areas[area]].FlowLimitMw;
        }

        Array.Fill(limits.CorridorForwardMw, double.PositiveInfinity);
        Array.Fill(limits.CorridorReverseMw, double.PositiveInfinity);
    }

    /// <summary>Sets the ties' states and limits for the sampler's current step.</summary>
    public void SetTieLimits(Limits limits, Sampler sampler)
    {
        ReadOnlySpan<byte> drawn = sampler.TieStates();
        ReadOnlySpan<int> ties = Ties;
        Span<byte> states = limits.TieStates.AsSpan(0, ties.Length);
        Span<double> forwardMw = limits.ForwardMw.AsSpan(0, ties.Length), reverseMw = limits.ReverseMw.AsSpan(0, ties.Length);
        for (int tie = 0; tie < ties.Length; tie++)
        {
            (forwardMw[tie], reverseMw[tie]) = stateLimits[(tie * SizeLimits.TieStates) + (states[tie] = drawn[ties[tie]])];
        }

        int step = sampler.Now.Step;
        foreach (int tie in tiesWithStepLimits)
        {
            limits.ForwardMw[tie] = double.MinNative(limits.ForwardMw[tie], study.Ties[Ties[tie]].ForwardLimitMw?[step] ?? double.MaxValue);
            limits.ReverseMw[tie] = double.MinNative(limits.ReverseMw[tie], study.Ties[Ties[tie]].ReverseLimitMw?[step] ?? double.MaxValue);
        }

        foreach (var (corridor, forward, reverse) in corridorLimits)
        {
            (limits.CorridorForwardMw[corridor], limits.CorridorReverseMw[corridor]) = (forward[step], reverse[step]);
        }

        Derate(limits, sampler);
    }

    private static Branch ToBranch(Tie tie, Dictionary<string, int> areas)
    {
        int usual = tie.States.Index().MaxBy(state => state.Item.Admittance == 0 ? -1 : state.Item.Probability).Index;
        return new Branch(areas[tie.From], areas[tie.To], [.. tie.States.Select(state => Math.Abs(state.Admittance))], usual);
    }

    private static bool AllOut(int[] units, Sampler sampler)
    {
        foreach (int unit in units)
        {
            if (sampler.UnitMw(unit) > 0)
            {
                return false;
            }
        }

        return true;
    }

    // Admittance 0 opens a tie, except in a transport network when the tie has no admittance in any state.
    private (double, double) LimitsOf(Tie tie, int state)
    {
        bool needsAdmittance = study.Settings.Network == NetworkModel.Dc || tie.States.Any(other => other.Admittance != 0);
        return state >= tie.States.Length || (needsAdmittance && tie.States[state].Admittance == 0)
            ? (0, 0)
            : (tie.States[state].ForwardMw, tie.States[state].ReverseMw);
    }

    private void Derate(Limits limits, Sampler sampler)
    {
        int derated = -1;
        foreach (var (tie, units, forward, backward) in deratings)
        {
            if (tie != derated && AllOut(units, sampler))
            {
                limits.ForwardMw[tie] *= forward;
                limits.ReverseMw[tie] *= backward;
                derated = tie;
            }
        }
    }

    // Tie by tie, with the rule that wins first: the one naming most units, then the later one.
    private IEnumerable<(int, int[], double, double)> FindDeratings(Tie[] ties, Precision round)
    {
        if (study.DeratingRules.IsEmpty)
        {
            return [];
        }

        var units = study.Units.Index().ToDictionary(unit => unit.Item.Name, unit => unit.Index);
        var rules = study.DeratingRules.Reverse().OrderByDescending(rule => rule.Units.Length).ToLookup(rule => rule.TieNumber);
        return ties.SelectMany((tie, index) => rules[tie.Number].Select(rule =>
            (index, rule.Units.Select(name => units[name]).ToArray(), round.Store(rule.ForwardFactor), round.Store(rule.BackwardFactor))));
    }

    private IEnumerable<(int, Series, Series)> FindCorridorLimits(Dictionary<string, int> areas)
    {
        var limits = study
            .InterfaceLimits.Where(limit => areas.ContainsKey(limit.From))
            .ToDictionary(limit => (areas[limit.From], areas[limit.To]));
        foreach (var (index, corridor) in Grid.Corridors.Index())
        {
            if (limits.TryGetValue((corridor.From, corridor.To), out var limit))
            {
                yield return (index, limit.ForwardMw, limit.ReverseMw);
            }
            else if (limits.TryGetValue((corridor.To, corridor.From), out limit))
            {
                yield return (index, limit.ReverseMw, limit.ForwardMw);
            }
        }
    }
}
