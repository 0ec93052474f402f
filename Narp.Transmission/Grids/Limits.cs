using System.Numerics;
using System.Runtime.InteropServices;

namespace Narp.Transmission.Grids;

/// <summary>The network in one step: each tie's state, and what ties, corridors and areas may carry.</summary>
internal sealed class Limits(Grid grid)
{
    /// <summary>A flow this close to its limit counts as binding, which allows for any solver's round-off.</summary>
    public const double BindingToleranceMw = 0.01;

    private readonly double[] capacitiesMw = new double[2 * grid.Corridors.Length];

    public byte[] TieStates { get; } = new byte[grid.TieCount];

    public double[] ForwardMw { get; } = new double[grid.TieCount];

    public double[] ReverseMw { get; } = new double[grid.TieCount];

    public double[] ExportMw { get; } = Unlimited(grid.AreaCount);

    public double[] ImportMw { get; } = Unlimited(grid.AreaCount);

    public double[] CorridorForwardMw { get; } = Unlimited(grid.Corridors.Length);

    public double[] CorridorReverseMw { get; } = Unlimited(grid.Corridors.Length);

    public double[] FlowgateMw { get; } = Unlimited(grid.Flowgates.Length);

    /// <summary>Set to false only if ties alone have limits. Tests of the other limits are then skipped.</summary>
    public bool HasSharedLimits { get; set; } = true;

    /// <summary>Set to true only if no limit has changed since the last use, to reuse corridor capacities.</summary>
    public bool IsUnchanged { get; set; }

    public void CopyFrom(Limits other)
    {
        other.TieStates.CopyTo(TieStates, 0);
        other.ForwardMw.CopyTo(ForwardMw, 0);
        other.ReverseMw.CopyTo(ReverseMw, 0);
        other.ExportMw.CopyTo(ExportMw, 0);
        other.ImportMw.CopyTo(ImportMw, 0);
        other.CorridorForwardMw.CopyTo(CorridorForwardMw, 0);
        other.CorridorReverseMw.CopyTo(CorridorReverseMw, 0);
        other.FlowgateMw.CopyTo(FlowgateMw, 0);
    }

    /// <summary>Reduces the limits to the capacity that remains once the given transfers are flowing.</summary>
    public void Subtract(ReadOnlySpan<double> injectionMw, ReadOnlySpan<double> flowMw)
    {
        SubtractFromTies(flowMw);
        for (int area = 0; area < grid.AreaCount; area++)
        {
            Shift(ref ExportMw[area], ref ImportMw[area], injectionMw[area]);
        }
    }

    /// <inheritdoc cref="Subtract"/>
    public void SubtractFromTies(ReadOnlySpan<double> flowMw)
    {
        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            Shift(ref ForwardMw[tie], ref ReverseMw[tie], flowMw[tie]);
        }

        for (int corridor = 0; corridor < grid.Corridors.Length; corridor++)
        {
            double corridorMw = grid.CorridorFlowMw(grid.Corridors[corridor], flowMw);
            Shift(ref CorridorForwardMw[corridor], ref CorridorReverseMw[corridor], corridorMw);
        }

