using System.Runtime.CompilerServices;
using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Steps;
using Narp.Transmission.Fortran;
using Narp.Transmission.Grids;

namespace Narp.Core.FortranRules;

/// <summary>
/// Takes a connected group of areas through the Fortran's stages: the shortcut, scheduled transfers, emergency help.
/// </summary>
internal sealed class FortranGroup : IDisposable
{
    private readonly Plan plan;
    private readonly NetworkPlan layout;
    private readonly Sampler sampler;
    private readonly FortranCapacity capacity;
    private readonly FortranNetwork network;
    private readonly Delivery scheduled;
    private readonly Delivery emergency;
    private readonly float[] schedulesMw;
    private readonly bool mayHaveSchedules;
    private readonly bool allowsShortcut;
    private bool scheduledFlows;
    private bool emergencyFlows;

    public FortranGroup(Plan plan, NetworkPlan layout, Sampler sampler, FortranCapacity capacity)
    {
        this.plan = plan;
        this.layout = layout;
        this.sampler = sampler;
        this.capacity = capacity;
        var limits = new Limits(layout.Grid);
        network =
            plan.Settings.Solver == Solver.Fortran
                ? new SimplexNetwork(layout.Grid, limits)
                : new RankedNetwork(layout.Grid, limits, plan.Tuning.Solvers);
        scheduled = new Delivery(layout.Grid);
        emergency = new Delivery(layout.Grid) { SharesLoss = plan.Settings.SharesLoss };
        schedulesMw = new float[layout.Areas.Length];
        mayHaveSchedules = plan.HasSchedules;

        // The shortcut leaves no final margins, and with several groups they decide the cause of a loss elsewhere.
        allowsShortcut =
            plan.Tuning.UsesShortcuts && !plan.Settings.Printouts.Transfers && layout.Areas.Length == plan.AreaCount;
        layout.SetAreaLimits(network.Limits);
    }

    /// <summary>Collectors need flows, which the shortcut does not give.</summary>
    public bool IsWatched { get; set; }

    /// <summary>
    /// Returns whether the group has a loss. Unless the shortcut proves none, it sets the final margins in whole MW.
    /// </summary>
    public bool Resolve(double[] loadMw, long[] marginsMw, FortranOutcome? outcome)
    {
        scheduledFlows = emergencyFlows = false;
        int shortAreas = FirstMargins(loadMw, marginsMw);
        if (shortAreas == 0 || shortAreas == layout.Areas.Length)
        {
            return shortAreas > 0;
        }

        sampler.SetTieLimits(layout, network.Limits);
        bool hasSchedules = mayHaveSchedules && FindSchedules();
        bool mayShortcut = allowsShortcut && !hasSchedules && !IsWatched;
        if (mayShortcut && network.Shortcut.IsBelowEveryLimit(emergency.WishMw))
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
            emergencyFlows = true;
        }

        return FinalMargins(marginsMw);
    }

    public void GetFlows(double[] flowMw)
    {
        for (int tie = 0; tie < layout.Ties.Length; tie++)
        {
            flowMw[layout.Ties[tie]] =
                (scheduledFlows ? scheduled.FlowMw[tie] : 0) + (emergencyFlows ? emergency.FlowMw[tie] : 0);
        }
    }

    public void FindBindingTies(List<int> found)
    {
        for (int tie = 0; emergencyFlows && tie < layout.Ties.Length; tie++)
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

    private int FirstMargins(double[] loadMw, long[] marginsMw)
    {
        ReadOnlySpan<int> areas = layout.Areas;
        Span<float> loads = emergency.LoadMw.AsSpan(0, areas.Length);
        Span<float> wishes = emergency.WishMw.AsSpan(0, areas.Length);
        Span<float> locatedMw = capacity.LocatedMw;
        int shortAreas = 0;
        for (int index = 0; index < areas.Length; index++)
        {
            double margin = (double)locatedMw[areas[index]] - (loads[index] = (float)loadMw[areas[index]]);
            wishes[index] = (float)margin;
            marginsMw[areas[index]] = double.ConvertToIntegerNative<long>(margin);
            shortAreas += margin <= -1 ? 1 : 0;
        }

        return shortAreas;
    }

    private bool FindSchedules()
    {
        layout.SetAreaLimits(network.Limits);
        var contractsMw = plan.Contracts.NetExportMw(plan.Calendar.DayAt(sampler.Now.Step).DayOfYear);
        bool any = false;
        for (int index = 0; index < schedulesMw.Length; index++)
        {
            int area = layout.Areas[index];
            schedulesMw[index] = (float)(contractsMw[area] + capacity.LocatedMw[area] - capacity.OwnedMw[area]);
            scheduled.WishMw[index] = (float)ScheduledWish.Mw(schedulesMw[index], emergency.WishMw[index]);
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

        // With loss sharing, schedules that fall short are forgotten.
        scheduledFlows = suffice || !emergency.SharesLoss;
        if (!suffice && scheduledFlows)
        {
            network.Reserve(scheduled);
            for (int index = 0; index < schedulesMw.Length; index++)
            {
                emergency.WishMw[index] = (float)(OwnMarginMw(index) - scheduled.InjectionMw[index]);
            }
        }

        return suffice;
    }

    private bool FinalMargins(long[] marginsMw)
    {
        bool loss = false;
        for (int index = 0; index < schedulesMw.Length; index++)
        {
            double injected =
                (scheduledFlows ? scheduled.InjectionMw[index] : 0)
                + (emergencyFlows ? emergency.InjectionMw[index] : 0);
            loss |= (marginsMw[layout.Areas[index]] = (long)(float)(OwnMarginMw(index) - injected)) < 0;
        }

        return loss;
    }

    private void Deliver(Delivery delivery, FortranOutcome? outcome)
    {
        var result = network.Deliver(delivery);
        if (result == DeliveryOutcome.LoadFlow || outcome is null)
        {
            return;
        }

        outcome.UnbalancedAnswers += result == DeliveryOutcome.UnsoundProgram ? 1 : 0;
        if (plan.Settings.Printouts.Transfers)
        {
            outcome.Transfers.Add(Trace(delivery));
        }
    }

    private TransferRecord Trace(Delivery delivery)
    {
        var limits = network.Limits;
        var isEmergency = delivery == emergency;
        var units = Enumerable
            .Range(0, plan.Devices.UnitCount)
            .Where(unit => sampler.State(unit) != 0 || sampler.UnitMw(unit) == 0);
        var areas = layout.Areas.Select(
            (area, index) =>
                new TransferArea(
                    area,
                    (isEmergency ? delivery.WishMw : schedulesMw)[index],
                    delivery.InjectionMw[index],
                    capacity.LocatedMw[area],
                    delivery.LoadMw[index],
                    limits.ImportMw[index]
                )
                {
                    CurtailmentMw = delivery.CurtailmentMw[index],
                }
        );
        var ties = layout.Grid.Ties.Select(
            (tie, index) =>
                new TransferTie(
                    layout.Ties[index],
                    layout.Areas[tie.From],
                    layout.Areas[tie.To],
                    new TieState(
                        -tie.Susceptances[limits.TieStates[index]],
                        limits.ForwardMw[index],
                        limits.ReverseMw[index],
                        1
                    ),
                    delivery.FlowMw[index]
                )
        );
        return new TransferRecord(
            sampler.Now.Step,
            isEmergency,
            [.. units.Select(unit => (unit, sampler.UnitMw(unit) > 0))],
            [.. areas],
            [.. ties]
        );
    }
}
