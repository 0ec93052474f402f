using System.Runtime.CompilerServices;
using Narp.Core.Dispatch;
using Narp.Core.Model.Planning;
using Narp.Transmission.Fortran;
using Narp.Transmission.Grids;

namespace Narp.Core.Fortran;

/// <summary>
/// Dispatches a connected group of areas in the Fortran's stages: the shortcut (a feasibility screen), scheduled
/// transfers, and emergency assistance.
/// </summary>
internal sealed class FortranGroup : IDisposable
{
    /// <summary>The Fortran truncates margins to whole MW, so a smaller shortage does not count.</summary>
    private const double SmallestShortageMw = 1;

    private readonly Plan plan;
    private readonly NetworkPlan layout;
    private readonly FortranCapacity capacity;
    private readonly FortranNetwork network;
    private readonly Delivery scheduled;
    private readonly Delivery emergency;
    private readonly TransferTracer? tracer;
    private readonly float[] schedulesMw;
    private readonly bool mayHaveSchedules;
    private readonly bool allowsShortcut;
    private bool hasScheduledFlows;
    private bool hasEmergencyFlows;

    public FortranGroup(Plan plan, NetworkPlan layout, FortranCapacity capacity)
    {
        this.plan = plan;
        this.layout = layout;
        this.capacity = capacity;
        var limits = new Limits(layout.Grid);
        network = plan.Settings.Solver switch
        {
            Solver.OrTools => new RankedNetwork(layout.Grid, limits, plan.Tuning.Solvers),
            Solver.Fortran => new SimplexNetwork(layout.Grid, limits),
        };
        scheduled = new Delivery(layout.Grid);
        emergency = new Delivery(layout.Grid) { SharesLoss = plan.Settings.SharesLoss };
        tracer = plan.Settings.Printouts.Transfers ? new TransferTracer(layout, limits, capacity) : null;
        schedulesMw = new float[layout.Areas.Length];
        mayHaveSchedules = plan.HasSchedules;
        layout.SetAreaLimits(network.Limits);

        // The shortcut sets no final margins, which are needed to find the cause of a loss in any other group.
        bool isOnlyGroup = layout.Areas.Length == plan.AreaCount;
        allowsShortcut = plan.Tuning.UsesShortcuts && tracer is null && isOnlyGroup;
    }

    /// <summary>Whether a collector is watching. It needs flows, so the shortcut cannot be used.</summary>
    public bool IsWatched { get; set; }

    /// <summary>
    /// Returns whether the group has a loss. Unless the shortcut proves none, it sets the final margins in whole MW.
    /// </summary>
    /// <param name="outcome">
    /// Records the linear programs solved. Null for a forecast level that is dispatched only for a collector.
    /// </param>
    public bool Dispatch(double[] loadMw, long[] marginsMw, FortranOutcome? outcome)
    {
        hasScheduledFlows = false;
        hasEmergencyFlows = false;
        int shortAreas = FirstMargins(loadMw, marginsMw);

        // The Fortran's own rule: if no area is short, or all are, these margins are final.
        if (shortAreas == 0 || shortAreas == layout.Areas.Length)
        {
            return shortAreas > 0;
        }

        capacity.Outages.SetTieLimits(layout, network.Limits);
        bool hasSchedules = mayHaveSchedules && FindSchedules();

        // The shortcut is safe because each of its two tests finds a delivery that leaves no area short, so the least
        // curtailment is 0. Nothing else is recorded of a step without a loss, unless TRAOUT or a collector wants it.
        // Scheduled transfers could still leave an area short, so they rule the shortcut out.
        bool mayShortcut = allowsShortcut && !hasSchedules && !IsWatched;
        if (mayShortcut && network.Shortcut.IsBelowEveryLimit(emergency.RequestedMw))
        {
            return false;
        }

        network.Factor();
        if (mayShortcut && network.Shortcut.NeighboursCover(emergency))
        {
            return false;
        }

        if (!hasSchedules || !SchedulesSuffice(outcome))
        {
            Deliver(emergency, outcome);
            hasEmergencyFlows = true;
        }

        return FinalMargins(marginsMw);
    }

    public void GetFlows(double[] flowMw)
    {
        for (int tie = 0; tie < layout.Ties.Length; tie++)
        {
            double scheduledMw = hasScheduledFlows ? scheduled.FlowMw[tie] : 0;
            double emergencyMw = hasEmergencyFlows ? emergency.FlowMw[tie] : 0;
            flowMw[layout.Ties[tie]] = scheduledMw + emergencyMw;
        }
    }

