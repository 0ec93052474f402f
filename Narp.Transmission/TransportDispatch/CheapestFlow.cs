using Narp.Transmission.Dispatching;

namespace Narp.Transmission.TransportDispatch;

/// <summary>Minimum-cost flow by successive shortest paths: first to unmet load, then to the demand offers.</summary>
/// <remarks>
/// Needs may be met in any order, since a later path undoes an earlier one where that is cheaper. A demand offer is
/// first accepted in full, which makes it a need. Cutting it back is then one more source, at the cost of its reward.
/// </remarks>
internal sealed class CheapestFlow
{
    private readonly FlowGraph graph;
    private readonly AreaSupplies supplies;
    private readonly SourceSearch search;
    private readonly double[] unmetMw;

    /// <summary>
    /// Node potentials: lower bounds on the cost of one more MW at each node. No path costs less than the rise in
    /// potential along it.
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
        supplies.AcceptDemands(all, prices, unmetMw);
        MeetNeeds(all);
    }

    /// <summary>Takes neighbours' free power without a search, so it is not first sent far away and rerouted.</summary>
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

    /// <summary>Serves an area from one search, until its need is met or an arc on a path changes its cost.</summary>
    private void Serve(Span<Offer> all, int area)
    {
        search.Start(area);
        bool pathsAreValid = true;
        while (pathsAreValid && unmetMw[area] > FlowGraph.TinyMw)
        {
            int source = search.FindSource();
            if (source < 0)
            {
                // Curtailment is always available as a supply, so any need that remains is round-off.
                unmetMw[area] = 0;
                break;
            }

            double mw = supplies.Take(all, source, search.RoomFrom(source, unmetMw[area]));
            unmetMw[area] -= mw;
            pathsAreValid = search.Send(source, mw);
        }

        search.End();
    }
}
