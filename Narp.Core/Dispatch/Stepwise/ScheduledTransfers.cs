using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>Delivers firm contracts and the shares of jointly owned units, before any emergency assistance.</summary>
internal sealed class ScheduledTransfers(Plan plan, Network network, double curtailmentCost)
{
    private readonly Offers offers = new(plan.AreaCount);
    private readonly double[] schedulesMw = new double[plan.AreaCount];

    public double[] FlowMw { get; } = new double[plan.Ties.Length];

    /// <summary>Returns whether transfers were made. If so, they are subtracted from the margins and limits.</summary>
    public bool Deliver(Sampler sampler, Span<double> marginMw, ReadOnlySpan<double> loadMw)
    {
        if (!AnyShort(marginMw))
        {
            return false;
        }

        FindSchedules(sampler);
        MakeOffers(marginMw, loadMw);
        if (!offers.Has(OfferKind.Curtailment))
        {
            return false;
        }

        network.Dispatch(offers, sharesGeneration: true);

        // With loss sharing, the schedules are dropped if they leave any area short.
        if (plan.Settings.SharesLoss && !Suffice(marginMw))
        {
            return false;
        }

        for (int area = 0; area < marginMw.Length; area++)
        {
            marginMw[area] -= network.InjectionMw[area];
        }

        network.FlowMw.CopyTo(FlowMw, 0);
        network.Limits.Subtract(network.InjectionMw, FlowMw);
        return true;
    }

    private static bool AnyShort(ReadOnlySpan<double> marginMw)
    {
        foreach (double margin in marginMw)
        {
            if (margin < 0)
            {
                return true;
            }
        }

        return false;
    }

    private void MakeOffers(ReadOnlySpan<double> marginMw, ReadOnlySpan<double> loadMw)
    {
        offers.Clear();
        for (int area = 0; area < schedulesMw.Length; area++)
        {
            // An area sends no more than it generates.
            double generatedMw = Math.Max(0, marginMw[area] + loadMw[area]);
            double requestedMw = Math.Min(ScheduledInterchange.Mw(schedulesMw[area], marginMw[area]), generatedMw);
            offers.NeedMw[area] = Math.Max(0, -requestedMw);
            offers.Add(OfferKind.Generation, area, requestedMw, cost: 0);
            offers.Add(OfferKind.Curtailment, area, -requestedMw, curtailmentCost);
        }
    }

    private bool Suffice(ReadOnlySpan<double> marginMw)
    {
        for (int area = 0; area < marginMw.Length; area++)
        {
            if (marginMw[area] - network.InjectionMw[area] < -Loss.SmallestMw)
            {
                return false;
            }
        }

        return true;
    }

    private void FindSchedules(Sampler sampler)
    {
        int dayOfYear = plan.Calendar.DayAt(sampler.Now.Step).DayOfYear;
        plan.Contracts.NetExportMw(dayOfYear).CopyTo(schedulesMw);
        foreach (int unit in plan.Devices.JointlyOwnedUnits)
        {
            double mw = sampler.UnitMw(unit);
            schedulesMw[plan.Devices.AreaOfUnit[unit]] += mw;
            for (int area = 0; area < schedulesMw.Length; area++)
            {
                schedulesMw[area] -= mw * plan.Study.Units[unit].OwnershipPercent[area] / 100;
            }
        }
    }
}
