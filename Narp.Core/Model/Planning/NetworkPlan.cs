using Narp.Transmission.Grids;

namespace Narp.Core.Model.Planning;

/// <summary>
/// A set of areas and the ties among them, numbered from 0. Both the dispatch and the feasibility screens take their
/// limits from here, so that they agree.
/// </summary>
internal sealed class NetworkPlan
{
    private readonly Study study;

    /// <summary>By tie and state.</summary>
    private readonly TieLimits[] stateLimits;
    private readonly int[] tiesWithStepLimits;
    private readonly CorridorLimit[] corridorLimits;
    private readonly Series[] flowgateLimitsMw;
    private readonly bool flowgateLimitsVary;
    private readonly int[] nonBindingAreas;
    private readonly DeratingTable deratings;

    /// <summary>Whether a tie that can carry nothing is open. The Fortran cannot open a tie.</summary>
    private readonly bool opensTies;
    private readonly TieOpening opening;

    /// <param name="allTies">The study's ties as the rulebook prepared them: see <see cref="Plan.Ties"/>.</param>
    public NetworkPlan(Study study, Tie[] allTies, int[] areas, Precision precision, Rules rules)
    {
        this.study = study;
        opensTies = rules == Rules.Modern && study.Settings.Network == NetworkModel.Dc;
        Areas = areas;
        var localAreas = areas.Index().ToDictionary(area => study.Areas[area.Item].Name, area => area.Index);
        Ties = [.. Enumerable.Range(0, study.Ties.Length).Where(tie => localAreas.ContainsKey(study.Ties[tie].From))];
        Tie[] ties = [.. Ties.Select(tie => allTies[tie])];
        FlowgateTerm TermOf(FlowLimit term) => new(localAreas[term.From], localAreas[term.To], term.Factor);
        FlowgateTerm[][] flowgates = [.. study.Flowgates.Select(terms => terms.Select(TermOf).ToArray())];
        flowgateLimitsMw = [.. study.Flowgates.Select(terms => terms.First().Mw)];
        Grid = new Grid(areas.Length, [.. ties.Select(tie => ToBranch(tie, localAreas))], flowgates);
        opening = new TieOpening(Grid, ties);
        stateLimits = [.. ties.SelectMany(LimitsByState)];
        tiesWithStepLimits = [.. Enumerable.Range(0, ties.Length).Where(tie => ties[tie].HasStepLimits)];
        flowgateLimitsVary = Array.Exists(flowgateLimitsMw, mw => mw.Varies);
        corridorLimits = [.. FindCorridorLimits(localAreas)];
        deratings = new DeratingTable(study, ties, precision);
        nonBindingAreas =
        [
            .. Enumerable.Range(0, areas.Length).Where(area => HighestFlowMw(area) <= AreaLimitMw(areas[area])),
        ];
    }

    /// <summary>The study's number of each area.</summary>
    public int[] Areas { get; }

    /// <summary>The study's number of each tie.</summary>
    public int[] Ties { get; }

    public Grid Grid { get; }

    /// <summary>Whether the limits depend only on the ties' states, and not on the step or on unit outages.</summary>
    public bool FollowsStatesAlone =>
        tiesWithStepLimits.Length == 0
        && corridorLimits.Length == 0
        && study.DeratingRules.IsEmpty
        && !flowgateLimitsVary;

    /// <summary>A tie's lowest limit in one state, over both directions, all steps and all derating rules.</summary>
    public double LowestLimitMw(int tie, int state)
    {
        var data = study.Ties[Ties[tie]];
        var capped = StateLimits(tie, state).Capped(data.ForwardLimitMw?.Min, data.ReverseLimitMw?.Min);
        return deratings.LowestLimitMw(tie, capped);
    }

    /// <summary>
    /// The lowest limit that any area, interface or flowgate puts on a corridor, in either direction and in any step.
    /// </summary>
    public double LowestSharedLimitMw()
    {
        var corridorsMw = corridorLimits.Select(limit => Math.Min(limit.ForwardMw.Min, limit.ReverseMw.Min));
        var flowgatesMw = flowgateLimitsMw
            .Index()
            .Where(flowgate => Grid.FlowgateFactorSum(flowgate.Index) > 0)
            .Select(flowgate => flowgate.Item.Min / Grid.FlowgateFactorSum(flowgate.Index));
        return Areas.Select(AreaLimitMw).Concat(corridorsMw).Concat(flowgatesMw).Min();
    }

    /// <summary>A tie's limits in a state and a step, before any derating rule.</summary>
    public TieLimits LimitsIn(int tie, int state, int step)
    {
        var data = study.Ties[Ties[tie]];
        return StateLimits(tie, state).Capped(data.ForwardLimitMw?[step], data.ReverseLimitMw?[step]);
    }

    /// <summary>An area's import capacity with each tie in its first state, ignoring the area's own limit.</summary>
    public double FirstTiesMw(int area)
    {
        double sumMw = 0;
        foreach (int tie in Grid.TiesAt[area])
        {
            var limits = StateLimits(tie, state: 0);
            sumMw += Grid.To[tie] == area ? limits.ForwardMw : limits.ReverseMw;
        }

        return sumMw;
    }

    public void SetAreaLimits(Limits limits)
    {
        for (int area = 0; area < Areas.Length; area++)
        {
            double limitMw = AreaLimitMw(Areas[area]);
            limits.ExportMw[area] = limitMw;
            limits.ImportMw[area] = limitMw;
        }

        Array.Fill(limits.CorridorForwardMw, double.PositiveInfinity);
        Array.Fill(limits.CorridorReverseMw, double.PositiveInfinity);
    }

