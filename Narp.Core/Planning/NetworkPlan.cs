using Narp.Core.Model;
using Narp.Transmission.Grids;

namespace Narp.Core.Planning;

/// <summary>
/// A set of areas and the ties among them, numbered from 0. It is the one source of their limits, both for a dispatch and for
/// every proof that a step has no loss.
/// </summary>
internal sealed class NetworkPlan
{
    private readonly Study study;
    private readonly TieLimits[] stateLimits;
    private readonly Derating[] deratings;
    private readonly int[] tiesWithStepLimits;
    private readonly (int Corridor, Series ForwardMw, Series ReverseMw)[] corridorLimits;

    /// <param name="allTies">The study's ties as the network sees them.</param>
    public NetworkPlan(Study study, Tie[] allTies, int[] areas, Precision precision)
    {
        this.study = study;
        Areas = areas;
        var local = areas.Index().ToDictionary(area => study.Areas[area.Item].Name, area => area.Index);
        Ties = [.. Enumerable.Range(0, study.Ties.Length).Where(tie => local.ContainsKey(study.Ties[tie].From))];
        Tie[] ties = [.. Ties.Select(tie => allTies[tie])];
        Grid = new Grid(areas.Length, [.. ties.Select(tie => ToBranch(tie, local))]);
        stateLimits =
        [
            .. ties.SelectMany(tie => Enumerable.Range(0, SizeLimits.TieStates).Select(state => LimitsOf(tie, state))),
        ];
        tiesWithStepLimits =
        [
            .. Enumerable
                .Range(0, ties.Length)
                .Where(tie => (ties[tie].ForwardLimitMw ?? ties[tie].ReverseLimitMw) is not null),
        ];
        deratings = [.. FindDeratings(ties, precision)];
        corridorLimits = [.. FindCorridorLimits(local)];
    }

    /// <summary>The study's number of each area.</summary>
    public int[] Areas { get; }

    /// <summary>The study's number of each tie.</summary>
    public int[] Ties { get; }

    public Grid Grid { get; }

    /// <summary>The least that a tie can carry, either way, in one of its states: in any step and under any derating rule.</summary>
    public double LowestLimitMw(int tie, int state)
    {
        var data = study.Ties[Ties[tie]];
        var capped = Capped(StateLimits(tie, state), data.ForwardLimitMw?.Min, data.ReverseLimitMw?.Min);
        var derated = deratings.Where(rule => rule.Tie == tie).Select(rule => rule.Apply(capped));
        return derated.Append(capped).Min(limits => Math.Min(limits.ForwardMw, limits.ReverseMw));
    }

    /// <summary>The least that any area or interface can carry, either way, in any step.</summary>
    public double LowestSharedLimitMw() =>
        Areas
            .Select(AreaLimitMw)
            .Concat(corridorLimits.Select(limit => Math.Min(limit.ForwardMw.Min, limit.ReverseMw.Min)))
            .Min();

    /// <summary>The most that an area can import with each tie in its usual state, and no caps or derating.</summary>
    public double UsualImportMw(int area)
    {
        double sumMw = 0;
        foreach (int tie in Grid.TiesAt[area])
        {
            var limits = StateLimits(tie, Grid.Ties[tie].UsualState);
            sumMw += Grid.To[tie] == area ? limits.ForwardMw : limits.ReverseMw;
        }

        return Math.Min(sumMw, AreaLimitMw(Areas[area]));
    }

    public void SetAreaLimits(Limits limits)
    {
        for (int area = 0; area < Areas.Length; area++)
        {
            limits.ExportMw[area] = limits.ImportMw[area] = AreaLimitMw(Areas[area]);
        }

        Array.Fill(limits.CorridorForwardMw, double.PositiveInfinity);
        Array.Fill(limits.CorridorReverseMw, double.PositiveInfinity);
    }

