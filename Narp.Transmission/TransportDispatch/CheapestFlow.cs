using Narp.Transmission.Dispatching;

namespace Narp.Transmission.TransportDispatch;

/// <summary>
/// Finds a minimum-cost flow by successive cheapest paths: first to the needs, and then to the rewards.
/// </summary>
/// <remarks>
/// Needs may be met in any order, since a later path undoes an earlier one where that pays. A reward is granted in
/// full, which makes it a need, and giving it up is then one more source.
/// </remarks>
internal sealed class CheapestFlow
{
    private readonly FlowGraph graph;
    private readonly AreaSupplies supplies;
    private readonly SourceSearch search;
    private readonly double[] unmetMw;

    /// <summary>
    /// By node, a lower bound on what one more MW costs there. No path is cheaper than the rise along it.
    /// </summary>
    private readonly double[] prices;

    public CheapestFlow(FlowGraph graph, int areaCount)
    {
        this.graph = graph;
        unmetMw = new double[areaCount];
        prices = new double[graph.NodeCount];
        supplies = new AreaSupplies(graph.NodeCount);
        search = new SourceSearch(graph, supplies.Costs, prices);
    }

    public void Find(Offers offers)
    {
        var all = offers.All;
        offers.NeedMw.CopyTo(unmetMw, 0);
        Array.Clear(prices);
        supplies.Start(all);
        for (int area = 0; area < unmetMw.Length; area++)
        {
            TakeFromNeighbours(all, area);
        }

        MeetNeeds(all);
        supplies.GrantRewards(all, prices, unmetMw);
        MeetNeeds(all);
    }

    /// <summary>
    /// Free power from next door needs no search. Taken first, it is not sent far away and fetched back.
    /// </summary>
    private void TakeFromNeighbours(Span<Offer> all, int area)
    {
        if (unmetMw[area] <= FlowGraph.TinyMw || supplies.Costs[area] < FlowGraph.CorridorCost)
        {
            return;
        }

        foreach (int away in graph.ArcsFrom[area])
        {
            int neighbour = graph.Heads[away];
            int arc = FlowGraph.Opposite(away);
            if (supplies.Costs[neighbour] == 0 && graph.Costs[arc] == FlowGraph.CorridorCost && unmetMw[area] > 0)
            {
                double mw = supplies.Take(all, neighbour, double.MinNative(graph.RoomMw(arc), unmetMw[area]));
                graph.Carry(arc, mw);
                unmetMw[area] -= mw;
                prices[area] = FlowGraph.CorridorCost;
            }
        }
    }

    private void MeetNeeds(Span<Offer> all)
    {
        // No source can beat an area's own if that costs no more than the area's price.
        for (int area = 0; area < unmetMw.Length; area++)
        {
            while (unmetMw[area] > FlowGraph.TinyMw && supplies.Costs[area] <= prices[area])
            {
                unmetMw[area] -= supplies.Take(all, area, unmetMw[area]);
            }
        }

        for (int area = 0; area < unmetMw.Length; area++)
        {
            while (unmetMw[area] > FlowGraph.TinyMw)
            {
                Serve(all, area);
            }
        }
    }

    /// <summary>One search. It ends when the need is met, or when an arc has changed its cost.</summary>
    private void Serve(Span<Offer> all, int area)
    {
        search.Start(area);
        bool waysHold = true;
        while (waysHold && unmetMw[area] > FlowGraph.TinyMw)
        {
            int source = search.FindSource();
            if (source < 0)
            {
                // Curtailment is among the supplies, so only round-off is left.
                unmetMw[area] = 0;
                break;
            }

            double mw = supplies.Take(all, source, search.RoomFrom(source, unmetMw[area]));
            unmetMw[area] -= mw;
            waysHold = search.Send(source, mw);
        }

        search.End();
    }
}
