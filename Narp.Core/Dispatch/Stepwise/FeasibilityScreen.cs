using System.Numerics;
using Narp.Core.Model.Planning;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>A quick proof that spare generation covers all load, and all charging and payback too.</summary>
/// <remarks>
/// The dispatch can then be skipped. Spare generation is the cheapest supply, so with enough of it every store charges
/// at its limit, every debt is paid back at its limit, and no device discharges.
/// </remarks>
internal sealed class FeasibilityScreen(Plan plan, NetworkDispatch network)
{
    private readonly bool isOn = plan.Tuning.UsesShortcuts;
    private readonly double[] spareMw = new double[plan.AreaCount];

    /// <summary>True proves that the dispatch can be skipped. False proves nothing.</summary>
    /// <param name="needsFlows">Only a dispatch finds the flows, so a step with imports then fails the screen.</param>
    public bool Passes(FleetDispatch devices, double[] marginMw, bool needsFlows)
    {
        // A debt that falls due can be a loss whatever the surplus.
        if (!isOn || devices.HasDebtDue)
        {
            return false;
        }

        if (!NeedsImports(marginMw, devices.DemandMw))
        {
            return true;
        }

        return !needsFlows && devices.PaysForImports && network.PassesScreen(spareMw);
    }

    /// <summary>Finds each area's margin less its charging and payback, and returns whether any is below 0.</summary>
    private bool NeedsImports(ReadOnlySpan<double> marginMw, ReadOnlySpan<double> demandMw)
    {
        Span<double> leftMw = spareMw;
        int width = Vector<double>.Count;
        int inVectors = leftMw.Length - (leftMw.Length % width);
        var shortLanes = Vector<long>.Zero;
        for (int area = 0; area < inVectors; area += width)
        {
            var mw = new Vector<double>(marginMw[area..]) - new Vector<double>(demandMw[area..]);
            mw.CopyTo(leftMw[area..]);
            shortLanes |= Vector.LessThan(mw, Vector<double>.Zero);
        }

        bool isAnyShort = shortLanes != Vector<long>.Zero;
        for (int area = inVectors; area < leftMw.Length; area++)
        {
            leftMw[area] = marginMw[area] - demandMw[area];
            isAnyShort |= leftMw[area] < 0;
        }

        return isAnyShort;
    }
}