    public void FindBindingTies(List<int> found)
    {
        if (!hasEmergencyFlows)
        {
            return;
        }

        for (int tie = 0; tie < layout.Ties.Length; tie++)
        {
            if (network.Limits.IsBinding(tie, emergency.FlowMw[tie]))
            {
                found.Add(layout.Ties[tie]);
            }
        }
    }

    public void Dispose() => network.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OwnMarginMw(int index) => (double)capacity.LocatedMw[layout.Areas[index]] - emergency.LoadMw[index];

    /// <summary>Sets the margins before any transfer, and returns how many areas are short.</summary>
    private int FirstMargins(double[] loadMw, long[] marginsMw)
    {
        ReadOnlySpan<int> areas = layout.Areas;
        Span<float> loads = emergency.LoadMw.AsSpan(0, areas.Length);
        Span<float> requests = emergency.RequestedMw.AsSpan(0, areas.Length);
        Span<float> locatedMw = capacity.LocatedMw;
        int shortAreas = 0;
        for (int index = 0; index < areas.Length; index++)
        {
            int area = areas[index];
            float areaLoadMw = (float)loadMw[area];
            double marginMw = (double)locatedMw[area] - areaLoadMw;
            loads[index] = areaLoadMw;
            requests[index] = (float)marginMw;
            marginsMw[area] = double.ConvertToIntegerNative<long>(marginMw);
            shortAreas += marginMw <= -SmallestShortageMw ? 1 : 0;
        }

        return shortAreas;
    }

    /// <summary>Returns whether any area has a scheduled transfer.</summary>
    private bool FindSchedules()
    {
        // Restore the area limits, which an earlier step's scheduled transfers may have reduced.
        layout.SetAreaLimits(network.Limits);
        var contractsMw = plan.Contracts.NetExportMw(plan.Calendar.DayAt(capacity.Outages.Now.Step).DayOfYear);
        bool any = false;
        for (int index = 0; index < schedulesMw.Length; index++)
        {
            int area = layout.Areas[index];
            schedulesMw[index] = (float)(contractsMw[area] + capacity.LocatedMw[area] - capacity.OwnedMw[area]);
            scheduled.RequestedMw[index] = (float)
                ScheduledInterchange.Mw(schedulesMw[index], emergency.RequestedMw[index]);
            scheduled.LoadMw[index] = emergency.LoadMw[index];
            any |= schedulesMw[index] != 0;
        }

        return any;
    }

    private bool SchedulesSuffice(FortranOutcome? outcome)
    {
        Deliver(scheduled, outcome);
        bool suffice = true;
        for (int index = 0; index < schedulesMw.Length; index++)
        {
            suffice &= OwnMarginMw(index) - scheduled.InjectionMw[index] >= 0;
        }

        // With loss sharing, the scheduled transfers are discarded if they leave any area short.
        hasScheduledFlows = suffice || !emergency.SharesLoss;
        if (!suffice && hasScheduledFlows)
        {
            network.SubtractFromLimits(scheduled);
            for (int index = 0; index < schedulesMw.Length; index++)
            {
                emergency.RequestedMw[index] = (float)(OwnMarginMw(index) - scheduled.InjectionMw[index]);
            }
        }

        return suffice;
    }

    /// <summary>Sets the margins after all transfers, and returns whether any is negative.</summary>
    private bool FinalMargins(long[] marginsMw)
    {
        bool hasLoss = false;
        for (int index = 0; index < schedulesMw.Length; index++)
        {
            double scheduledMw = hasScheduledFlows ? scheduled.InjectionMw[index] : 0;
            double emergencyMw = hasEmergencyFlows ? emergency.InjectionMw[index] : 0;
            long marginMw = (long)(float)(OwnMarginMw(index) - (scheduledMw + emergencyMw));
            marginsMw[layout.Areas[index]] = marginMw;
            hasLoss |= marginMw < 0;
        }

        return hasLoss;
    }

    private void Deliver(Delivery delivery, FortranOutcome? outcome)
    {
        var result = network.Deliver(delivery);
        if (result == DeliveryOutcome.LoadFlow || outcome is null)
        {
            return;
        }

        if (result == DeliveryOutcome.UnsoundProgram)
        {
            outcome.UnbalancedAnswers++;
        }

        if (tracer is not null)
        {
            bool isEmergency = delivery == emergency;
            float[] requestsMw = isEmergency ? emergency.RequestedMw : schedulesMw;
            outcome.Transfers.Add(tracer.Trace(delivery, requestsMw, isEmergency));
        }
    }
}
