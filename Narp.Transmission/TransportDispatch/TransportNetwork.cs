using Narp.Transmission.Arrays;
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
/// problems are solved sooner than they could be passed to it.
/// </para>
/// </remarks>
internal sealed class TransportNetwork : Network
{
    private readonly bool nearestFirst;
    private readonly FlowGraph graph;
    private readonly SupplyPaths paths;
    private readonly FairFlow fairness = new();
    private readonly HelpFlow help;
    private int[] rewards = [];
    private int rewardCount;

    /// <param name="nearestFirst">
    /// PRAS's rule: help goes to the nearest shortage, and only equally near ones share it. Without it, fairness comes
    /// before the cost of the corridors.
    /// </param>
    public TransportNetwork(Grid grid, Limits limits, bool nearestFirst)
        : base(grid, limits)
    {
        this.nearestFirst = nearestFirst;
        graph = new FlowGraph(grid, limits);
        paths = new SupplyPaths(graph);
        help = new HelpFlow(grid, limits, neighboursOnly: nearestFirst);
    }

    /// <remarks>Safe by the proof in <see cref="HelpFlow"/>.</remarks>
    public override bool PlainlyServes(ReadOnlySpan<double> marginMw) => help.Covers(marginMw);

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

    /// <summary>Needs come before any reward. Curtailment is among the supplies, so each is met in the end.</summary>
    private void FindCheapestFlow(Offers offers)
    {
        var all = offers.All;
        graph.Reset(Limits);
        paths.Start(all);
        for (int area = 0; area < Grid.AreaCount; area++)
        {
            double unmetMw = offers.NeedMw[area];
            while (unmetMw > FlowGraph.TinyMw && double.IsFinite(graph.Distances[area]))
            {
                unmetMw -= paths.Supply(all, area, unmetMw);
            }
        }

        ListRewards(all);
        for (int demand = BestReward(all); demand >= 0; demand = BestReward(all))
        {
            all[demand].TakenMw += paths.Supply(all, all[demand].Area, all[demand].RoomMw);
        }
    }

    private void ListRewards(ReadOnlySpan<Offer> all)
    {
        ScratchArray.EnsureLength(ref rewards, all.Length);
        rewardCount = 0;
        for (int index = 0; index < all.Length; index++)
        {
            if (!all[index].IsSupply && all[index].Cost < 0)
            {
                rewards[rewardCount] = index;
                rewardCount++;
            }
        }
    }

    /// <summary>The offer whose reward most exceeds the cost of reaching it, or -1 if none does.</summary>
    /// <remarks>No path gets cheaper, so a reward that does not pay now is dropped from the list.</remarks>
    private int BestReward(ReadOnlySpan<Offer> all)
    {
        int best = -1;
        double lowestCost = -FlowGraph.TinyCost;
        int kept = 0;
        foreach (int index in rewards.AsSpan(0, rewardCount))
        {
            ref readonly var offer = ref all[index];
            double netCost = graph.Distances[offer.Area] + offer.Cost;
            if (netCost >= -FlowGraph.TinyCost || offer.RoomMw <= FlowGraph.TinyMw)
            {
                continue;
            }

            rewards[kept] = index;
            kept++;
            if (netCost < lowestCost)
            {
                best = index;
                lowestCost = netCost;
            }
        }

        rewardCount = kept;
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
