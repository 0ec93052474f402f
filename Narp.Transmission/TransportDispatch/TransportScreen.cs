using System.Runtime.CompilerServices;
using Narp.Transmission.Grids;

namespace Narp.Transmission.TransportDispatch;

/// <summary>The transport model's feasibility screen: a quick proof that spare generation serves all load.</summary>
/// <remarks>
/// It sends power from each area with a surplus to its short neighbours, and then along augmenting paths, as a maximum
/// flow does. Success is a proof: those transfers are a dispatch with no loss, and spare generation is free.
/// </remarks>
internal sealed class TransportScreen(Grid grid, Limits limits)
{
    // A corridor has two arcs, forward and then in reverse, so each differs from its opposite in the lowest bit alone.
    private readonly int[] tails = [.. grid.Corridors.SelectMany(corridor => new[] { corridor.From, corridor.To })];
    private readonly int[][] arcsInto = FindArcsInto(grid);
    private readonly double[] roomMw = new double[2 * grid.Corridors.Length];
    private readonly double[] sentMw = new double[2 * grid.Corridors.Length];

    /// <summary>By area: what it can still give, or, below 0, what it still lacks.</summary>
    private readonly double[] spareMw = new double[grid.AreaCount];

    // A search back from a short area: the areas that it has reached, and the arc by which each would send.
    private readonly int[] queue = new int[grid.AreaCount];
    private readonly bool[] isReached = new bool[grid.AreaCount];
    private readonly int[] arcOut = new int[grid.AreaCount];

    /// <param name="neighboursOnly">Whether power may cross only one corridor.</param>
    public bool Covers(ReadOnlySpan<double> marginMw, bool neighboursOnly)
    {
        limits.CorridorCapacities().CopyTo(roomMw);
        Array.Clear(sentMw);
        for (int area = 0; area < marginMw.Length; area++)
        {
            if (-marginMw[area] > limits.ImportMw[area])
            {
                return false;
            }

            spareMw[area] = double.MinNative(marginMw[area], limits.ExportMw[area]);
        }

        for (int area = 0; area < marginMw.Length; area++)
        {
            if (IsShort(area) && !IsServed(area, neighboursOnly))
            {
                return false;
            }
        }

        return KeepsFlowgateLimits();
    }

    private bool KeepsFlowgateLimits()
    {
        for (int flowgate = 0; flowgate < grid.Flowgates.Length; flowgate++)
        {
            double sumMw = 0;
            foreach (var (corridor, factor) in grid.Flowgates[flowgate])
            {
                sumMw += factor * (sentMw[2 * corridor] - sentMw[(2 * corridor) + 1]);
            }

            if (sumMw > limits.FlowgateMw[flowgate])
            {
                return false;
            }
        }

        return true;
    }

    private static int[][] FindArcsInto(Grid grid)
    {
        int[] heads = [.. grid.Corridors.SelectMany(corridor => new[] { corridor.To, corridor.From })];
        var byHead = Enumerable.Range(0, heads.Length).ToLookup(arc => heads[arc]);
        return [.. Enumerable.Range(0, grid.AreaCount).Select(area => byHead[area].ToArray())];
    }

    private bool IsShort(int area) => spareMw[area] < -FlowGraph.TinyMw;

    private bool IsServed(int area, bool neighboursOnly)
    {
        foreach (int arc in arcsInto[area])
        {
            int exporter = tails[arc];
            double mw = double.MinNative(double.MinNative(spareMw[exporter], roomMw[arc]), -spareMw[area]);
            mw = double.MaxNative(0, mw);
            Carry(arc, mw);
            spareMw[exporter] -= mw;
            spareMw[area] += mw;
        }

        while (IsShort(area))
        {
            int exporter = neighboursOnly ? -1 : FindExporter(area);
            if (exporter < 0)
            {
                return false;
            }

            Send(exporter, area);
        }

        return true;
    }

    /// <summary>The nearest area with a surplus and an unsaturated path to the short area, or -1 if none.</summary>
    private int FindExporter(int shortArea)
    {
        Array.Clear(isReached);
        isReached[shortArea] = true;
        queue[0] = shortArea;
        int count = 1;
        for (int place = 0; place < count; place++)
        {
            foreach (int arc in arcsInto[queue[place]])
            {
                int area = tails[arc];
                if (isReached[area] || roomMw[arc] <= FlowGraph.TinyMw)
                {
                    continue;
                }

                arcOut[area] = arc;
                if (spareMw[area] > FlowGraph.TinyMw)
                {
                    return area;
                }

                isReached[area] = true;
                queue[count] = area;
                count++;
            }
        }

        return -1;
    }

    private void Send(int exporter, int shortArea)
    {
        double mw = double.MinNative(spareMw[exporter], -spareMw[shortArea]);
        for (int area = exporter; area != shortArea; area = tails[arcOut[area] ^ 1])
        {
            mw = double.MinNative(mw, roomMw[arcOut[area]]);
        }

        for (int area = exporter; area != shortArea; area = tails[arcOut[area] ^ 1])
        {
            Carry(arcOut[area], mw);
        }

        spareMw[exporter] -= mw;
        spareMw[shortArea] += mw;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Carry(int arc, double mw)
    {
        sentMw[arc] += mw;
        roomMw[arc] -= mw;
        roomMw[arc ^ 1] += mw;
    }
}
