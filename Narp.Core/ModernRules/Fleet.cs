using System.Diagnostics;
using Narp.Core.Model;
using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Steps;
using Narp.Transmission.Dispatching;

namespace Narp.Core.ModernRules;

/// <summary>The stores, demand response and limited units of one thread at one forecast level.</summary>
internal sealed class Fleet
{
    /// <summary>What a dispatch charges for each MW that crosses one corridor.</summary>
    private const double CorridorCost = 1;

    private readonly FleetPlan fleetPlan;
    private readonly DeviceState[] devices;
    private readonly StoreQueue queue;
    private readonly Sampler sampler;

    /// <summary>The devices' numbers in the plan's table.</summary>
    private readonly int[] numbers;
    private readonly double[] storedMwh;

    // The devices that take part in the next step, in order: those that are not at rest, and those with inflow.
    private readonly int[] activeIndexes;
    private int activeCount;
    private bool isAtRest;

    /// <param name="injectionMw">Where each dispatch leaves the areas' net exports.</param>
    public Fleet(Plan plan, FleetPlan fleetPlan, Sampler sampler, double[] injectionMw)
    {
        this.fleetPlan = fleetPlan;
        this.sampler = sampler;
        numbers =
        [
            .. Enumerable.Range(plan.Devices.NumberInFleet(0), plan.Devices.Fleet.Length),
            .. plan.Devices.LimitedUnits,
        ];
        var areas = plan.Study.AreaIndexes();
        DeviceState StateOf(Device device, int index) => NewState(device, index, areas[device.Area]);

        var limited = plan.Devices.LimitedUnits.Select(
            (_, index) => new LimitedUnitState(plan, index, sampler, fleetPlan)
        );
        devices = [.. ResourceList.Fleet.SelectMany(list => list.Get(plan.Study).Select(StateOf)), .. limited];
        queue = new StoreQueue([.. devices.OfType<QueuedState>()], fleetPlan.Conventions.GapBetweenStores);
        storedMwh = new double[devices.Length];
        activeIndexes = new int[devices.Length];
        ReserveMw = new double[plan.AreaCount];
        WantedMw = new double[plan.AreaCount];
        Totals = new FleetTotals(injectionMw, plan.Calendar.StepHours);
    }

    /// <summary>By area, once all are called on: what the devices can give.</summary>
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

    public bool IsEmpty => devices.Length == 0;

    private Span<int> Active => activeIndexes.AsSpan(0, activeCount);

    public void StartYear(Weather weather)
    {
        isAtRest = IsEmpty;
        foreach (var device in devices)
        {
            device.StartYear(weather);
        }

        ListAll();
    }

    public void CarryOver(Fleet ended)
    {
        for (int index = 0; index < devices.Length; index++)
        {
            devices[index].CarryOver(ended.devices[index]);
        }
    }

    /// <summary>Goes on from where another fleet of the same plan has come to. Start its year first.</summary>
    public void TakeOver(Fleet other)
    {
        isAtRest = other.isAtRest;
        other.Active.CopyTo(activeIndexes);
        activeCount = other.activeCount;
        other.storedMwh.CopyTo(storedMwh, 0);
        for (int index = 0; index < devices.Length; index++)
        {
            devices[index].TakeOver(other.devices[index]);
        }
    }

    /// <summary>The first step from this one on in which the fleet needs work even if no area is short.</summary>
    /// <remarks>
    /// A device at rest may be passed over. A store can take no more and loses nothing by waiting, and demand response
    /// is not in debt. So a step that does not call on it ends as it began, whether it is out or not. That lasts until
    /// a store's capacity or carryover changes.
    /// </remarks>
    public int NextBusyStep(int step) => isAtRest ? fleetPlan.NextChange(step) : step;

    /// <summary>Begins a step, and adds the inflow that goes straight to the grid to the margins.</summary>
    /// <param name="withAll">Whether the devices at rest take part even if they are not called on.</param>
    public void Begin(Span<double> marginMw, bool withAll)
    {
        PaysForImports = true;
        HasDebtDue = false;
        if (IsEmpty)
        {
            return;
        }

        int step = sampler.Now.Step;
        if (withAll || fleetPlan.NextChange(step) == step)
        {
            ListAll();
        }

        Array.Clear(WantedMw);
        Array.Clear(Totals.UnservedMw);
        foreach (int index in Active)
        {
            var device = devices[index];
            device.Begin(step, isUp: sampler.State(numbers[index]) == 0);
            marginMw[device.Area] += device.FreeMw;
            WantedMw[device.Area] += device.WantedMw;
            HasDebtDue |= device.IsDue;
            PaysForImports &= device.Reward > CorridorCost || device.WantedMw + device.DivertibleMw == 0;
        }
    }

    /// <summary>Lets the devices at rest join the step that has begun, and finds what all can give.</summary>
    public void CallOnAll()
    {
        Array.Clear(ReserveMw);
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
                device.Begin(sampler.Now.Step, isUp: sampler.State(numbers[index]) == 0);
            }

            ReserveMw[device.Area] += device.ReserveMw;
        }

        ListAll();
    }

    /// <summary>Call <see cref="CallOnAll"/> first.</summary>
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
        Totals.LentLossMwh = 0;
        int kept = 0;
        foreach (int index in Active)
        {
            var device = devices[index];
            device.End(step, offers, Totals);
            storedMwh[index] = device.StoredMwh;
            isAtRest &= device.IsAtRest;
            activeIndexes[kept] = index;
            kept += device.IsAtRest && !device.HasInflow ? 0 : 1;
        }

        activeCount = kept;
    }

    public double StoredMwh()
    {
        double sumMwh = 0;
        foreach (double mwh in storedMwh)
        {
            sumMwh += mwh;
        }

        return sumMwh;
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

    private void ListAll()
    {
        activeCount = devices.Length;
        for (int index = 0; index < activeCount; index++)
        {
            activeIndexes[index] = index;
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
