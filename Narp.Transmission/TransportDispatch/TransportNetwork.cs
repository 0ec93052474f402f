using Narp.Transmission.Dispatching;
using Narp.Transmission.Grids;

namespace Narp.Transmission.TransportDispatch;

/// <summary>
/// Dispatch under limits alone, as a minimum-cost flow. It chooses what is taken of each offer, from 0 to its limit,
/// and each corridor's flow, within its capacity each way. It minimises the cost of the offers taken, plus 1 for each
/// MW on each corridor. In each area, supply less demand less need equals the net export, within the area's limits.
/// </summary>
/// <remarks>
/// <para>
/// The method is successive cheapest paths on a <see cref="FlowGraph"/>: from the supplies to the needs until all are
/// met, then to each reward that is worth more than its path costs. <see cref="FairFlow"/> then evens out curtailment.
/// </para>
/// <para>
/// OR-Tools' minimum-cost flow takes whole numbers only, and both MW and costs here are real. Besides, most of these
/// problems end after two or three paths, sooner than they could be passed to it.
/// </para>
/// </remarks>
/// <param name="nearestFirst">
/// PRAS's rule: help goes to the nearest shortage, and only equally near ones share it. Without it, fairness comes
/// before the cost of the corridors.
/// </param>
internal sealed class TransportNetwork(Grid grid, Limits limits, bool nearestFirst) : Network(grid, limits)
{
    private readonly FlowGraph graph = new(grid, limits);
    private readonly FairFlow fairness = new();
    private readonly NeighbourHelp neighbourHelp = new(grid, limits);
    private readonly double[] unmetMw = new double[grid.AreaCount];
    private readonly int[] cheapestSupply = new int[grid.AreaCount];

    /// <remarks>Safe by the proof in <see cref="NeighbourHelp"/>.</remarks>
    public override bool PlainlyServes(ReadOnlySpan<double> marginMw) => neighbourHelp.Covers(marginMw);

    protected override void Solve(Offers offers, bool sharesGeneration)
    {
        FindCheapestFlow(offers);
        fairness.Share(graph, offers, OfferKind.Curtailment, nearestFirst);
        if (sharesGeneration)
        {
            fairness.Share(graph, offers, OfferKind.Generation, nearestFirst: false);
        }

        for (int corridor = 0; corridor < Grid.Corridors.Length; corridor++)
        {
            SpreadOverTies(Grid.Corridors[corridor], graph.CorridorFlowMw(corridor));
        }
    }

    // Needs come before any reward. Curtailment is among the supplies, so each is met in the end.
    private void FindCheapestFlow(Offers offers)
    {
        var all = offers.All;
        graph.Reset(Limits);
        offers.NeedMw.CopyTo(unmetMw, 0);
        while (true)
        {
            FindPathsFromSupplies(all);
            int area = CheapestNeed();
            if (area >= 0)
            {
                double metMw = Supply(all, area, unmetMw[area]);
                unmetMw[area] -= metMw;
                continue;
            }

            int demand = BestReward(all);
            if (demand < 0)
            {
                return;
            }

            double takenMw = Supply(all, all[demand].Area, all[demand].RoomMw);
            all[demand].TakenMw += takenMw;
        }
    }

    private void FindPathsFromSupplies(ReadOnlySpan<Offer> all)
    {
        double[] distances = graph.Distances;
        Array.Fill(distances, double.PositiveInfinity);
        for (int index = 0; index < all.Length; index++)
        {
            ref readonly var offer = ref all[index];
            if (offer.IsSupply && offer.RoomMw > FlowGraph.TinyMw && offer.Cost < distances[offer.Area])
            {
                distances[offer.Area] = offer.Cost;
                cheapestSupply[offer.Area] = index;
            }
        }

        graph.FindCheapestPaths();
    }

    /// <summary>Sends as much of what is wanted as the cheapest path to the area allows, and returns that.</summary>
    private double Supply(Span<Offer> all, int area, double wantedMw)
    {
        var path = graph.PathTo(area);
        ref var supply = ref all[cheapestSupply[path.Start]];
        double availableMw = double.MinNative(path.RoomMw, supply.RoomMw);
        double mw = double.MinNative(availableMw, wantedMw);
        graph.Send(area, mw);
        supply.TakenMw += mw;
        return mw;
    }

    /// <summary>The area whose unmet need is cheapest to reach, or -1 if there is none.</summary>
    private int CheapestNeed()
    {
        int best = -1;
        double lowestCost = double.PositiveInfinity;
        for (int area = 0; area < unmetMw.Length; area++)
        {
            if (unmetMw[area] > FlowGraph.TinyMw && graph.Distances[area] < lowestCost)
            {
                best = area;
                lowestCost = graph.Distances[area];
            }
        }

        return best;
    }

    /// <summary>The offer whose reward most exceeds the cost of reaching it, or -1 if none does.</summary>
    private int BestReward(ReadOnlySpan<Offer> all)
    {
        int best = -1;
        double lowestCost = -FlowGraph.TinyCost;
        for (int index = 0; index < all.Length; index++)
        {
            ref readonly var offer = ref all[index];
            if (offer.IsSupply || offer.Cost >= 0 || offer.RoomMw <= FlowGraph.TinyMw)
            {
                continue;
            }

            double netCost = graph.Distances[offer.Area] + offer.Cost;
            if (netCost < lowestCost)
            {
                best = index;
                lowestCost = netCost;
            }
        }

        return best;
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
