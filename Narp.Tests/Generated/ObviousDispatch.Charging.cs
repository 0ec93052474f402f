using Narp.Tests.Support;

namespace Narp.Tests.Generated;

// What the stores did in a step, as their energy before and after it shows, against the manual's rules for charging.
internal sealed partial class ObviousDispatch
{
    /// <summary>Stores whose hours to go are this close may be called in either order.</summary>
    private const double EqualHours = 1e-3;

    /// <summary>The checked steps in which some store charged, and some store with room was left short of it.</summary>
    public int StepsOfScarceCharging { get; private set; }

    /// <summary>The checked steps in which every store with room charged at its limit.</summary>
    public int StepsOfFullCharging { get; private set; }

    private void CheckCharging(StepView view, AreaSupply supply)
    {
        string where = Invariant($"charging in step {view.Step + 1}");
        var stores = supply.Stores.ConvertAll(store => store with { NetMw = NetChargingMw(store, view) });
        Assert.That(stores.Select(store => store.NetMw - store.MostChargingMw), Is.All.AtMost(toleranceMw), where);
        Assert.That(stores.Select(store => -store.NetMw - store.MostDischargeMw), Is.All.AtMost(toleranceMw), where);
        foreach (var charged in stores.Where(store => store.NetMw - store.OwnChargingMw > toleranceMw))
        {
            var others = stores.Where(store => store.Area == charged.Area);
            Assert.That(others.Select(store => store.NetMw), Is.All.AtLeast(-toleranceMw), where);
            var emptier = others.Where(store => store.HoursToGo < charged.HoursToGo - EqualHours);
            Assert.That(emptier.Select(store => store.RoomMw), Is.All.AtMost(toleranceMw), where);
        }

        // What was forgiven of a debt, or given by an emergency step, cannot be told from the devices' energy.
        bool isKnown = view.DemandResponseShortfallMw.ToArray().Sum() == 0;
        if (isKnown && (study.EmergencySteps.IsEmpty || Dropped(view, supply, []).Sum() < Leeway.OfSolver))
        {
            Assert.That(FurtherChargingMw(view, supply, stores), Is.AtMost(toleranceMw), where);
            bool isFull = stores.All(store => store.RoomMw <= toleranceMw);
            StepsOfFullCharging += isFull ? 1 : 0;
            StepsOfScarceCharging += !isFull && stores.Any(store => store.NetMw > toleranceMw) ? 1 : 0;
        }
    }

    private double NetChargingMw(StoreInStep store, StepView view)
    {
        var data = study.Stores[store.Index];
        double gainedMw = (view.StoredEnergyMwh[store.Index] - store.StartMwh) / stepHours;
        return gainedMw > 0 ? gainedMw / data.ChargeEfficiency[step] : gainedMw * data.DischargeEfficiency[step];
    }

    /// <summary>What an area's devices gave beyond the inflow that is in its margin, less what they took.</summary>
    private double DevicesOutputMw(int area, StepView view, AreaSupply supply, List<StoreInStep> stores)
    {
        double mw = stores.Where(store => store.Area == area).Sum(store => store.OwnChargingMw - store.NetMw);
        foreach (var (index, unit) in study.Units.Index())
        {
            mw += IndexOf(unit.Area) == area ? view.Details.LimitedOutputMw[index] : 0;
        }

        foreach (var (index, response) in study.DemandResponses.Index().Where(one => IndexOf(one.Item.Area) == area))
        {
            double owedMw = (view.BorrowedEnergyMwh[index] - supply.DebtsMwh[index]) / stepHours;
            mw += owedMw > 0 ? owedMw / response.BorrowEfficiency[step] : owedMw * response.PaybackEfficiency[step];
        }

        return mw;
    }

    /// <summary>The most that spare generation could have added to the stores, with all else as it was.</summary>
    private double FurtherChargingMw(StepView view, AreaSupply supply, List<StoreInStep> stores)
    {
        double[] marginMw = [.. supply.MarginMw];
        TieState[] ties = [.. study.Ties.Select((tie, index) => StateOf(tie, index, view))];
        using var network = new ObviousNetwork(study, step, ties, Deliver(view, ties, marginMw));
        double RoomMw(int area) => stores.Where(store => store.Area == area).Sum(store => Math.Max(0, store.RoomMw));
        foreach (int area in Areas)
        {
            double outputMw = DevicesOutputMw(area, view, supply, stores);
            double freeMw = stores.Where(store => store.Area == area).Sum(store => store.FreeMw);
            Assert.That(view.Details.FleetOutputMw[area], Is.EqualTo(outputMw + freeMw).Within(toleranceMw));

            double needMw = Math.Max(0, -marginMw[area]);
            network.Need(area, needMw - outputMw - view.ShortfallMw[area] + RoomMw(area));
            network.Offer(area, marginMw[area]);
            network.Offer(area, study.Settings.SharesLoss ? view.LoadMw[area] - needMw : 0, sign: -1);
        }

        double forgoneMw = network.Least([.. Areas.Select(area => network.Offer(area, RoomMw(area)))]);
        return Areas.Sum(RoomMw) - forgoneMw;
    }

    /// <summary>A store's limits in a step. They are 0 while it is on outage.</summary>
    /// <param name="StartMwh">What it has carried over.</param>
    private sealed record StoreInStep(int Index, int Area, double StartMwh, double HoursToGo)
    {
        public double MostChargingMw { get; init; }

        public double MostDischargeMw { get; init; }

        /// <summary>What its own inflow can charge.</summary>
        public double OwnChargingMw { get; init; }

        /// <summary>The inflow beyond that, which goes to the grid.</summary>
        public double FreeMw { get; init; }

        /// <summary>What it did charge; below 0 if it discharged.</summary>
        public double NetMw { get; init; }

        public double RoomMw => MostChargingMw - NetMw;
    }
}