    /// <summary>Sets the ties' states and limits for a step.</summary>
    /// <param name="drawn">The state of each tie of the study.</param>
    public void SetTieLimits(Limits limits, int step, ReadOnlySpan<byte> drawn, IUnitCapacities capacities)
    {
        ReadOnlySpan<int> ties = Ties;
        Span<byte> states = limits.TieStates.AsSpan(0, ties.Length);
        Span<double> forwardMw = limits.ForwardMw.AsSpan(0, ties.Length);
        Span<double> reverseMw = limits.ReverseMw.AsSpan(0, ties.Length);
        for (int tie = 0; tie < ties.Length; tie++)
        {
            states[tie] = drawn[ties[tie]];
            (forwardMw[tie], reverseMw[tie]) = StateLimits(tie, states[tie]);
        }

        foreach (int tie in tiesWithStepLimits)
        {
            var data = study.Ties[Ties[tie]];
            (forwardMw[tie], reverseMw[tie]) = Capped(
                new(forwardMw[tie], reverseMw[tie]),
                data.ForwardLimitMw?[step],
                data.ReverseLimitMw?[step]
            );
        }

        foreach (var (corridor, forward, reverse) in corridorLimits)
        {
            limits.CorridorForwardMw[corridor] = forward[step];
            limits.CorridorReverseMw[corridor] = reverse[step];
        }

        Derate(limits, capacities);
    }

    private static Branch ToBranch(Tie tie, Dictionary<string, int> areas)
    {
        int usual = tie.States.Index().MaxBy(state => state.Item.Admittance == 0 ? -1 : state.Item.Probability).Index;
        return new Branch(
            areas[tie.From],
            areas[tie.To],
            [.. tie.States.Select(state => Math.Abs(state.Admittance))],
            usual
        );
    }

    private static bool AllOut(int[] units, IUnitCapacities capacities)
    {
        foreach (int unit in units)
        {
            if (capacities.UnitMw(unit) > 0)
            {
                return false;
            }
        }

        return true;
    }

    private static TieLimits Capped(TieLimits limits, double? forwardCapMw, double? reverseCapMw) =>
        new(
            double.MinNative(limits.ForwardMw, forwardCapMw ?? double.MaxValue),
            double.MinNative(limits.ReverseMw, reverseCapMw ?? double.MaxValue)
        );

    private double AreaLimitMw(int area) => study.Areas[area].FlowLimitMw;

    private TieLimits StateLimits(int tie, int state) => stateLimits[(tie * SizeLimits.TieStates) + state];

    // Admittance 0 opens a tie, except in a transport network when the tie has no admittance in any state.
    private TieLimits LimitsOf(Tie tie, int state)
    {
        bool needsAdmittance =
            study.Settings.Network == NetworkModel.Dc || tie.States.Any(other => other.Admittance != 0);
        return state >= tie.States.Length || (needsAdmittance && tie.States[state].Admittance == 0)
            ? default
            : new(tie.States[state].ForwardMw, tie.States[state].ReverseMw);
    }

    private void Derate(Limits limits, IUnitCapacities capacities)
    {
        int derated = -1;
        foreach (var rule in deratings)
        {
            int tie = rule.Tie;
            if (tie != derated && AllOut(rule.Units, capacities))
            {
                (limits.ForwardMw[tie], limits.ReverseMw[tie]) = rule.Apply(
                    new(limits.ForwardMw[tie], limits.ReverseMw[tie])
                );
                derated = tie;
            }
        }
    }

    // Tie by tie, with the rule that wins first: the one naming most units, then the later one.
    private IEnumerable<Derating> FindDeratings(Tie[] ties, Precision round)
    {
        if (study.DeratingRules.IsEmpty)
        {
            return [];
        }

        var units = study.Units.Index().ToDictionary(unit => unit.Item.Name, unit => unit.Index);
        var rules = study
            .DeratingRules.Reverse()
            .OrderByDescending(rule => rule.Units.Length)
            .ToLookup(rule => rule.TieNumber);
        return ties.SelectMany(
            (tie, index) =>
                rules[tie.Number]
                    .Select(rule => new Derating(
                        index,
                        [.. rule.Units.Select(name => units[name])],
                        round.Store(rule.ForwardFactor),
                        round.Store(rule.BackwardFactor)
                    ))
        );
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

    private readonly record struct TieLimits(double ForwardMw, double ReverseMw);

    private sealed record Derating(int Tie, int[] Units, double ForwardFactor, double BackwardFactor)
    {
        public TieLimits Apply(TieLimits limits) =>
            new(limits.ForwardMw * ForwardFactor, limits.ReverseMw * BackwardFactor);
    }
}
