using Narp.Transmission.Grids;

namespace Narp.Transmission.TransportDispatch;

/// <summary>
/// The residual graph of the minimum-cost flow that <see cref="TransportNetwork"/> states, with its one search: from
/// nodes that each have a starting cost, find the cheapest path to every node over the arcs that have room.
/// </summary>
/// <remarks>
/// <para>
/// Nodes are the areas, plus a gate for each area whose net flow is limited. Such an area's corridors end at its gate,
/// so the link between the two carries its net flow and none that passes through. A corridor is a link that costs 1 for
/// each MW, either way; a gate's link is free.
/// </para>
/// <para>
/// A link has four arcs: forward, one that undoes forward flow and refunds its cost, reverse, and one that undoes that.
/// Refunds are negative costs, so the search is Bellman-Ford's. Room is in real MW, where OR-Tools' graphs take whole
/// numbers only.
/// </para>
/// </remarks>
internal sealed class FlowGraph
{
    /// <summary>Less than this is round-off, and counts as nothing.</summary>
    public const double TinyMw = 1e-9;

    /// <summary>A smaller saving is round-off. To follow one could lead round a loop for ever.</summary>
    public const double TinyCost = 1e-6;

    public const int NoArc = -1;

    // The places of a link's arcs. Each differs from its opposite in the lowest bit alone.
    private const int Forward = 0;
    private const int UndoForward = 1;
    private const int Reverse = 2;
    private const int UndoReverse = 3;
    private const int ArcsPerLink = 4;

    private readonly Grid grid;
    private readonly int[] gatedAreas;
    private readonly int[] queue;
    private readonly bool[] isQueued;

    /// <param name="limits">The areas whose exports it limits now are the ones that get gates.</param>
    public FlowGraph(Grid grid, Limits limits)
    {
        this.grid = grid;
        gatedAreas = [.. Enumerable.Range(0, grid.AreaCount).Where(area => double.IsFinite(limits.ExportMw[area]))];
        NodeCount = grid.AreaCount + gatedAreas.Length;

        Link[] links =
        [
            .. grid.Corridors.Select(corridor => new Link(Gate(corridor.From), Gate(corridor.To), Cost: 1)),
            .. gatedAreas.Select(area => new Link(area, Gate(area), Cost: 0)),
        ];
        Heads = [.. links.SelectMany(link => new[] { link.To, link.From, link.From, link.To })];
        Costs = [.. links.SelectMany(link => new[] { link.Cost, -link.Cost, link.Cost, -link.Cost })];
        ResidualMw = new double[Heads.Length];

        var leaving = Enumerable.Range(0, Heads.Length).ToLookup(Tail);
        ArcsFrom = [.. Enumerable.Range(0, NodeCount).Select(node => leaving[node].ToArray())];
        Distances = new double[NodeCount];
        Via = new int[NodeCount];
        queue = new int[NodeCount + 1];
        isQueued = new bool[NodeCount];
    }

    public int NodeCount { get; }

    /// <summary>The node that each arc leads to.</summary>
    public int[] Heads { get; }

    public int[] Costs { get; }

    /// <summary>How much more each arc can carry.</summary>
    public double[] ResidualMw { get; }

    public int[][] ArcsFrom { get; }

    /// <summary>The cost of 1 MW at each node. Callers set it where paths may start; the search lowers it.</summary>
    public double[] Distances { get; }

    /// <summary>The arc by which the last search reached each node; <see cref="NoArc"/> where a path starts.</summary>
    public int[] Via { get; }

    public static int Opposite(int arc) => arc ^ 1;

