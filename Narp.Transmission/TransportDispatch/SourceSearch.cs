using System.Runtime.CompilerServices;

namespace Narp.Transmission.TransportDispatch;

/// <summary>Searches backward from a short area for the node that can supply it most cheaply, and the path.</summary>
/// <remarks>
/// A label-correcting search, like Bellman-Ford. A node is not expanded if its price plus its path's cost is at least
/// the cost of the best source so far, since no supply through that node could be cheaper.
/// </remarks>
/// <param name="sourceCosts">By node, the cost of its own cheapest source.</param>
/// <param name="prices">By node, a lower bound on the cost of one more MW there. The search raises these.</param>
internal sealed class SourceSearch(FlowGraph graph, double[] sourceCosts, double[] prices)
{
    // By node: the cost of its path to the area, that path's first arc, and the node's index in the visited list.
    private readonly double[] pathCosts = [.. Enumerable.Repeat(double.PositiveInfinity, graph.NodeCount)];
    private readonly int[] firstArcs = new int[graph.NodeCount];
    private readonly int[] places = new int[graph.NodeCount];

    /// <summary>By node: whether its path has changed since its neighbours were last relaxed.</summary>
    private readonly bool[] isOpen = new bool[graph.NodeCount];

    private readonly int[] visited = new int[graph.NodeCount];
    private int visitedCount;

    /// <summary>The cost of a MW from the last source found, delivered to the area.</summary>
    private double price;

    public void Start(int area)
    {
        visitedCount = 0;
        price = 0;
        Reach(area, cost: 0, FlowGraph.NoArc);
    }

    /// <summary>
    /// The cheapest source, or -1 if none can be reached. Call again for the next once it is used up.
    /// </summary>
    public int FindSource()
    {
        int best = -1;
        double lowest = double.PositiveInfinity;
        int place = 0;
        while (place < visitedCount)
        {
            int node = visited[place];
            double cost = sourceCosts[node] + pathCosts[node];

            // Branch-free, since the processor could not predict this comparison.
            int isCheaper = cost < lowest ? 1 : 0;
            best += isCheaper * (node - best);
            lowest = double.MinNative(lowest, cost);
            place++;
            if (isOpen[node] && prices[node] + pathCosts[node] < lowest)
            {
                place = Math.Min(place, RelaxNeighbours(node));
            }
        }

        price = best < 0 ? price : lowest;
        return best;
    }

    /// <summary>How much of the wanted MW the path from a source can carry.</summary>
    public double RoomFrom(int source, double wantedMw)
    {
        for (int arc = firstArcs[source]; arc != FlowGraph.NoArc; arc = firstArcs[graph.Heads[arc]])
        {
            wantedMw = double.MinNative(wantedMw, graph.RoomMw(arc));
        }

        return wantedMw;
    }

    /// <summary>Sends MW along a source's path. Returns false if an arc's cost changes: the search must end.</summary>
    public bool Send(int source, double mw)
    {
        bool holds = true;
        for (int arc = firstArcs[source]; arc != FlowGraph.NoArc; arc = firstArcs[graph.Heads[arc]])
        {
            holds &= graph.Carry(arc, mw);
        }

        return holds;
    }

    /// <summary>Ends the search. A visited node's price must be at least the area's, less its path's cost.</summary>
    public void End()
    {
        foreach (int node in visited.AsSpan(0, visitedCount))
        {
            prices[node] = double.MaxNative(prices[node], price - pathCosts[node]);
            pathCosts[node] = double.PositiveInfinity;
        }
    }

    /// <summary>Returns the lowest index in the visited list of a neighbour whose path became cheaper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RelaxNeighbours(int node)
    {
        double[] costs = graph.Costs;
        int[] heads = graph.Heads;
        int firstChanged = int.MaxValue;
        isOpen[node] = false;
        foreach (int away in graph.ArcsFrom[node])
        {
            int arc = FlowGraph.Opposite(away);
            double cost = pathCosts[node] + costs[arc];
            if (cost < pathCosts[heads[away]])
            {
                firstChanged = Math.Min(firstChanged, Reach(heads[away], cost, arc));
            }
        }

        return firstChanged;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Reach(int node, double cost, int arc)
    {
        if (pathCosts[node] == double.PositiveInfinity)
        {
            visited[visitedCount] = node;
            places[node] = visitedCount;
            visitedCount++;
        }

        pathCosts[node] = cost;
        firstArcs[node] = arc;
        isOpen[node] = true;
        return places[node];
    }
}
