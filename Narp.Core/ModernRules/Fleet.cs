using System.Diagnostics;
using Narp.Core.Model;
using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Steps;
using Narp.Transmission.Dispatching;

namespace Narp.Core.ModernRules;

/// <summary>The stores and demand response of one thread at one forecast level.</summary>
internal sealed class Fleet
{
    /// <summary>What a dispatch charges for each MW that crosses one corridor.</summary>
    private const double CorridorCost = 1;

    private readonly FleetPlan fleetPlan;
    private readonly DeviceState[] devices;
    private readonly StoreQueue queue;
    private readonly int firstDevice;
    private bool isAtRest;

    /// <param name="injectionMw">Where each dispatch leaves the areas' net exports.</param>
    public Fleet(Plan plan, FleetPlan fleetPlan, double[] injectionMw)
    {
        this.fleetPlan = fleetPlan;
        firstDevice = plan.Devices.NumberInFleet(0);
        var areas = plan.Study.AreaIndexes();
        DeviceState StateOf(Device device, int index) => NewState(device, index, areas[device.Area]);

        devices = [.. ResourceList.Fleet.SelectMany(list => list.Get(plan.Study).Select(StateOf))];
        queue = new StoreQueue([.. devices.OfType<StoreState>()], fleetPlan.Conventions.GapBetweenStores);
        ReserveMw = new double[plan.AreaCount];
        WantedMw = new double[plan.AreaCount];
        Totals = new FleetTotals(injectionMw, plan.Calendar.StepHours);
    }

    /// <summary>By area, in the current step: what the devices can give.</summary>
    public double[] ReserveMw { get; }

    /// <summary>By area, in the current step: what the devices would take.</summary>
    public double[] WantedMw { get; }

    /// <summary>Of the step just ended.</summary>
    public FleetTotals Totals { get; }

    /// <summary>
    /// Whether every device that can take or give power values it above the cost of crossing one corridor.
    /// </summary>
    public bool PaysForImports { get; private set; }

    /// <summary>Whether some demand response may leave load unserved in the current step.</summary>
    public bool HasDebtDue { get; private set; }

    public void StartYear(Weather weather)
    {
        isAtRest = devices.Length == 0;
        foreach (var device in devices)
        {
            device.StartYear(weather);
        }
    }

    /// <summary>The first step from this one on in which the fleet needs work even if no area is short.</summary>
    /// <remarks>
    /// A fleet at rest may be passed over. Each store can take no more and loses nothing by waiting, and no demand
    /// response is in debt. So a step that calls on none of them ends as it began, whichever are out. That lasts until
    /// a store's capacity or carryover changes.
    /// </remarks>
    public int NextBusyStep(int step) => isAtRest ? fleetPlan.NextChange(step) : step;

    /// <summary>Begins a step, and adds the inflow that goes straight to the grid to the margins.</summary>
    public void Begin(Sampler sampler, Span<double> marginMw)
    {
        PaysForImports = true;
        HasDebtDue = false;
        if (devices.Length == 0)
        {
            return;
        }

        for (int area = 0; area < marginMw.Length; area++)
        {
            ReserveMw[area] = 0;
            WantedMw[area] = 0;
            Totals.UnservedMw[area] = 0;
        }

        for (int index = 0; index < devices.Length; index++)
        {
            var device = devices[index];
            bool isUp = sampler.State(firstDevice + index) == 0;
            device.Begin(sampler.Now.Step, isUp);
            marginMw[device.Area] += device.FreeMw;
            ReserveMw[device.Area] += device.ReserveMw;
            WantedMw[device.Area] += device.WantedMw;
            HasDebtDue |= device.IsDue;
            PaysForImports &= device.Reward > CorridorCost || device.WantedMw + device.ReserveMw == 0;
        }
    }

    public void AddOffers(Offers offers)
    {
        queue.Separate();
        foreach (var device in devices)
        {
            device.AddOffers(offers);
        }
    }

    /// <param name="offers">Null if each device gets all that it wants and gives nothing.</param>
    public void End(int step, Offers? offers)
    {
        isAtRest = true;
        Totals.StoredMwh = 0;
        Totals.LentLossMwh = 0;
        foreach (var device in devices)
        {
            device.End(step, offers, Totals);
            isAtRest &= device.IsAtRest;
        }
    }

    /// <param name="unusedMw">Each area's unused generation and inflow. It is used up here.</param>
    public void Describe(StepDetails details, double[] unusedMw)
    {
        Array.Clear(details.SurplusMw);
        Totals.UnservedMw.CopyTo(details.DemandResponseShortfallMw, 0);
        foreach (var device in devices)
        {
            device.Describe(details, unusedMw);
        }

        for (int area = 0; area < unusedMw.Length; area++)
        {
            details.SurplusMw[area] += unusedMw[area];
        }
    }

    private DeviceState NewState(Device device, int index, int area) =>
        device.Kind switch
        {
            ResourceKind.Store => new StoreState((Store)device, index, area, fleetPlan),
            ResourceKind.DemandResponse => new DemandResponseState((DemandResponse)device, index, area, fleetPlan),
            ResourceKind.Unit => throw new UnreachableException("Units are dispatched by area, not in the fleet."),
        };
}