    /// <summary>Takes all flow off the graph, and gives it these limits.</summary>
    public void Reset(Limits limits)
    {
        Array.Clear(ResidualMw);
        int corridors = grid.Corridors.Length;
        var capacitiesMw = limits.CorridorCapacities();
        for (int corridor = 0; corridor < corridors; corridor++)
        {
            ResidualMw[Arc(corridor, Forward)] = capacitiesMw[2 * corridor];
            ResidualMw[Arc(corridor, Reverse)] = capacitiesMw[(2 * corridor) + 1];
        }

        for (int gate = 0; gate < gatedAreas.Length; gate++)
        {
            ResidualMw[Arc(corridors + gate, Forward)] = limits.ExportMw[gatedAreas[gate]];
            ResidualMw[Arc(corridors + gate, Reverse)] = limits.ImportMw[gatedAreas[gate]];
        }
    }

    public double CorridorFlowMw(int corridor) =>
        ResidualMw[Arc(corridor, UndoForward)] - ResidualMw[Arc(corridor, UndoReverse)];

    /// <summary>Extends the finite <see cref="Distances"/> along the cheapest paths that have room.</summary>
    public void FindCheapestPaths() => Search(QueueStarts());

    /// <summary>The same from some nodes only, if no other can make a path cheaper.</summary>
    public void FindCheapestPaths(ReadOnlySpan<int> starts)
    {
        starts.CopyTo(queue);
        foreach (int node in starts)
        {
            isQueued[node] = true;
        }

        Search(starts.Length);
    }

    /// <summary>The path by which the last search reached a node.</summary>
    public FlowPath PathTo(int end)
    {
        double roomMw = double.PositiveInfinity;
        int node = end;
        while (Via[node] != NoArc)
        {
            int arc = Via[node];
            roomMw = double.MinNative(roomMw, ResidualMw[arc]);
            node = Tail(arc);
        }

        return new FlowPath(node, roomMw);
    }

    /// <summary>Adds flow along the path by which the last search reached a node.</summary>
    /// <returns>The first node on it that the path can reach no longer, or -1 if it still has room.</returns>
    public int Send(int end, double mw)
    {
        int firstCutOff = -1;
        int node = end;
        while (Via[node] != NoArc)
        {
            int arc = Via[node];
            ResidualMw[arc] -= mw;
            ResidualMw[Opposite(arc)] += mw;
            firstCutOff = ResidualMw[arc] > TinyMw ? firstCutOff : node;
            node = Tail(arc);
        }

        return firstCutOff;
    }

    /// <param name="tail">How many nodes are queued.</param>
    private void Search(int tail)
    {
        int head = 0;
        while (head != tail)
        {
            int node = queue[head];
            head = NextInQueue(head);
            isQueued[node] = false;
            foreach (int arc in ArcsFrom[node])
            {
                int next = Heads[arc];
                if (ResidualMw[arc] > TinyMw && Distances[node] + Costs[arc] < Distances[next] - TinyCost)
                {
                    Distances[next] = Distances[node] + Costs[arc];
                    Via[next] = arc;
                    if (!isQueued[next])
                    {
                        queue[tail] = next;
                        isQueued[next] = true;
                        tail = NextInQueue(tail);
                    }
                }
            }
        }
    }

    private static int Arc(int link, int place) => (ArcsPerLink * link) + place;

    private int Tail(int arc) => Heads[Opposite(arc)];

    /// <summary>The node at which an area's corridors end.</summary>
    private int Gate(int area)
    {
        int gate = Array.BinarySearch(gatedAreas, area);
        return gate >= 0 ? grid.AreaCount + gate : area;
    }

    // The queue is a ring with one place more than it ever holds.
    private int NextInQueue(int place) => place == NodeCount ? 0 : place + 1;

    /// <summary>Queues the nodes where paths may start, and returns their count.</summary>
    private int QueueStarts()
    {
        int count = 0;
        for (int node = 0; node < NodeCount; node++)
        {
            Via[node] = NoArc;
            isQueued[node] = double.IsFinite(Distances[node]);
            if (isQueued[node])
            {
                queue[count] = node;
                count++;
            }
        }

        return count;
    }

    private readonly record struct Link(int From, int To, int Cost);
}
