using System.Runtime.CompilerServices;
using Narp.Transmission.Grids;

namespace Narp.Transmission.TransportDispatch;

/// <summary>A quick proof that spare generation serves all load in a transport network.</summary>
/// <remarks>
/// It sends help straight from each area with a surplus to its short neighbours, within the limits of corridors and
/// areas. Success is safe to rely on: that help is a dispatch with no loss, and none is cheaper, since spare generation
/// is free and any help crosses at least one corridor. It never reroutes, so failure proves nothing.
/// </remarks>
internal sealed class NeighbourHelp(Grid grid, Limits limits)
{
    private readonly double[] exportMw = new double[grid.AreaCount];

    public bool Covers(ReadOnlySpan<double> marginMw)
    {
        Array.Clear(exportMw);
        for (int corridor = 0; corridor < grid.Corridors.Length; corridor++)
        {
            int from = grid.Corridors[corridor].From;
            int to = grid.Corridors[corridor].To;
            bool isFromShort = marginMw[from] < 0;
            bool isToShort = marginMw[to] < 0;
            if (isFromShort == isToShort)
            {
                continue;
            }

            var capacity = limits.CorridorCapacity(corridor);
            if (isToShort)
            {
                Send(marginMw, from, to, capacity.ForwardMw);
            }
            else
            {
                Send(marginMw, to, from, capacity.ReverseMw);
            }
        }

        return LeavesNoneShort(marginMw);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Send(ReadOnlySpan<double> marginMw, int helper, int helped, double roomMw)
    {
        double spareMw = double.MinNative(marginMw[helper], limits.ExportMw[helper]) - exportMw[helper];
        double wantedMw = double.MinNative(-marginMw[helped], limits.ImportMw[helped]) + exportMw[helped];
        double mw = double.MinNative(roomMw, double.MinNative(spareMw, wantedMw));
        exportMw[helper] += mw;
        exportMw[helped] -= mw;
    }

    private bool LeavesNoneShort(ReadOnlySpan<double> marginMw)
    {
        for (int area = 0; area < marginMw.Length; area++)
        {
            if (marginMw[area] - exportMw[area] < -FlowGraph.TinyMw)
            {
                return false;
            }
        }

        return true;
    }
}
