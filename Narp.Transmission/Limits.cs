using System.Numerics;

namespace Narp.Transmission;

/// <summary>The network's condition in one step: each tie's state, and what ties, corridors and areas may carry.</summary>
internal sealed class Limits(Grid grid)
{
    public byte[] TieStates { get; } = new byte[grid.TieCount];

    public double[] ForwardMw { get; } = new double[grid.TieCount];

    public double[] ReverseMw { get; } = new double[grid.TieCount];

    public double[] ExportMw { get; } = Unlimited(grid.AreaCount);

    public double[] ImportMw { get; } = Unlimited(grid.AreaCount);

    public double[] CorridorForwardMw { get; } = Unlimited(grid.Corridors.Length);

    public double[] CorridorReverseMw { get; } = Unlimited(grid.Corridors.Length);

    /// <summary>Leaves what remains once the given transfers are flowing.</summary>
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
            Shift(
                ref CorridorForwardMw[corridor],
                ref CorridorReverseMw[corridor],
                grid.CorridorFlowMw(grid.Corridors[corridor], flowMw)
            );
        }
    }

    /// <summary>The most that a corridor can carry each way: its ties together, within its own limit.</summary>
    public (double ForwardMw, double ReverseMw) CorridorCapacity(int index)
    {
        var corridor = grid.Corridors[index];
        double forward = 0;
        double reverse = 0;
        foreach (int tie in corridor.Ties)
        {
            bool aligned = grid.From[tie] == corridor.From;
            forward += aligned ? ForwardMw[tie] : ReverseMw[tie];
            reverse += aligned ? ReverseMw[tie] : ForwardMw[tie];
        }

        return (
            double.MinNative(forward, CorridorForwardMw[index]),
            double.MinNative(reverse, CorridorReverseMw[index])
        );
    }

    /// <summary>How much more the tie can carry in the direction that is nearer its limit.</summary>
    public double Headroom(int tie, double flowMw) => Math.Min(ForwardMw[tie] - flowMw, ReverseMw[tie] + flowMw);

    /// <summary>Whether every tie and every area's net flow is within its limits.</summary>
    public bool Allow(ReadOnlySpan<double> injectionMw, ReadOnlySpan<double> flowMw) =>
        Within(flowMw, ForwardMw, ReverseMw) && Within(injectionMw, ExportMw, ImportMw);

    /// <summary>
    /// Whether the surplus covers the shortage, and that is below every limit. No tie or corridor of a connected DC network
    /// carries more than the whole transfer, so no load flow is needed then.
    /// </summary>
    public bool AllowAnyTransfer<T>(ReadOnlySpan<T> marginMw, double safetyMw)
        where T : struct, INumber<T>
    {
        double shortage = safetyMw;
        double surplus = 0;
        foreach (var value in marginMw)
        {
            double margin = double.CreateTruncating(value);
            shortage = shortage - double.MinNative(margin, 0);
            surplus = surplus + double.MaxNative(margin, 0);
        }

        return shortage <= surplus
            && AllAtLeast(ForwardMw, ReverseMw, shortage)
            && AllAtLeast(ExportMw, ImportMw, shortage)
            && AllAtLeast(CorridorForwardMw, CorridorReverseMw, shortage);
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
        for (int index = 0; index < values.Length; index++)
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
