using Narp.Transmission;

namespace Narp.Core;

/// <summary>The stores and demand response of one thread at one forecast level.</summary>
internal sealed class Fleet
{
    private readonly FleetPlan plan;
    private readonly StoreState[] stores;
    private readonly DemandResponseState[] responses;
    private readonly DeviceState[] devices;
    private readonly StoreQueue queue;
    private readonly int firstDevice;
    private readonly double stepHours;
    private bool isAtRest;

    public Fleet(Plan study, FleetPlan plan)
    {
        this.plan = plan;
        firstDevice = study.Study.Units.Length + study.Ties.Length;
        stepHours = study.Calendar.StepHours;
        var areas = study.Study.AreaIndexes();
        var data = study.Study;
        stores =
        [
            .. data.Stores.Zip(plan.StoreRanks, (store, rank) => new StoreState(store, areas[store.Area], rank, plan)),
        ];
        responses =
        [
            .. data.DemandResponses.Zip(plan.ResponseRanks, (response, rank) =>
                new DemandResponseState(response, areas[response.Area], rank, plan)
            ),
        ];
        devices = [.. stores, .. responses];
        queue = new StoreQueue(stores, plan.Conventions.GapBetweenStores);
        ReserveMw = new double[areas.Count];
        WantedMw = new double[areas.Count];
        UnservedMw = new double[areas.Count];
    }

    /// <summary>By area, in the current step: what the devices can give.</summary>
    public double[] ReserveMw { get; }

    /// <summary>By area, in the current step: what the devices would take.</summary>
    public double[] WantedMw { get; }

    /// <summary>By area, in the step just ended: borrowed load that was never paid back.</summary>
    public double[] UnservedMw { get; }

    /// <summary>Whether every device that wants power gains more from it than crossing one corridor costs.</summary>
    public bool PaysForImports { get; private set; }

    /// <summary>Whether some demand response may leave load unserved in the current step.</summary>
    public bool HasDebtDue => Array.Exists(responses, response => response.IsDue);

    /// <summary>In the step just ended: the unserved energy of demand response that had helped a neighbour.</summary>
    public double LentLossMwh { get; private set; }

    public double StoredMwh { get; private set; }

    public void StartYear(Weather weather)
    {
        isAtRest = devices.Length == 0;
        foreach (var device in devices)
        {
            device.StartYear(weather);
        }
    }

    public int NextBusyStep(int step) => isAtRest ? plan.NextChange(step) : step;

    /// <summary>Begins a step, and adds the inflow that goes straight to the grid to the margins.</summary>
    public void Begin(Sampler sampler, Span<double> marginMw)
    {
        for (int area = 0; devices.Length > 0 && area < marginMw.Length; area++)
        {
            ReserveMw[area] = WantedMw[area] = UnservedMw[area] = 0;
        }

        PaysForImports = true;
        for (int index = 0; index < devices.Length; index++)
        {
            var device = devices[index];
            device.Begin(sampler.Now.Step, sampler.State(firstDevice + index) == 0);
            marginMw[device.Area] += device.FreeMw;
            ReserveMw[device.Area] += device.ReserveMw;
            WantedMw[device.Area] += device.WantedMw;
            PaysForImports &= device.Reward > 1 || device.WantedMw + device.ReserveMw == 0;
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
    /// <param name="injectionMw">Each area's net export, if there was a dispatch.</param>
    public void End(int step, Offers? offers, double[] injectionMw)
    {
        isAtRest = true;
        StoredMwh = 0;
        LentLossMwh = 0;
        foreach (var store in stores)
        {
            store.End(step, offers);
            isAtRest &= store.IsAtRest;
            StoredMwh += store.EnergyMwh;
        }

        foreach (var response in responses)
        {
            double unservedMwh = response.End(step, offers);
            response.HasLent |= response.HasJustBorrowed && injectionMw[response.Area] > ModernResolver.SmallestLossMw;
            isAtRest &= response.IsAtRest;
            UnservedMw[response.Area] += unservedMwh / stepHours;
            LentLossMwh += response.HasLent ? unservedMwh : 0;
        }
    }

    /// <param name="unusedMw">Each area's unused generation and inflow. It is used up here.</param>
    public void Describe(StepDetails details, double[] unusedMw)
    {
        Array.Clear(details.SurplusMw);
        UnservedMw.CopyTo(details.DemandResponseShortfallMw, 0);
        for (int index = 0; index < stores.Length; index++)
        {
            details.StoredMwh[index] = stores[index].EnergyMwh;
            details.SurplusMw[stores[index].Area] += stores[index].SurplusMw(ref unusedMw[stores[index].Area]);
        }

        for (int index = stores.Length; index < devices.Length; index++)
        {
            details.BorrowedMwh[index - stores.Length] = devices[index].EnergyMwh;
        }

        Tally.AddTo(details.SurplusMw, unusedMw);
    }
}
