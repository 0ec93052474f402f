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

    /// <summary>The step in which it last put its stores in order.</summary>
    private int orderedStep;

    /// <summary>Null if a step has ended since it was worked out.</summary>
    private int? forgetsAt;

    /// <param name="injectionMw">Where each dispatch leaves the areas' net exports.</param>
    public Fleet(Plan plan, FleetPlan fleetPlan, FleetMember[] members, Sampler sampler, double[] injectionMw)
    {
        this.fleetPlan = fleetPlan;
        this.sampler = sampler;
        numbers = Array.ConvertAll(members, member => member.Number);
        var areas = plan.Study.AreaIndexes();
        devices = Array.ConvertAll(members, member => NewState(plan, member, areas[member.Device.Area]));
        QueuedState[] Queued(bool areCopies) =>
            [.. devices.Where((_, index) => members[index].IsCopy == areCopies).OfType<QueuedState>()];

        queue = new StoreQueue(
            Queued(areCopies: false),
            Queued(areCopies: true),
            fleetPlan.Conventions.GapBetweenStores
        );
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

    /// <summary>If set, its stores are called in the order of that fleet, which must be dispatched first.</summary>
    public Fleet? Leader { get; init; }

    /// <inheritdoc cref="DeviceState.ForgetsAt"/>
    public int ForgetsAt => forgetsAt ??= LastToForget();

    private Span<int> Active => activeIndexes.AsSpan(0, activeCount);

    public void StartYear(Weather weather)
    {
        foreach (var device in devices)
        {
            device.StartYear(weather);
        }

        Wake();
    }

    /// <summary>Starts each device in the way given.</summary>
    public void Start(Action<DeviceState> start)
    {
        Array.ForEach(devices, start);
        Wake();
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
        if (Leader?.orderedStep == sampler.Now.Step)
        {
            queue.Follow(Leader.queue);
        }
        else
        {
            queue.Separate();
            orderedStep = sampler.Now.Step;
        }

        foreach (var device in devices)
        {
            device.AddOffers(offers);
        }
    }

    /// <param name="offers">Null if each device gets all that it wants and gives nothing.</param>
    public void End(int step, Offers? offers)
    {
        isAtRest = true;
        forgetsAt = null;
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

    /// <summary>What a member gave in a step in which all took part, less what it took.</summary>
    public double OutputMw(int member, Offers offers) => devices[member].OutputMw(offers);

    /// <param name="unusedMw">Each area's unused generation and inflow. It is used up here.</param>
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

    private int LastToForget()
    {
        int step = 0;
        for (int index = 0; index < devices.Length && step < int.MaxValue; index++)
        {
            step = Math.Max(step, devices[index].ForgetsAt);
        }

        return step;
    }

    private void Wake()
    {
        isAtRest = IsEmpty;
        orderedStep = -1;
        forgetsAt = null;
        ListAll();
    }

    private void ListAll()
    {
        activeCount = devices.Length;
        for (int index = 0; index < activeCount; index++)
        {
            activeIndexes[index] = index;
        }
    }

    private DeviceState NewState(Plan plan, FleetMember member, int area) =>
        member.Device.Kind switch
        {
            ResourceKind.Store => new StoreState((Store)member.Device, member.Place, area, fleetPlan),
            ResourceKind.DemandResponse => new DemandResponseState(
                (DemandResponse)member.Device,
                member.Place,
                area,
                fleetPlan
            ),
            ResourceKind.Unit => new LimitedUnitState(plan, member, sampler, fleetPlan),
        };
}
