namespace Narp.Transmission;

/// <summary>
/// Evens out the shares taken of one kind of offer in a transport network. It aims all at their mean share; where a cut
/// blocks that, each side of the cut is evened out alone (Fujishige's decomposition). The result is unique.
/// </summary>
internal sealed class FairFlow
{
    private const double EqualCost = 1e-4;

    private double[] excessMw = [];
    private int[] offerAt = [];
    private int[] members = [];
    private int[] queue = [];
    private bool[] reached = [];
    private bool keepsCost;

    public void Share(FlowGraph graph, Offers offers, OfferKind kind, bool nearestFirst)
    {
        int count = Gather(offers, kind, null);
        if (count > 1 && (keepsCost = nearestFirst))
        {
            FindPrices(graph, offers);
            count = Gather(offers, kind, graph.Distances);
        }

        if (count > 1)
        {
            Rows.Reserve(ref excessMw, graph.Via.Length);
            Rows.Reserve(ref offerAt, graph.Via.Length);
            Rows.Reserve(ref queue, graph.Via.Length);
            Rows.Reserve(ref reached, graph.Via.Length);
            Level(graph, offers.All, members.AsSpan(0, count));
        }
    }

    // What one more MW would cost at each node. Flow may move only where these prices say that it changes no cost.
    private static void FindPrices(FlowGraph graph, Offers offers)
    {
        double dearest = 0;
        foreach (ref var offer in offers.All)
        {
            dearest = Math.Max(dearest, offer.Cost);
        }

        Array.Fill(graph.Distances, (2 * dearest) + graph.Via.Length);
        foreach (ref var offer in offers.All)
        {
            if ((offer.IsSupply ? offer.RoomMw : offer.TakenMw) > FlowGraph.TinyMw)
            {
                graph.Distances[offer.Area] = Math.Min(graph.Distances[offer.Area], offer.Sign * offer.Cost);
            }
        }

        graph.FindCheapestPaths();
    }

    /// <summary>Lists the offers that can move, and returns their count; 0 if nothing is taken of them.</summary>
    private int Gather(Offers offers, OfferKind kind, double[]? prices)
    {
        Rows.Reserve(ref members, offers.Count);
        int count = 0;
        double takenMw = 0;
        for (int index = 0; index < offers.Count; index++)
        {
            ref var offer = ref offers.All[index];
            if (offer.Kind == kind && (prices is null || Math.Abs(prices[offer.Area] - offer.Cost) < EqualCost))
            {
                members[count++] = index;
                takenMw = takenMw + offer.TakenMw;
            }
        }

        return takenMw > FlowGraph.TinyMw ? count : 0;
    }

    private void Level(FlowGraph graph, Span<Offer> all, Span<int> set)
    {
        double taken = 0;
        double limit = 0;
        foreach (int index in set)
        {
            taken = taken + all[index].TakenMw;
            limit = limit + all[index].LimitMw;
        }

        Array.Clear(excessMw);
        foreach (int index in set)
        {
            excessMw[all[index].Area] = (all[index].LimitMw * (taken / limit)) - all[index].TakenMw;
            offerAt[all[index].Area] = index;
        }

        while (FindSink(graph) is >= 0 and int sink)
        {
            var (source, room) = graph.Trace(sink);
            double mw = Math.Min(room, Math.Min(excessMw[source], -excessMw[sink]));
            graph.Send(sink, mw);
            (excessMw[source], excessMw[sink]) = (excessMw[source] - mw, excessMw[sink] + mw);
            all[offerAt[source]].TakenMw += mw;
            all[offerAt[sink]].TakenMw -= mw;
        }

        if (MoveReachedFirst(all, set) is > 0 and int near && near < set.Length)
        {
            Level(graph, all, set[..near]);
            Level(graph, all, set[near..]);
        }
    }

    private int MoveReachedFirst(Span<Offer> all, Span<int> set)
    {
        int near = 0;
        for (int place = 0; place < set.Length; place++)
        {
            if (reached[all[set[place]].Area])
            {
                (set[near], set[place]) = (set[place], set[near]);
                near++;
            }
        }

        return near;
    }

    /// <summary>Searches from the nodes that should inject more to one that should inject less; -1 if none is reached.</summary>
    private int FindSink(FlowGraph graph)
    {
        int count = 0;
        for (int node = 0; node < graph.Via.Length; node++)
        {
            reached[node] = excessMw[node] > FlowGraph.TinyMw;
            graph.Via[node] = -1;
            if (reached[node])
            {
                queue[count++] = node;
            }
        }

        for (int head = 0; head < count; head++)
        {
            int node = queue[head];
            if (excessMw[node] < -FlowGraph.TinyMw)
            {
                return node;
            }

            foreach (int arc in graph.ArcsFrom[node])
            {
                int next = graph.Heads[arc];
                bool free =
                    !keepsCost
                    || Math.Abs(graph.Distances[node] + graph.Costs[arc] - graph.Distances[next]) < EqualCost;
                if (!reached[next] && free && graph.ResidualMw[arc] > FlowGraph.TinyMw)
                {
                    reached[next] = true;
                    graph.Via[next] = arc;
                    queue[count++] = next;
                }
            }
        }

        return -1;
    }
}
