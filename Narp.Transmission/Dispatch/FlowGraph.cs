namespace Narp.Transmission;

/// <summary>
/// The residual graph of a transport network. Nodes are the areas, plus a gate for each area whose net flow is limited.
/// Link k has arcs 4k (forward) and 4k + 2 (reverse); the arc after each undoes it. Crossing a corridor costs 1.
/// </summary>
internal sealed class FlowGraph
{
    public const double TinyMw = 1e-9;

    private readonly Grid grid;
    private readonly int[] gatedAreas;
    private readonly int[] queue;
    private readonly bool[] queued;

    public FlowGraph(Grid grid, Limits limits)
    {
        this.grid = grid;
        gatedAreas = [.. Enumerable.Range(0, grid.AreaCount).Where(area => double.IsFinite(limits.ExportMw[area]))];
        int Gate(int area) =>
            Array.BinarySearch(gatedAreas, area) is >= 0 and int index ? grid.AreaCount + index : area;
        (int From, int To, int Cost)[] links =
        [
            .. grid.Corridors.Select(corridor => (Gate(corridor.From), Gate(corridor.To), 1)),
            .. gatedAreas.Select(area => (area, Gate(area), 0)),
        ];
        Heads = [.. links.SelectMany(link => new[] { link.To, link.From, link.From, link.To })];
        Costs = [.. links.SelectMany(link => new[] { link.Cost, -link.Cost, link.Cost, -link.Cost })];
        ResidualMw = new double[Heads.Length];
        int nodes = grid.AreaCount + gatedAreas.Length;
        var leaving = Enumerable.Range(0, Heads.Length).ToLookup(arc => Heads[arc ^ 1]);
        ArcsFrom = [.. Enumerable.Range(0, nodes).Select(node => leaving[node].ToArray())];
        Distances = new double[nodes];
        Via = new int[nodes];
        queue = new int[nodes + 1];
        queued = new bool[nodes];
    }

    public int[] Heads { get; }

    public int[] Costs { get; }

    public double[] ResidualMw { get; }

    public int[][] ArcsFrom { get; }

    public double[] Distances { get; }

    /// <summary>The arc by which the last search reached each node; -1 where a path starts.</summary>
    public int[] Via { get; }

    public void Reset(Limits limits)
    {
        Array.Clear(ResidualMw);
        int arc = 0;
        for (int corridor = 0; corridor < grid.Corridors.Length; corridor++, arc += 4)
        {
            (ResidualMw[arc], ResidualMw[arc + 2]) = limits.CorridorCapacity(corridor);
        }

        foreach (int area in gatedAreas)
        {
            (ResidualMw[arc], ResidualMw[arc + 2]) = (limits.ExportMw[area], limits.ImportMw[area]);
            arc += 4;
        }
    }

    public double CorridorFlowMw(int corridor) => ResidualMw[(4 * corridor) + 1] - ResidualMw[(4 * corridor) + 3];

    /// <summary>Extends the finite <see cref="Distances"/> along the cheapest paths that have room (Bellman-Ford).</summary>
    public void FindCheapestPaths()
    {
        int head = 0;
        int tail = 0;
        for (int node = 0; node < Via.Length; node++)
        {
            Via[node] = -1;
            queued[node] = double.IsFinite(Distances[node]);
            queue[tail] = node;
            tail += queued[node] ? 1 : 0;
        }

        for (; head != tail; head = head == Via.Length ? 0 : head + 1)
        {
            int node = queue[head];
            queued[node] = false;
            foreach (int arc in ArcsFrom[node])
            {
                int next = Heads[arc];
                if (ResidualMw[arc] > TinyMw && Distances[node] + Costs[arc] < Distances[next] - 1e-6)
                {
                    Distances[next] = Distances[node] + Costs[arc];
                    Via[next] = arc;
                    if (!queued[next])
                    {
                        queue[tail] = next;
                        queued[next] = true;
                        tail = tail == Via.Length ? 0 : tail + 1;
                    }
                }
            }
        }
    }

    /// <summary>Where the path to a node starts, and the most that it can carry.</summary>
    public (int Start, double RoomMw) Trace(int node)
    {
        double room = double.PositiveInfinity;
        for (; Via[node] >= 0; node = Heads[Via[node] ^ 1])
        {
            room = double.MinNative(room, ResidualMw[Via[node]]);
        }

        return (node, room);
    }

    public void Send(int node, double mw)
    {
        for (; Via[node] >= 0; node = Heads[Via[node] ^ 1])
        {
            ResidualMw[Via[node]] -= mw;
            ResidualMw[Via[node] ^ 1] += mw;
        }
    }
}
