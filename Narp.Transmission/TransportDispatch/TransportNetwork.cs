using Narp.Transmission.Dispatching;
using Narp.Transmission.Grids;
using Narp.Transmission.Programs;

namespace Narp.Transmission.TransportDispatch;

/// <summary>
/// The transport model: dispatch as a minimum-cost flow. It chooses what is taken of each offer, from 0 to its limit,
/// and each corridor's flow, within its capacity each way. It minimises the cost of the offers taken, plus 1 for each
/// MW on each corridor. In each area, supply less demand less need equals the net export, within the area's limits.
/// </summary>
/// <remarks>
/// <para>
/// <see cref="CheapestFlow"/> solves it on a <see cref="FlowGraph"/>, and <see cref="FairFlow"/> then evens out
/// curtailment and the other shared kinds. If that violates a flowgate, <see cref="TransportProgram"/> takes over.
/// </para>
/// <para>
/// OR-Tools' minimum-cost flow takes whole numbers only, and both MW and costs here are real. Besides, most of these
/// problems are solved sooner than they could be passed to it.
/// </para>
/// </remarks>
internal sealed class TransportNetwork : Network
{
    private readonly bool nearestFirst;
    private readonly FlowGraph graph;
    private readonly CheapestFlow flow;
    private readonly FairFlow fairness = new();
    private readonly TransportScreen screen;
    private readonly TransportProgram program;

    /// <param name="nearestFirst">
    /// PRAS's rule: emergency assistance goes to the nearest shortage, and only equally near shortages share it. If
    /// false, fairness comes before the cost of the corridors.
    /// </param>
    public TransportNetwork(Grid grid, Limits limits, bool nearestFirst, SolverChoice? choice = null)
        : base(grid, limits)
    {
        this.nearestFirst = nearestFirst;
        graph = new FlowGraph(grid, limits);
        flow = new CheapestFlow(graph, grid.AreaCount);
        program = new TransportProgram(grid, limits, choice ?? SolverChoice.Usual);
        screen = new TransportScreen(grid, limits);
    }

    /// <summary>
    /// Set it if discharging, borrowing or leaving a store uncharged can cost less than power from two corridors away.
    /// The screen then counts on neighbours alone, since a dispatch might pass over more distant generation.
    /// </summary>
    public bool DistanceChangesOrder { get; init; }

    /// <remarks>Safe by the proof in <see cref="TransportScreen"/>.</remarks>
    public override bool PassesScreen(ReadOnlySpan<double> marginMw) =>
        screen.Covers(marginMw, neighboursOnly: DistanceChangesOrder);

    public override void Dispose()
    {
        program.Dispose();
        base.Dispose();
    }

    protected override void Solve(Offers offers, bool sharesGeneration)
    {
        graph.Reset(Limits);
        flow.Find(offers);
        foreach (var objective in Objective.All)
        {
            if (objective.IsShared && objective.AppliesTo(offers, sharesGeneration))
            {
                var kind = objective.Cheapest;
                fairness.Share(graph, offers, kind, nearestFirst && kind == OfferKind.Curtailment);
            }
        }

        for (int corridor = 0; corridor < Grid.Corridors.Length; corridor++)
        {
            SpreadOverTies(Grid.Corridors[corridor], graph.CorridorFlowMw(corridor));
        }

        if (!Limits.AllowFlowgates(FlowMw))
        {
            Optimise(offers, sharesGeneration);
        }
    }

    private void Optimise(Offers offers, bool sharesGeneration)
    {
        IsOptimised = true;
        program.MeetObjectives(offers, sharesGeneration);
        program.ShortenFlows(offers, sharesGeneration);
        for (int corridor = 0; corridor < Grid.Corridors.Length; corridor++)
        {
            SpreadOverTies(Grid.Corridors[corridor], program.CorridorFlowMw(corridor));
        }
    }

    // Parallel ties carry in proportion to their limits.
    private void SpreadOverTies(Corridor corridor, double flowMw)
    {
        double capacityMw = 0;
        foreach (int tie in corridor.Ties)
        {
            bool isAligned = Grid.From[tie] == corridor.From;
            bool runsForward = isAligned == (flowMw > 0);
            FlowMw[tie] = runsForward ? Limits.ForwardMw[tie] : -Limits.ReverseMw[tie];
            capacityMw += Math.Abs(FlowMw[tie]);
        }

        foreach (int tie in corridor.Ties)
        {
            FlowMw[tie] = capacityMw > 0 ? FlowMw[tie] / capacityMw * Math.Abs(flowMw) : 0;
        }
    }
}
