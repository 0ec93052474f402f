using System.Numerics;
using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>Each area's generation less its load in one step, before any device or tie is dispatched.</summary>
internal sealed class Margins(Plan plan)
{
    private readonly double[] freeCapacityMw = new double[plan.AreaCount];

    public double[] Mw { get; } = new double[plan.AreaCount];

    /// <summary>Returns whether any area is short. Energy-limited units are left out, since they make offers.</summary>
    public bool Find(Sampler outages, double[] loadMw)
    {
        if (plan.Devices.LimitedUnits.Length == 0)
        {
            return Subtract(outages.CapacityMw, loadMw, Mw);
        }

        outages.CapacityMw.CopyTo(freeCapacityMw, 0);
        foreach (int unit in plan.Devices.LimitedUnits)
        {
            freeCapacityMw[plan.Devices.AreaOfUnit[unit]] -= outages.UnitMw(unit);
        }

        return Subtract(freeCapacityMw, loadMw, Mw);
    }

    /// <summary>A shortage that is only round-off becomes a margin of 0.</summary>
    private static bool Subtract(ReadOnlySpan<double> capacityMw, ReadOnlySpan<double> loadMw, Span<double> marginMw)
    {
        int width = Vector<double>.Count;
        int inVectors = marginMw.Length - (marginMw.Length % width);
        var shortLanes = Vector<long>.Zero;
        for (int area = 0; area < inVectors; area += width)
        {
            var mw = new Vector<double>(capacityMw[area..]) - new Vector<double>(loadMw[area..]);
            var isShort = Vector.LessThan(mw, new Vector<double>(-Loss.SmallestMw));
            Vector.ConditionalSelect(isShort, mw, Vector.MaxNative(Vector<double>.Zero, mw)).CopyTo(marginMw[area..]);
            shortLanes |= isShort;
        }

        bool isAnyShort = shortLanes != Vector<long>.Zero;
        for (int area = inVectors; area < marginMw.Length; area++)
        {
            double mw = capacityMw[area] - loadMw[area];
            bool isShort = mw < -Loss.SmallestMw;
            marginMw[area] = isShort ? mw : double.MaxNative(0, mw);
            isAnyShort |= isShort;
        }

        return isAnyShort;
    }
}