        for (int flowgate = 0; flowgate < FlowgateMw.Length; flowgate++)
        {
            FlowgateMw[flowgate] = Math.Max(0, FlowgateHeadroomMw(flowgate, flowMw));
        }
    }

    /// <summary>The most that a corridor can carry each way: its ties together, within its own limit.</summary>
    public (double ForwardMw, double ReverseMw) CorridorCapacity(int index)
    {
        var corridor = grid.Corridors[index];
        double forwardMw = 0;
        double reverseMw = 0;
        foreach (int tie in corridor.Ties)
        {
            bool isAligned = grid.From[tie] == corridor.From;
            forwardMw += isAligned ? ForwardMw[tie] : ReverseMw[tie];
            reverseMw += isAligned ? ReverseMw[tie] : ForwardMw[tie];
        }

        forwardMw = double.MinNative(forwardMw, CorridorForwardMw[index]);
        reverseMw = double.MinNative(reverseMw, CorridorReverseMw[index]);
        return (forwardMw, reverseMw);
    }

    /// <summary>The capacities of all corridors: element 2i is corridor i's forward, and 2i + 1 its reverse.</summary>
    public ReadOnlySpan<double> CorridorCapacities()
    {
        for (int corridor = 0; !IsUnchanged && corridor < grid.Corridors.Length; corridor++)
        {
            var (forwardMw, reverseMw) = CorridorCapacity(corridor);
            capacitiesMw[2 * corridor] = forwardMw;
            capacitiesMw[(2 * corridor) + 1] = reverseMw;
        }

        return capacitiesMw;
    }

    /// <summary>How much more the tie can carry in the direction that is nearer its limit.</summary>
    public double Headroom(int tie, double flowMw) => Math.Min(ForwardMw[tie] - flowMw, ReverseMw[tie] + flowMw);

    public double FlowgateHeadroomMw(int flowgate, ReadOnlySpan<double> flowMw) =>
        FlowgateMw[flowgate] - grid.FlowgateFlowMw(flowgate, flowMw);

    public bool AllowFlowgates(ReadOnlySpan<double> flowMw)
    {
        for (int flowgate = 0; flowgate < FlowgateMw.Length; flowgate++)
        {
            if (FlowgateHeadroomMw(flowgate, flowMw) < 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether this flow leaves the tie at its own limit, in either direction.</summary>
    public bool IsBinding(int tie, double flowMw) => Headroom(tie, flowMw) < BindingToleranceMw;

    /// <summary>Whether every tie and every area's net flow is within its limits.</summary>
    public bool Allow(ReadOnlySpan<double> injectionMw, ReadOnlySpan<double> flowMw) =>
        Within(flowMw, ForwardMw, ReverseMw) && Within(injectionMw, ExportMw, ImportMw);

    public bool AllowFlows(ReadOnlySpan<double> flowMw) => Within(flowMw, ForwardMw, ReverseMw);

    /// <summary>Whether the total shortage is no more than the total surplus, and no more than any limit.</summary>
    /// <remarks>
    /// In a connected grid this proves, with no load flow, that all load can be served. DC flows run from higher angles
    /// to lower and so form no loop: no tie, corridor or area carries more than the whole transfer. An open tie has
    /// limits of zero and fails the test, so it cannot hide an island.
    /// </remarks>
    /// <param name="safetyMw">Added to the shortage, to cover the caller's round-off.</param>
    public bool AllowAnyTransfer<T>(ReadOnlySpan<T> marginMw, double safetyMw)
        where T : struct, INumber<T>
    {
        double shortageMw = safetyMw;
        double surplusMw = 0;
        foreach (var value in marginMw)
        {
            double margin = double.CreateTruncating(value);
            shortageMw -= double.MinNative(margin, 0);
            surplusMw += double.MaxNative(margin, 0);
        }

        return shortageMw <= surplusMw
            && AllAtLeast(ForwardMw, ReverseMw, shortageMw)
            && AllAtLeast(ExportMw, ImportMw, shortageMw)
            && AllAtLeast(CorridorForwardMw, CorridorReverseMw, shortageMw)
            && FlowgatesAllowAnyTransfer(shortageMw);
    }

    private bool FlowgatesAllowAnyTransfer(double mw)
    {
        for (int flowgate = 0; flowgate < FlowgateMw.Length; flowgate++)
        {
            if (grid.FlowgateFactorSum(flowgate) * mw > FlowgateMw[flowgate])
            {
                return false;
            }
        }

        return true;
    }

    private static bool AllAtLeast(ReadOnlySpan<double> forward, ReadOnlySpan<double> reverse, double mw)
    {
        for (int index = 0; index < forward.Length; index++)
        {
            if (double.MinNative(forward[index], reverse[index]) < mw)
            {
                return false;
            }
        }

        return true;
    }

    private static bool Within(ReadOnlySpan<double> values, double[] forward, double[] reverse)
    {
        var blocks = MemoryMarshal.Cast<double, Vector<double>>(values);
        var forwards = MemoryMarshal.Cast<double, Vector<double>>(forward.AsSpan(0, values.Length));
        var reverses = MemoryMarshal.Cast<double, Vector<double>>(reverse.AsSpan(0, values.Length));
        for (int block = 0; block < blocks.Length; block++)
        {
            var beyond =
                Vector.GreaterThan(blocks[block], forwards[block])
                | Vector.GreaterThan(-blocks[block], reverses[block]);
            if (beyond != Vector<long>.Zero)
            {
                return false;
            }
        }

        for (int index = blocks.Length * Vector<double>.Count; index < values.Length; index++)
        {
            if (values[index] > forward[index] || -values[index] > reverse[index])
            {
                return false;
            }
        }

        return true;
    }

    private static void Shift(ref double forward, ref double reverse, double used)
    {
        forward = Math.Max(0, forward - used);
        reverse = Math.Max(0, reverse + used);
    }

    private static double[] Unlimited(int count) => [.. Enumerable.Repeat(double.PositiveInfinity, count)];
}