    /// <summary>Like <see cref="SetAreaLimits"/>, but drops area limits that the ties can never reach.</summary>
    public void SetBindingAreaLimits(Limits limits)
    {
        SetAreaLimits(limits);
        foreach (int area in nonBindingAreas)
        {
            limits.ExportMw[area] = double.PositiveInfinity;
            limits.ImportMw[area] = double.PositiveInfinity;
        }

        limits.HasSharedLimits =
            nonBindingAreas.Length < Areas.Length || corridorLimits.Length + flowgateLimitsMw.Length > 0;
    }

    /// <summary>Sets the ties' states and limits for a step.</summary>
    /// <param name="drawn">The state of each tie of the study.</param>
    public void SetTieLimits(Limits limits, int step, ReadOnlySpan<byte> drawn, IUnitCapacities capacities)
    {
        SetStates(limits, drawn);
        foreach (int tie in tiesWithStepLimits)
        {
            LimitsIn(tie, limits.TieStates[tie], step).CopyTo(limits, tie);
        }

        foreach (var (corridor, forwardMw, reverseMw) in corridorLimits)
        {
            limits.CorridorForwardMw[corridor] = forwardMw[step];
            limits.CorridorReverseMw[corridor] = reverseMw[step];
        }

        for (int flowgate = 0; flowgate < flowgateLimitsMw.Length; flowgate++)
        {
            limits.FlowgateMw[flowgate] = flowgateLimitsMw[flowgate][step];
        }

        deratings.Apply(limits, capacities);
        opening.Apply(limits);
    }

    private Branch ToBranch(Tie tie, Dictionary<string, int> areas)
    {
        double[] susceptances = opensTies
            ? TieOpening.Susceptances(study, tie)
            : [.. tie.States.Select(state => Math.Abs(state.Admittance))];

        // The usual state is the likeliest in which the tie is closed.
        int usual = tie
            .States.Index()
            .MaxBy(state => susceptances[state.Index] == 0 ? -1 : state.Item.Probability)
            .Index;
        return new Branch(areas[tie.From], areas[tie.To], susceptances, usual);
    }

    // Spans of equal length let the compiler drop the bounds checks in this hot loop.
    private void SetStates(Limits limits, ReadOnlySpan<byte> drawn)
    {
        ReadOnlySpan<int> ties = Ties;
        Span<byte> states = limits.TieStates.AsSpan(0, ties.Length);
        Span<double> forwardMw = limits.ForwardMw.AsSpan(0, ties.Length);
        Span<double> reverseMw = limits.ReverseMw.AsSpan(0, ties.Length);
        for (int tie = 0; tie < ties.Length; tie++)
        {
            states[tie] = drawn[ties[tie]];
            var inState = StateLimits(tie, states[tie]);
            forwardMw[tie] = inState.ForwardMw;
            reverseMw[tie] = inState.ReverseMw;
        }
    }

    /// <summary>The most that an area's ties can carry together, in any state and under any derating rule.</summary>
    private double HighestFlowMw(int area)
    {
        double OfTie(int tie) => study.Ties[Ties[tie]].States.Max(state => Math.Max(state.ForwardMw, state.ReverseMw));

        var factors = study.DeratingRules.Select(rule => Math.Max(rule.ForwardFactor, rule.BackwardFactor));
        return Grid.TiesAt[area].Sum(OfTie) * factors.Append(1).Max();
    }

    private double AreaLimitMw(int area) => study.Areas[area].FlowLimitMw;

    private TieLimits StateLimits(int tie, int state) => stateLimits[(tie * SizeLimits.TieStates) + state];

    /// <summary>The limits are 0 in an open state, and in the unused slots past the tie's last state.</summary>
    private TieLimits[] LimitsByState(Tie tie)
    {
        bool needsAdmittance = NeedsAdmittance(tie);
        var limits = new TieLimits[SizeLimits.TieStates];
        foreach (var (index, state) in tie.States.Index())
        {
            bool isOpen = needsAdmittance && state.Admittance == 0;
            limits[index] = isOpen ? default : new TieLimits(state.ForwardMw, state.ReverseMw);
        }

        return limits;
    }

    // Admittance 0 opens a tie, except in a transport network when the tie has no admittance in any state.
    private bool NeedsAdmittance(Tie tie) =>
        study.Settings.Network switch
        {
            NetworkModel.Dc => true,
            NetworkModel.Transport => tie.States.Any(state => state.Admittance != 0),
        };

    private IEnumerable<CorridorLimit> FindCorridorLimits(Dictionary<string, int> areas)
    {
        var own = study.InterfaceLimits.Where(limit => areas.ContainsKey(limit.From));
        var limits = own.ToDictionary(limit => (areas[limit.From], areas[limit.To]));
        foreach (var (index, corridor) in Grid.Corridors.Index())
        {
            if (limits.TryGetValue((corridor.From, corridor.To), out var limit))
            {
                yield return new CorridorLimit(index, limit.ForwardMw, limit.ReverseMw);
            }
            else if (limits.TryGetValue((corridor.To, corridor.From), out limit))
            {
                yield return new CorridorLimit(index, limit.ReverseMw, limit.ForwardMw);
            }
        }
    }

    private readonly record struct CorridorLimit(int Corridor, Series ForwardMw, Series ReverseMw);
}
