using Narp.Transmission.Flow;
using Narp.Transmission.Grids;

namespace Narp.Transmission.DcDispatch;

/// <summary>All the limits of a DC network in one numbering: ties, areas, corridors, and then flowgates.</summary>
internal sealed class LimitTable(Grid grid, Limits limits, DcLoadFlow loadFlow)
{
    /// <summary>Shift factors closer than this count as equal, however small the network's round-off.</summary>
    private const double SmallestFactor = 1e-13;

    private readonly double[] sorted = new double[grid.AreaCount];
    private readonly int[] areas = new int[grid.AreaCount];

    public int Count { get; } = grid.TieCount + grid.AreaCount + grid.Corridors.Length + grid.Flowgates.Length;

    private int FirstArea => grid.TieCount;

    private int FirstCorridor => grid.TieCount + grid.AreaCount;

    private int FirstFlowgate => FirstCorridor + grid.Corridors.Length;

    public LimitBounds Bounds(int limit)
    {
        if (limit < FirstArea)
        {
            return new(limits.ForwardMw[limit], limits.ReverseMw[limit]);
        }

        if (limit < FirstCorridor)
        {
            int area = limit - FirstArea;
            return new(limits.ExportMw[area], limits.ImportMw[area]);
        }

        if (limit >= FirstFlowgate)
        {
            return new(limits.FlowgateMw[limit - FirstFlowgate], double.PositiveInfinity);
        }

        int corridor = limit - FirstCorridor;
        return new(limits.CorridorForwardMw[corridor], limits.CorridorReverseMw[corridor]);
    }

    /// <summary>How far these injections and their flows go beyond a limit; negative if they stay within it.</summary>
    public double ExcessMw(int limit, double[] injectionMw, double[] flowMw)
    {
        var bounds = Bounds(limit);
        if (double.IsInfinity(bounds.ForwardMw) && double.IsInfinity(bounds.ReverseMw))
        {
            return double.NegativeInfinity;
        }

        double valueMw = ValueMw(limit, injectionMw, flowMw);
        return double.MaxNative(valueMw - bounds.ForwardMw, -valueMw - bounds.ReverseMw);
    }

    /// <summary>For each area, the MW that count against the limit for each MW injected there.</summary>
    public void GetFactors(int limit, Span<double> factors)
    {
        GetRawFactors(limit, factors);
        MergeEqualFactors(factors);
    }

    /// <summary>As <see cref="GetFactors"/>, but without merging factors that differ only by round-off.</summary>
    public void GetRawFactors(int limit, Span<double> factors)
    {
        factors.Clear();
        if (limit < FirstArea)
        {
            loadFlow.AddShiftFactors(limit, 1, factors);
        }
        else if (limit < FirstCorridor)
        {
            factors[limit - FirstArea] = 1;
        }
        else if (limit < FirstFlowgate)
        {
            AddCorridor(grid.Corridors[limit - FirstCorridor], 1, factors);
        }
        else
        {
            foreach (var (corridor, factor) in grid.Flowgates[limit - FirstFlowgate])
            {
                AddCorridor(grid.Corridors[corridor], factor, factors);
            }
        }
    }

    private void AddCorridor(Corridor corridor, double factor, Span<double> factors)
    {
        foreach (int tie in corridor.Ties)
        {
            loadFlow.AddShiftFactors(tie, grid.From[tie] == corridor.From ? factor : -factor, factors);
        }
    }

    // Areas behind one bottleneck have equal factors. A program would drop load to exploit the round-off between them.
    private void MergeEqualFactors(Span<double> factors)
    {
        double tolerance = Math.Max(SmallestFactor, loadFlow.RoundOff);
        for (int area = 0; area < factors.Length; area++)
        {
            sorted[area] = Math.Abs(factors[area]) < tolerance ? 0 : factors[area];
            areas[area] = area;
        }

        Array.Sort(sorted, areas);
        double kept = sorted[0];
        for (int place = 0; place < sorted.Length; place++)
        {
            kept = sorted[place] - kept < tolerance ? kept : sorted[place];
            factors[areas[place]] = kept;
        }
    }

    private double ValueMw(int limit, double[] injectionMw, double[] flowMw)
    {
        if (limit < FirstArea)
        {
            return flowMw[limit];
        }

        if (limit < FirstCorridor)
        {
            return injectionMw[limit - FirstArea];
        }

        if (limit >= FirstFlowgate)
        {
            return grid.FlowgateFlowMw(limit - FirstFlowgate, flowMw);
        }

        return grid.CorridorFlowMw(grid.Corridors[limit - FirstCorridor], flowMw);
    }

    internal readonly record struct LimitBounds(double ForwardMw, double ReverseMw);
}
