using Narp.Transmission.Arrays;
using Narp.Transmission.Dispatching;

namespace Narp.Transmission.TransportDispatch;

/// <summary>
/// Shares one kind of offer fairly among the areas, each of which may have at most one, by rerouting an existing flow.
/// It minimises the highest share taken (MW over limit), then the next highest, and so on. The kind's total and all
/// other offers are unchanged, and every balance and limit of the <see cref="FlowGraph"/> holds. The shares are unique.
/// </summary>
/// <remarks>
/// <para>
/// The method is Fujishige's decomposition. A maximum flow tries to bring all offers to their mean share. If a
/// saturated cut prevents that, offers on one side stay below the mean and the rest above it, so each side is solved
/// separately.
/// </para>
/// <para>
/// OR-Tools' flow solvers take whole numbers only, and shares are fractions. GLOP would need a program for each level
/// of share, and each costs far more than the few short searches made here.
/// </para>
/// </remarks>
internal sealed class FairFlow
{
    /// <summary>Prices this close count as equal. This exceeds the tiny savings that a path search ignores.</summary>
    private const double PriceTolerance = 1e-4;

    /// <summary>For each node, how much more it should inject to be at the mean share.</summary>
    private double[] excessMw = [];

    private int[] offerAt = [];
    private int[] members = [];
    private int[] queue = [];
    private bool[] isReached = [];
    private bool keepsCost;

    /// <param name="nearestFirst">Whether to keep the flow at minimum cost. It must then start at minimum cost.</param>
    public void Share(FlowGraph graph, Offers offers, OfferKind kind, bool nearestFirst)
    {
        keepsCost = nearestFirst;
        int count = ListMembers(offers, kind, prices: null);
        if (count > 1 && keepsCost)
        {
            FindPrices(graph, offers);
            count = ListMembers(offers, kind, graph.Distances);
        }

        // The total is fixed, so a lone offer has no choice.
        if (count > 1)
        {
            ScratchArray.EnsureLength(ref excessMw, graph.NodeCount);
            ScratchArray.EnsureLength(ref offerAt, graph.NodeCount);
            ScratchArray.EnsureLength(ref queue, graph.NodeCount);
            ScratchArray.EnsureLength(ref isReached, graph.NodeCount);
            EvenOut(graph, offers.All, members.AsSpan(0, count));
        }
    }

    // Finds the marginal price at each node. Flow moves at no cost only on arcs whose cost equals the rise in price.
    private static void FindPrices(FlowGraph graph, Offers offers)
    {
        double highestCost = 0;
        foreach (ref var offer in offers.All)
        {
            highestCost = Math.Max(highestCost, offer.Cost);
        }

        double aboveAnyPrice = (2 * highestCost) + graph.NodeCount;
        Array.Fill(graph.Distances, aboveAnyPrice);
        foreach (ref var offer in offers.All)
        {
            double availableMw = offer.IsSupply ? offer.RoomMw : offer.TakenMw;
            if (availableMw > FlowGraph.TinyMw)
            {
                graph.Distances[offer.Area] = Math.Min(graph.Distances[offer.Area], offer.Sign * offer.Cost);
            }
        }

        graph.FindCheapestPaths();
    }

    private static bool AreEqual(double price, double other) => Math.Abs(price - other) < PriceTolerance;

    /// <summary>Lists the offers that can change, and returns their count, or 0 if none of them is used.</summary>
    private int ListMembers(Offers offers, OfferKind kind, double[]? prices)
    {
        ScratchArray.EnsureLength(ref members, offers.Count);
        int count = 0;
        double takenMw = 0;
        for (int index = 0; index < offers.Count; index++)
        {
            ref var offer = ref offers.All[index];
            if (offer.Kind == kind && (prices is null || AreEqual(prices[offer.Area], offer.Cost)))
            {
                members[count] = index;
                count++;
                takenMw += offer.TakenMw;
            }
        }

        return takenMw > FlowGraph.TinyMw ? count : 0;
    }

    private void EvenOut(FlowGraph graph, Span<Offer> all, Span<int> set)
    {
        SetExcessOverMeanShare(all, set);
        MoveExcess(graph, all);

        // The last search found no sink, so the nodes that it reached are one side of a saturated cut.
        int reached = PutReachedFirst(all, set);
        if (reached > 0 && reached < set.Length)
        {
            EvenOut(graph, all, set[..reached]);
            EvenOut(graph, all, set[reached..]);
        }
    }

    private void SetExcessOverMeanShare(ReadOnlySpan<Offer> all, ReadOnlySpan<int> set)
    {
        double takenMw = 0;
        double limitMw = 0;
        foreach (int index in set)
        {
            takenMw += all[index].TakenMw;
            limitMw += all[index].LimitMw;
        }

        double meanShare = takenMw / limitMw;
        Array.Clear(excessMw);
        foreach (int index in set)
        {
            ref readonly var offer = ref all[index];
            excessMw[offer.Area] = (offer.LimitMw * meanShare) - offer.TakenMw;
            offerAt[offer.Area] = index;
        }
    }

    private void MoveExcess(FlowGraph graph, Span<Offer> all)
    {
        int sink = FindSink(graph);
        while (sink >= 0)
        {
            var path = graph.PathTo(sink);
            double mw = Math.Min(path.RoomMw, Math.Min(excessMw[path.Start], -excessMw[sink]));
            graph.Send(sink, mw);
            excessMw[path.Start] -= mw;
            excessMw[sink] += mw;
            all[offerAt[path.Start]].TakenMw += mw;
            all[offerAt[sink]].TakenMw -= mw;
            sink = FindSink(graph);
        }
    }

    /// <summary>Moves the offers that the last search reached to the front, and returns their count.</summary>
    private int PutReachedFirst(ReadOnlySpan<Offer> all, Span<int> set)
    {
        int count = 0;
        for (int place = 0; place < set.Length; place++)
        {
            if (isReached[all[set[place]].Area])
            {
                (set[count], set[place]) = (set[place], set[count]);
                count++;
            }
        }

        return count;
    }

    /// <summary>Searches from the nodes that should inject more for one that should inject less; -1 if none.</summary>
    private int FindSink(FlowGraph graph)
    {
        int count = QueueSources(graph);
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
                bool isAllowed =
                    !keepsCost || AreEqual(graph.Distances[node] + graph.Costs[arc], graph.Distances[next]);
                if (!isReached[next] && isAllowed && double.IsFinite(graph.Costs[arc]))
                {
                    isReached[next] = true;
                    graph.Via[next] = arc;
                    queue[count] = next;
                    count++;
                }
            }
        }

        return -1;
    }

    private int QueueSources(FlowGraph graph)
    {
        int count = 0;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            isReached[node] = excessMw[node] > FlowGraph.TinyMw;
            graph.Via[node] = FlowGraph.NoArc;
            if (isReached[node])
            {
                queue[count] = node;
                count++;
            }
        }

        return count;
    }
}
