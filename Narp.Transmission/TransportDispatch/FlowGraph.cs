using System.Runtime.CompilerServices;
using Narp.Transmission.Grids;

namespace Narp.Transmission.TransportDispatch;

/// <summary>
/// The residual graph of the minimum-cost flow problem that <see cref="TransportNetwork"/> describes, with a
/// shortest-path search over its unsaturated arcs from several start nodes, each with its own starting cost.
/// </summary>
/// <remarks>
/// <para>
/// Nodes are the areas, plus a gate for each area whose net flow is limited. Such an area's corridors end at its gate,
/// so the link between the two carries its net flow and none that passes through. A corridor is a link that costs 1 for
/// each MW, either way; a gate's link is free.
/// </para>
/// <para>
/// A link has an arc each way. While the link's flow runs against an arc, the arc undoes that flow and refunds its
/// cost. Refunds are negative costs, so the search is Bellman-Ford's. Room is in real MW, where OR-Tools' graphs take
/// whole numbers only.
/// </para>
/// </remarks>
internal sealed class FlowGraph
{
    /// <summary>Less than this is round-off, and counts as nothing.</summary>
    public const double TinyMw = 1e-9;

    /// <summary>A smaller saving is round-off. A search that pursued it could go round a cycle for ever.</summary>
    public const double TinyCost = 1e-6;

    public const int NoArc = -1;

    public const int CorridorCost = 1;

    private readonly Grid grid;
    private readonly int[] gatedAreas;

    // By arc. A link's two arcs come forward and then in reverse, so they differ in the lowest bit alone.
    private readonly int[] linkCosts;
    private readonly double[] capacityMw;
    private readonly double[] flowMw;

    private readonly int[] queue;
    private readonly bool[] isQueued;

    /// <param name="limits">Each area that has a finite export limit at construction gets a gate.</param>
    public FlowGraph(Grid grid, Limits limits)
    {
        this.grid = grid;
        gatedAreas = [.. Enumerable.Range(0, grid.AreaCount).Where(area => double.IsFinite(limits.ExportMw[area]))];
        NodeCount = grid.AreaCount + gatedAreas.Length;

        Link[] links =
        [
            .. grid.Corridors.Select(corridor => new Link(Gate(corridor.From), Gate(corridor.To), CorridorCost)),
            .. gatedAreas.Select(area => new Link(area, Gate(area), Cost: 0)),
        ];
        Heads = [.. links.SelectMany(link => new[] { link.To, link.From })];
        linkCosts = [.. links.SelectMany(link => new[] { link.Cost, link.Cost })];
        capacityMw = new double[Heads.Length];
        flowMw = new double[Heads.Length];
        Costs = new double[Heads.Length];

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

    /// <summary>The cost of the next MW on each arc. It is infinite if the arc is full.</summary>
    public double[] Costs { get; }

    public int[][] ArcsFrom { get; }

    /// <summary>The cost of 1 MW at each node. Callers set it where paths may start; the search lowers it.</summary>
    public double[] Distances { get; }

    /// <summary>The arc by which the last search reached each node; <see cref="NoArc"/> where a path starts.</summary>
    public int[] Via { get; }

    public static int Opposite(int arc) => arc ^ 1;

    /// <summary>Takes all flow off the graph, and gives it these limits.</summary>
    public void Reset(Limits limits)
    {
        limits.CorridorCapacities().CopyTo(capacityMw);
        for (int gate = 0; gate < gatedAreas.Length; gate++)
        {
            int forward = 2 * (grid.Corridors.Length + gate);
            capacityMw[forward] = limits.ExportMw[gatedAreas[gate]];
            capacityMw[Opposite(forward)] = limits.ImportMw[gatedAreas[gate]];
        }

        Array.Clear(flowMw);
        for (int arc = 0; arc < Costs.Length; arc++)
        {
            Costs[arc] = CostOf(arc);
        }
    }

    public double CorridorFlowMw(int corridor) => flowMw[2 * corridor];

    /// <summary>Extends the finite <see cref="Distances"/> along the cheapest paths that have room.</summary>
    public void FindCheapestPaths() => Search(QueueStarts());

    /// <summary>The path by which the last search reached a node.</summary>
    public FlowPath PathTo(int end)
    {
        double roomMw = double.PositiveInfinity;
        int node = end;
        while (Via[node] != NoArc)
        {
            int arc = Via[node];
            roomMw = double.MinNative(roomMw, RoomMw(arc));
            node = Tail(arc);
        }

        return new FlowPath(node, roomMw);
    }

    /// <summary>Adds flow along the path by which the last search reached a node.</summary>
    public void Send(int end, double mw)
    {
        for (int node = end; Via[node] != NoArc; node = Tail(Via[node]))
        {
            Carry(Via[node], mw);
        }
    }

    /// <summary>Adds flow to an arc, and returns whether its cost is still the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Carry(int arc, double mw)
    {
        double before = Costs[arc];
        flowMw[arc] += mw;
        flowMw[Opposite(arc)] -= mw;
        Costs[arc] = CostOf(arc);
        Costs[Opposite(arc)] = CostOf(Opposite(arc));
        return Costs[arc] == before;
    }

    /// <summary>How much more an arc can carry at its present cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RoomMw(int arc) => flowMw[arc] < -TinyMw ? -flowMw[arc] : capacityMw[arc] - flowMw[arc];

    /// <param name="tail">How many nodes are queued.</param>
    private void Search(int tail)
    {
        double[] distances = Distances;
        double[] costs = Costs;
        int[] heads = Heads;
        int head = 0;
        while (head != tail)
        {
            int node = queue[head];
            head = NextInQueue(head);
            isQueued[node] = false;
            double distance = distances[node];
            foreach (int arc in ArcsFrom[node])
            {
                int next = heads[arc];
                if (distance + costs[arc] < distances[next] - TinyCost)
                {
                    distances[next] = distance + costs[arc];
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOf(int arc)
    {
        if (flowMw[arc] < -TinyMw)
        {
            return -linkCosts[arc];
        }

        return capacityMw[arc] - flowMw[arc] > TinyMw ? linkCosts[arc] : double.PositiveInfinity;
    }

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
