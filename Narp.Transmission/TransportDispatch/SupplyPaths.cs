using Narp.Transmission.Arrays;
using Narp.Transmission.Dispatching;

namespace Narp.Transmission.TransportDispatch;

/// <summary>Keeps a graph's cheapest paths from the supplies up to date while flow is added along them.</summary>
internal sealed class SupplyPaths(FlowGraph graph)
{
    private const int None = -1;

    // By node: its first supply, and its cheapest that has room, with that one's cost.
    private readonly int[] firstSupply = new int[graph.NodeCount];
    private readonly int[] cheapestSupply = new int[graph.NodeCount];
    private readonly double[] startCosts = new double[graph.NodeCount];

    private readonly int[] cutOffNodes = new int[graph.NodeCount + 1];

    /// <summary>By offer: the next supply of the same area.</summary>
    private int[] nextSupply = [];

    public void Start(ReadOnlySpan<Offer> all)
    {
        ScratchArray.EnsureLength(ref nextSupply, all.Length);
        Array.Fill(firstSupply, None);
        for (int index = all.Length - 1; index >= 0; index--)
        {
            if (all[index].IsSupply)
            {
                nextSupply[index] = firstSupply[all[index].Area];
                firstSupply[all[index].Area] = index;
            }
        }

        for (int node = 0; node < graph.NodeCount; node++)
        {
            FindCheapestSupply(all, node);
        }

        startCosts.CopyTo(graph.Distances, 0);
        graph.FindCheapestPaths();
    }

    /// <summary>Sends as much of what is wanted as the cheapest path to the area allows, and returns that.</summary>
    public double Supply(Span<Offer> all, int area, double wantedMw)
    {
        var path = graph.PathTo(area);
        ref var supply = ref all[cheapestSupply[path.Start]];
        double mw = double.MinNative(double.MinNative(path.RoomMw, supply.RoomMw), wantedMw);
        int cutOff = graph.Send(area, mw);
        supply.TakenMw += mw;
        if (supply.RoomMw <= FlowGraph.TinyMw)
        {
            FindCheapestSupply(all, path.Start);
            cutOff = path.Start;
        }

        if (cutOff >= 0)
        {
            ReplacePathsThrough(cutOff);
        }

        return mw;
    }

    /// <summary>Finds new paths for a node and for all that were reached through it. The others keep theirs.</summary>
    /// <remarks>Flow along cheapest paths makes no node cheaper, so a path that still has room is still best.</remarks>
    private void ReplacePathsThrough(int root)
    {
        cutOffNodes[0] = root;
        int count = 1;
        for (int place = 0; place < count; place++)
        {
            int node = cutOffNodes[place];
            foreach (int arc in graph.ArcsFrom[node])
            {
                cutOffNodes[count] = graph.Heads[arc];
                count += graph.Via[graph.Heads[arc]] == arc ? 1 : 0;
            }

            graph.Distances[node] = startCosts[node];
            graph.Via[node] = FlowGraph.NoArc;
        }

        foreach (int node in cutOffNodes.AsSpan(0, count))
        {
            EnterFromNeighbours(node);
        }

        graph.FindCheapestPaths(cutOffNodes.AsSpan(0, count));
    }

    private void EnterFromNeighbours(int node)
    {
        double[] distances = graph.Distances;
        foreach (int away in graph.ArcsFrom[node])
        {
            int arc = FlowGraph.Opposite(away);
            double distance = distances[graph.Heads[away]] + graph.Costs[arc];
            if (graph.ResidualMw[arc] > FlowGraph.TinyMw && distance < distances[node] - FlowGraph.TinyCost)
            {
                distances[node] = distance;
                graph.Via[node] = arc;
            }
        }
    }

    private void FindCheapestSupply(ReadOnlySpan<Offer> all, int node)
    {
        startCosts[node] = double.PositiveInfinity;
        for (int index = firstSupply[node]; index != None; index = nextSupply[index])
        {
            if (all[index].RoomMw > FlowGraph.TinyMw && all[index].Cost < startCosts[node])
            {
                startCosts[node] = all[index].Cost;
                cheapestSupply[node] = index;
            }
        }
    }
}
