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
    private readonly double[] oldDistances = new double[graph.NodeCount];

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
    /// <remarks>
    /// Flow along cheapest paths makes no node cheaper, so a path that still has room is still best. The cut-off nodes
    /// are entered in turn. One can offer an earlier one a better path only if its own cost has risen by less.
    /// </remarks>
    private void ReplacePathsThrough(int root)
    {
        int count = CutOff(root);
        int starts = 0;
        double highestRise = 0;
        for (int place = 0; place < count; place++)
        {
            int node = cutOffNodes[place];
            double rise = EnterFromNeighbours(node) - oldDistances[place];
            cutOffNodes[starts] = node;
            starts += rise < highestRise - FlowGraph.TinyCost ? 1 : 0;
            highestRise = double.MaxNative(highestRise, rise);
        }

        graph.FindCheapestPaths(cutOffNodes.AsSpan(0, starts));
    }

    /// <summary>Lists a node and all that were reached through it, and leaves each with its own supply alone.</summary>
    private int CutOff(int root)
    {
        int[] heads = graph.Heads;
        int[] via = graph.Via;
        cutOffNodes[0] = root;
        int count = 1;
        for (int place = 0; place < count; place++)
        {
            int node = cutOffNodes[place];
            foreach (int arc in graph.ArcsFrom[node])
            {
                cutOffNodes[count] = heads[arc];
                count += via[heads[arc]] == arc ? 1 : 0;
            }

            oldDistances[place] = graph.Distances[node];
            graph.Distances[node] = startCosts[node];
        }

        return count;
    }

    /// <summary>Gives a node the cheapest way in, from its own supply or a neighbour, and returns its cost.</summary>
    private double EnterFromNeighbours(int node)
    {
        double[] distances = graph.Distances;
        double[] costs = graph.Costs;
        int[] heads = graph.Heads;
        double lowest = distances[node];
        int via = FlowGraph.NoArc;
        foreach (int away in graph.ArcsFrom[node])
        {
            int arc = FlowGraph.Opposite(away);
            double distance = distances[heads[away]] + costs[arc];

            // Arithmetic, since the processor cannot predict a branch here.
            int isCheaper = distance < lowest - FlowGraph.TinyCost ? 1 : 0;
            via += isCheaper * (arc - via);
            lowest = double.MinNative(lowest, distance);
        }

        distances[node] = lowest;
        graph.Via[node] = via;
        return lowest;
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
