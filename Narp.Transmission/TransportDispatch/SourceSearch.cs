using System.Runtime.CompilerServices;

namespace Narp.Transmission.TransportDispatch;

/// <summary>
/// Searches back from an area in need for the node that can supply it most cheaply, and the way from there.
/// </summary>
/// <remarks>
/// It corrects labels as Bellman-Ford does. It need not look behind a node whose price and way together already cost as
/// much as the best source, since nothing could come through that node for less.
/// </remarks>
/// <param name="sourceCosts">By node, the cost of its own cheapest source.</param>
/// <param name="prices">By node, lower bounds on what a MW costs there. It raises them.</param>
internal sealed class SourceSearch(FlowGraph graph, double[] sourceCosts, double[] prices)
{
    // By node: the cost of its way to the area, the arc on which that starts, and its place among those met.
    private readonly double[] wayCosts = [.. Enumerable.Repeat(double.PositiveInfinity, graph.NodeCount)];
    private readonly int[] firstArcs = new int[graph.NodeCount];
    private readonly int[] places = new int[graph.NodeCount];

    /// <summary>By node: whether its neighbours have yet to learn of its way.</summary>
    private readonly bool[] isOpen = new bool[graph.NodeCount];

    private readonly int[] met = new int[graph.NodeCount];
    private int metCount;

    /// <summary>What a MW from the last source costs in the area.</summary>
    private double price;

    public void Start(int area)
    {
        metCount = 0;
        price = 0;
        Reach(area, cost: 0, FlowGraph.NoArc);
    }

    /// <summary>
    /// -1 if no source can be reached. Once that source is used up, a further call goes on from here.
    /// </summary>
    public int FindSource()
    {
        int best = -1;
        double lowest = double.PositiveInfinity;
        int place = 0;
        while (place < metCount)
        {
            int node = met[place];
            double cost = sourceCosts[node] + wayCosts[node];

            // Arithmetic, since the processor cannot predict a branch here.
            int isCheaper = cost < lowest ? 1 : 0;
            best += isCheaper * (node - best);
            lowest = double.MinNative(lowest, cost);
            place++;
            if (isOpen[node] && prices[node] + wayCosts[node] < lowest)
            {
                place = Math.Min(place, MeetNeighbours(node));
            }
        }

        price = best < 0 ? price : lowest;
        return best;
    }

    /// <summary>How much of what is wanted the way from a source can carry.</summary>
    public double RoomFrom(int source, double wantedMw)
    {
        for (int arc = firstArcs[source]; arc != FlowGraph.NoArc; arc = firstArcs[graph.Heads[arc]])
        {
            wantedMw = double.MinNative(wantedMw, graph.RoomMw(arc));
        }

        return wantedMw;
    }

    /// <summary>Returns whether every arc on the way keeps its cost. If not, the search must end.</summary>
    public bool Send(int source, double mw)
    {
        bool holds = true;
        for (int arc = firstArcs[source]; arc != FlowGraph.NoArc; arc = firstArcs[graph.Heads[arc]])
        {
            holds &= graph.Carry(arc, mw);
        }

        return holds;
    }

    /// <summary>No node can have been cheaper than the area by more than its way.</summary>
    public void End()
    {
        foreach (int node in met.AsSpan(0, metCount))
        {
            prices[node] = double.MaxNative(prices[node], price - wayCosts[node]);
            wayCosts[node] = double.PositiveInfinity;
        }
    }

    /// <summary>Returns the first place at which a way has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MeetNeighbours(int node)
    {
        double[] costs = graph.Costs;
        int[] heads = graph.Heads;
        int firstChanged = int.MaxValue;
        isOpen[node] = false;
        foreach (int away in graph.ArcsFrom[node])
        {
            int arc = FlowGraph.Opposite(away);
            double cost = wayCosts[node] + costs[arc];
            if (cost < wayCosts[heads[away]])
            {
                firstChanged = Math.Min(firstChanged, Reach(heads[away], cost, arc));
            }
        }

        return firstChanged;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Reach(int node, double cost, int arc)
    {
        if (wayCosts[node] == double.PositiveInfinity)
        {
            met[metCount] = node;
            places[node] = metCount;
            metCount++;
        }

        wayCosts[node] = cost;
        firstArcs[node] = arc;
        isOpen[node] = true;
        return places[node];
    }
}
