using Narp.Core.Dispatch.State;
using Narp.Core.Model;
using Narp.Core.Sampling;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>Takes the whole fleet through a step at one forecast level, skipping its idle devices.</summary>
/// <remarks>
/// An idle store is full or can never charge, and loses nothing by waiting. Idle demand response is not in debt. So a
/// step that does not call on such a device leaves it as it was, whether it is on outage or not. That lasts until a
/// store's capacity or carryover efficiency changes.
/// </remarks>
internal sealed class FleetDispatch
{
    /// <summary>What a dispatch charges for each MW that crosses one corridor.</summary>
    private const double CorridorCost = 1;

    private readonly FleetPlan fleetPlan;
    private readonly DeviceDispatch[] devices;
    private readonly StoreOrder storeOrder;
    private Sampler outages = null!;

    // The devices that take part in the next step, in order: those that are not idle, and those with inflow.
    private readonly int[] activeIndexes;
    private int activeCount;
    private bool isIdle;

    /// <param name="injectionMw">Where each dispatch leaves the areas' net exports.</param>
    public FleetDispatch(FleetPlan fleetPlan, double[] injectionMw, Func<QueuedDispatch[], StoreOrder> newOrder)
    {
        this.fleetPlan = fleetPlan;
        devices = Array.ConvertAll(fleetPlan.Fleet.Members, NewDevice);
        storeOrder = newOrder([.. devices.OfType<QueuedDispatch>()]);
        activeIndexes = new int[devices.Length];
        SupplyMw = new double[injectionMw.Length];
        DemandMw = new double[injectionMw.Length];
        Totals = new FleetTotals(injectionMw, fleetPlan.Fleet.Plan.Calendar.StepHours);
    }

    /// <summary>By area, after <see cref="BeginIdle"/>: what the devices can give.</summary>
    public double[] SupplyMw { get; }

    /// <summary>By area, in the current step: what the devices would take, to charge or to pay back.</summary>
    public double[] DemandMw { get; }

    public FleetTotals Totals { get; }

    /// <summary>Whether every device that would store power values it above the cost of crossing a corridor.</summary>
    /// <remarks>
    /// One corridor is enough. Either every reward is above the cost of the longest path, or
    /// <see cref="Conventions.DistanceChangesOrder"/> and the network's screen counts on neighbours alone.
    /// </remarks>
    public bool PaysForImports { get; private set; }

    /// <summary>Whether some demand response may leave load unserved in the current step.</summary>
    public bool HasDebtDue { get; private set; }

    private Span<int> Active => activeIndexes.AsSpan(0, activeCount);

    /// <summary>Begins a window of steps. No device is known to be idle until it has been through a step.</summary>
    public void Start(Sampler outages, LevelState state)
    {
        this.outages = outages;
        foreach (var device in devices)
        {
            device.Start(outages, state);
        }

        isIdle = devices.Length == 0;
        ActivateAll();
    }

    /// <summary>The first step from this one on in which the fleet needs work even if no area is short.</summary>
    public int NextBusyStep(int step) => isIdle ? fleetPlan.NextChange(step) : step;

    /// <summary>Begins a step, and adds the inflow that goes straight to the grid to the margins.</summary>
    /// <param name="withIdle">Whether to include the idle devices.</param>
    public void Begin(Span<double> marginMw, bool withIdle)
    {
        PaysForImports = true;
        HasDebtDue = false;
        if (devices.Length == 0)
        {
            return;
        }

        int step = outages.Now.Step;
        if (withIdle || fleetPlan.NextChange(step) == step)
        {
            ActivateAll();
        }

        Array.Clear(DemandMw);
        Array.Clear(Totals.UnservedMw);
        foreach (int index in Active)
        {
            var device = devices[index];
            device.Begin(step, isUp: outages.State(device.Number) == 0);
            marginMw[device.Area] += device.FreeMw;
            DemandMw[device.Area] += device.DemandMw;
            HasDebtDue |= device.IsDue;
            PaysForImports &= device.Reward > CorridorCost || device.DemandMw + device.DivertibleMw == 0;
        }
    }

    /// <summary>Begins the current step for the idle devices too, and fills <see cref="SupplyMw"/>.</summary>
    public void BeginIdle()
    {
        Array.Clear(SupplyMw);
        var active = Active;
        for (int index = 0; index < devices.Length; index++)
        {
            var device = devices[index];
            if (active is [int next, ..] && next == index)
            {
                active = active[1..];
            }
            else
            {
                device.Begin(outages.Now.Step, isUp: outages.State(device.Number) == 0);
            }

            SupplyMw[device.Area] += device.SupplyMw;
        }

        ActivateAll();
    }

    /// <summary>Call <see cref="BeginIdle"/> first.</summary>
    public void AddOffers(Offers offers)
    {
        storeOrder.Arrange();
        foreach (var device in devices)
        {
            device.AddOffers(offers);
        }
    }

    /// <param name="offers">Null if the step passed the <see cref="FeasibilityScreen"/>.</param>
    public void End(Offers? offers)
    {
        isIdle = true;
        Totals.UnrepaidAssistanceMwh = 0;
        int step = outages.Now.Step;
        int kept = 0;
        foreach (int index in Active)
        {
            var device = devices[index];
            device.End(step, offers, Totals);
            isIdle &= device.IsIdle;
            activeIndexes[kept] = index;
            kept += device.IsIdle && !device.HasInflow ? 0 : 1;
        }

        activeCount = kept;
    }

    /// <summary>A member's net output in the step just ended, which must have had a full dispatch.</summary>
    public double OutputMw(int member, Offers offers) => devices[member].OutputMw(offers);

    /// <param name="unusedMw">Each area's unused generation and inflow. It is overwritten.</param>
    /// <param name="offers">As for <see cref="End"/>.</param>
    public void Describe(StepDetails details, double[] unusedMw, Offers? offers)
    {
        Array.Clear(details.FleetOutputMw);
        Array.Clear(details.SurplusMw);
        Totals.UnservedMw.CopyTo(details.DemandResponseShortfallMw, 0);
        foreach (var device in devices)
        {
            device.Describe(details, unusedMw);
            details.FleetOutputMw[device.Area] += device.OutputMw(offers);
        }

        for (int area = 0; area < unusedMw.Length; area++)
        {
            details.SurplusMw[area] += unusedMw[area];
        }
    }

    private void ActivateAll()
    {
        activeCount = devices.Length;
        for (int index = 0; index < activeCount; index++)
        {
            activeIndexes[index] = index;
        }
    }

    private DeviceDispatch NewDevice(FleetMember member) =>
        member.Device.Kind switch
        {
            ResourceKind.Store => new StoreDispatch(member, fleetPlan),
            ResourceKind.DemandResponse => new DemandResponseDispatch(member, fleetPlan),
            ResourceKind.Unit => new LimitedUnitDispatch(member, fleetPlan),
        };
}
