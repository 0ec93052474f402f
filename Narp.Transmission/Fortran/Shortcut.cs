using Narp.Transmission.Flow;
using Narp.Transmission.Grids;

namespace Narp.Transmission.Fortran;

/// <summary>Feasibility screens that spare a delivery. True proves a step has no loss; false proves nothing.</summary>
internal sealed class Shortcut(Grid grid, Limits limits, DcLoadFlow loadFlow)
{
    /// <summary>A safety margin, well above the single-precision round-off of the delivery that is skipped.</summary>
    private const double SafetyMw = 0.05;

    /// <summary>Whether the total shortage is covered, and is below every limit.</summary>
    /// <remarks>
    /// Safe by the proof in <see cref="Limits.AllowAnyTransfer"/>: a delivery would give each short area the import
    /// that it requests, and the load flow would be within all limits.
    /// </remarks>
    public bool IsBelowEveryLimit(ReadOnlySpan<float> marginMw) => limits.AllowAnyTransfer(marginMw, SafetyMw);

    /// <summary>
    /// Whether exactly one area is short, emergency assistance from its neighbours covers the shortage, and a load flow
    /// of that assistance is within all limits. If so, the delivery holds those injections and flows.
    /// </summary>
    /// <remarks>
    /// Safe because that assistance is a solution of the linear program with no curtailment, so the least curtailment
    /// is zero. The split among the neighbours is only a guess: the proof is the load flow.
    /// </remarks>
    public bool NeighboursCover(Delivery delivery)
    {
        int area = OnlyShortArea(delivery.RequestedMw);
        if (area < 0)
        {
            return false;
        }

        double[] assistanceMw = delivery.InjectionMw;
        double shortageMw = -delivery.RequestedMw[area];
        double offeredMw = OfferAssistance(area, delivery.RequestedMw, assistanceMw);
        if (offeredMw < shortageMw)
        {
            return false;
        }

        double share = shortageMw / offeredMw;
        foreach (ref double mw in assistanceMw.AsSpan())
        {
            mw *= share;
        }

        assistanceMw[area] = -shortageMw;
        loadFlow.GetFlows(assistanceMw, delivery.FlowMw);
        return limits.Allow(assistanceMw, delivery.FlowMw);
    }

    /// <summary>Returns -1 unless exactly one area is short.</summary>
    private static int OnlyShortArea(float[] marginMw)
    {
        int found = -1;
        int count = 0;
        for (int area = 0; area < marginMw.Length; area++)
        {
            if (marginMw[area] < 0)
            {
                found = area;
                count++;
            }
        }

        return count == 1 ? found : -1;
    }

    /// <summary>Sets what each neighbour could send over its own ties to the area, and returns the total.</summary>
    private double OfferAssistance(int area, float[] marginMw, double[] assistanceMw)
    {
        Array.Clear(assistanceMw);
        double totalMw = 0;
        foreach (int tie in grid.TiesAt[area])
        {
            int neighbour = grid.OtherEnd(tie, area);
            double limitMw = grid.To[tie] == area ? limits.ForwardMw[tie] : limits.ReverseMw[tie];
            double mw = Math.Min(marginMw[neighbour] - assistanceMw[neighbour], limitMw);
            assistanceMw[neighbour] += mw;
            totalMw += mw;
        }

        return totalMw;
    }
}
