using Google.OrTools.LinearSolver;
using Narp.Tests.Support;

namespace Narp.Tests.Generated;

/// <summary>
/// Works out steps again from the manual, with what the devices held before each, and compares. It checks the first
/// steps of each year in which an area is short, and the first in which a store has room to charge.
/// </summary>
internal sealed partial class ObviousDispatch(Study study, double toleranceMw) : ICollector, IYearCollector
{
    private const int StepsInYear = 3;
    private const int ChargingStepsInYear = 8;
    private const int UpState = 0;

    private readonly Dictionary<int, Holdings> holdingsByLevel = [];
    private readonly Dictionary<(int Level, int Unit, int FirstStep), double> usedMwh = [];
    private readonly double stepHours = study.Timeline.Step.TotalHours;
    private int stepsLeft;
    private int chargingStepsLeft;
    private int step;

    public int StepsChecked { get; private set; }

    /// <summary>The steps in which the obvious program, which takes no care of round-off, found no answer.</summary>
    public int StepsBeyondReach { get; private set; }

    private IEnumerable<int> Areas => Enumerable.Range(0, study.Areas.Length);

    public IYearCollector StartYear(int year)
    {
        holdingsByLevel.Clear();
        usedMwh.Clear();
        stepsLeft = StepsInYear;
        chargingStepsLeft = ChargingStepsInYear;
        return this;
    }

    public void Record(StepView view)
    {
        step = study.Timeline.WeatherYears.Take(view.WeatherYear).Sum(year => year.StepCount) + view.Step;
        var supply = Supply(view);
        bool isStartUnknown = view.Step == 0 && study.Stores.Any(store => store.IsCyclic);
        holdingsByLevel[view.ForecastLevel] = new Holdings(
            view.StoredEnergyMwh.ToArray(),
            view.BorrowedEnergyMwh.ToArray()
        );
        try
        {
            if (stepsLeft > 0 && !isStartUnknown && supply.MarginMw.Min() < 0)
            {
                stepsLeft--;
                CheckLoss(view, supply);
            }

            if (chargingStepsLeft > 0 && !isStartUnknown && supply.Stores.Any(store => store.MostChargingMw > 0))
            {
                chargingStepsLeft--;
                CheckCharging(view, supply);
            }
        }
        catch (ArithmeticException)
        {
            StepsBeyondReach++;
        }
    }

    public void Complete() { }

    private void CheckLoss(StepView view, AreaSupply supply)
    {
        double[] notPaidBackMw = view.DemandResponseShortfallMw.ToArray();
        double[] droppedMw = [.. view.ShortfallMw.ToArray().Zip(notPaidBackMw, (all, owed) => all - owed)];
        double[] expectedMw = Dropped(view, supply, []);
        if (study.EmergencySteps.IsEmpty)
        {
            Assert.That(droppedMw, Is.EqualTo(expectedMw).Within(toleranceMw), Invariant($"step {view.Step + 1}"));
        }
        else
        {
            CheckTotal(view, supply, droppedMw.Sum(), withoutStepsMw: expectedMw.Sum());
        }

        StepsChecked++;
    }

    /// <summary>
    /// Steps that are neither local nor limited lower the pool's loss as far as so many more stores would.
    /// </summary>
    private void CheckTotal(StepView view, AreaSupply supply, double droppedMw, double withoutStepsMw)
    {
        double leastMw = Dropped(view, supply, study.EmergencySteps).Sum();

        // In a mesh, charging or a larger import can clear the way for help. But a step charges no store, and without
        // loss sharing it serves its own area in place of an import.
        bool mayNeedCounterflow =
            study.Settings.Network == NetworkModel.Dc && (supply.DemandMw.Sum() > 0 || !study.Settings.SharesLoss);
        bool areFree = !mayNeedCounterflow && !study.EmergencySteps.Any(row => row.IsLocal || row.HasCallLimit);
        double mostMw = areFree ? leastMw : withoutStepsMw;
        Assert.That(
            droppedMw,
            Is.InRange(Math.Min(leastMw, mostMw) - toleranceMw, mostMw + toleranceMw),
            Invariant($"step {view.Step + 1}")
        );
    }

    private int IndexOf(string area) => Areas.First(index => study.Areas[index].Name == area);

    private AreaSupply Supply(StepView view)
    {
        var supply = new AreaSupply(
            [.. view.LoadMw.ToArray().Select(mw => -mw)],
            new double[study.Areas.Length],
            new double[study.Areas.Length]
        );
        foreach (var (index, unit) in study.Units.Index())
        {
            if (unit.IsEnergyLimited)
            {
                AddLimitedUnit(supply, view, index);
            }
            else
            {
                supply.MarginMw[IndexOf(unit.Area)] += view.UnitCapacityMw(index);
            }
        }

        var before = holdingsByLevel.GetValueOrDefault(view.ForecastLevel) ?? InitialHoldings();
        int firstStore = study.Units.Length + study.Ties.Length;
        for (int index = 0; index < study.Stores.Length; index++)
        {
            AddStore(supply, index, before.StoredMwh[index], isUp: view.DeviceState(firstStore + index) == UpState);
        }

        int firstResponse = firstStore + study.Stores.Length;
        foreach (var (index, response) in study.DemandResponses.Index())
        {
            supply.DebtsMwh.Add(
                Math.Min(before.OwedMwh[index] * (1 + response.Interest[step]), response.EnergyMwh[step])
            );
            if (view.DeviceState(firstResponse + index) == UpState)
            {
                AddResponse(supply, response, supply.DebtsMwh[index]);
            }
        }

        return supply;
    }

    private Holdings InitialHoldings() =>
        new(
            [.. study.Stores.Select(store => store.InitialStateOfCharge * store.EnergyMwh[step])],
            [.. study.DemandResponses.Select(response => response.InitialBorrowedShare * response.EnergyMwh[step])]
        );

    private void AddLimitedUnit(AreaSupply supply, StepView view, int index)
    {
        var unit = study.Units[index];
        var key = (
            view.ForecastLevel,
            index,
            FirstStep: LimitAudit.PeriodStart(study, view.WeatherYear, view.Step, unit.LimitPeriod)
        );
        double leftMwh = unit.EnergyBudgetMwh![key.FirstStep] - usedMwh.GetValueOrDefault(key);
        supply.ReserveMw[IndexOf(unit.Area)] += Math.Min(view.UnitCapacityMw(index), leftMwh / stepHours);
        usedMwh[key] = usedMwh.GetValueOrDefault(key) + (view.Details.LimitedOutputMw[index] * stepHours);
    }

    private void AddStore(AreaSupply supply, int index, double beforeMwh, bool isUp)
    {
        var store = study.Stores[index];
        int area = IndexOf(store.Area);
        double mwh = Math.Min(beforeMwh * store.CarryoverEfficiency[step], store.EnergyMwh[step]);
        double hoursToGo = mwh * store.DischargeEfficiency[step] / store.DischargeMw[step];
        supply.Stores.Add(new StoreInStep(index, area, mwh, hoursToGo));
        if (!isUp)
        {
            return;
        }

        double fillingMw = (store.EnergyMwh[step] - mwh) / store.ChargeEfficiency[step] / stepHours;
        double emptyingMw = mwh * store.DischargeEfficiency[step] / stepHours;
        double chargeMw = Math.Min(store.ChargeMw[step], fillingMw);
        double dischargeMw = Math.Min(store.DischargeMw[step], emptyingMw);

        double inflowMw = store.InflowMw?[step] ?? 0;
        double injectionMw = LimitMw(store.InjectionMw);
        double freeMw = Math.Min(injectionMw, Math.Max(0, inflowMw - chargeMw));
        double highestMw = Math.Min(injectionMw, inflowMw + dischargeMw);

        supply.MarginMw[area] += freeMw;
        supply.ReserveMw[area] += highestMw - freeMw;
        double fromGridMw = Math.Min(Math.Max(0, chargeMw - inflowMw), LimitMw(store.WithdrawalMw));
        supply.DemandMw[area] += fromGridMw;
        supply.Stores[^1] = supply.Stores[^1] with
        {
            MostChargingMw = Math.Min(chargeMw, inflowMw) + fromGridMw,
            MostDischargeMw = dischargeMw,
            OwnChargingMw = Math.Min(chargeMw, inflowMw),
            FreeMw = freeMw,
        };
    }

    private void AddResponse(AreaSupply supply, DemandResponse response, double debtMwh)
    {
        double exhaustingMw = (response.EnergyMwh[step] - debtMwh) * response.BorrowEfficiency[step] / stepHours;
        double clearingMw = debtMwh * response.PaybackEfficiency[step] / stepHours;

        int area = IndexOf(response.Area);
        supply.ReserveMw[area] += Math.Min(response.BorrowMw[step], exhaustingMw);
        supply.DemandMw[area] += Math.Min(response.PaybackMw[step], clearingMw);
    }

    private double LimitMw(Series? limit) => limit?[step] ?? double.MaxValue;

    private TieState StateOf(Tie tie, int index, StepView view)
    {
        var state = tie.States[view.DeviceState(study.Units.Length + index)];
        var applying = study.DeratingRules.Where(rule => rule.TieNumber == tie.Number && AreAllOut(rule.Units, view));
        var rule = applying.OrderBy(rule => rule.Units.Length).LastOrDefault();
        return state with
        {
            ForwardMw = Math.Min(state.ForwardMw, LimitMw(tie.ForwardLimitMw)) * (rule?.ForwardFactor ?? 1),
            ReverseMw = Math.Min(state.ReverseMw, LimitMw(tie.ReverseLimitMw)) * (rule?.BackwardFactor ?? 1),
        };
    }

    private bool AreAllOut(ImmutableArray<string> names, StepView view)
    {
        var named = study.Units.Index().Where(unit => names.Contains(unit.Item.Name));
        return named.All(unit => view.UnitCapacityMw(unit.Index) == 0);
    }

    /// <summary>
    /// What an area is to export by contract. Of two contracts between the same areas, the later holds.
    /// </summary>
    private double ContractMw(int area, StepView view)
    {
        var weather = study.Timeline.WeatherYears[view.WeatherYear];
        int day = (weather.Start!.Value + (study.Timeline.Step * view.Step)).DayOfYear;
        var current = study.Contracts.Where(contract => contract.FirstDay <= day && day <= contract.LastDay);
        var holding = current.Reverse().DistinctBy(contract => (contract.From, contract.To));
        return holding.Sum(contract => contract.Mw * contract.OutwardFrom(study.Areas[area].Name));
    }

    /// <summary>What an area is to export because units are jointly owned.</summary>
    private double OwnershipMw(int area, StepView view)
    {
        double ExportedShare(Unit unit) => (IndexOf(unit.Area) == area ? 1 : 0) - (unit.OwnershipPercent[area] / 100);
        var shared = study.Units.Index().Where(unit => !unit.Item.OwnershipPercent.IsEmpty);
        return shared.Sum(unit => view.UnitCapacityMw(unit.Index) * ExportedShare(unit.Item));
    }

    /// <summary>An area imports no more than it lacks, and exports no more than it has.</summary>
    private double RequestedMw(int area, StepView view, double marginMw)
    {
        double scheduledMw = ContractMw(area, view) + OwnershipMw(area, view);
        return Math.Clamp(scheduledMw, Math.Min(0, marginMw), Math.Max(0, marginMw + view.LoadMw[area]));
    }

    /// <summary>Delivers the scheduled transfers, takes them from the margins, and returns their flows.</summary>
    private double[] Deliver(StepView view, TieState[] ties, double[] marginMw)
    {
        double[] none = new double[ties.Length];
        double[] requestedMw = [.. Areas.Select(area => RequestedMw(area, view, marginMw[area]))];
        if (requestedMw.Min() >= 0)
        {
            return none;
        }

        using var network = new ObviousNetwork(study, step, ties, none);
        foreach (int area in Areas)
        {
            network.Need(area, Math.Max(0, -requestedMw[area]));
        }

        var sent = Areas.Select(area => network.Offer(area, requestedMw[area])).ToArray();
        double[] cutMw = network.ShareFairly([.. Areas.Select(area => network.Offer(area, -requestedMw[area]))]);
        double[] sentMw = network.ShareFairly(sent);
        double[] leftMw =
        [
            .. Areas.Select(area => marginMw[area] - sentMw[area] - cutMw[area] - Math.Min(0, requestedMw[area])),
        ];
        if (study.Settings.SharesLoss && leftMw.Min() < -toleranceMw)
        {
            return none;
        }

        leftMw.CopyTo(marginMw, 0);
        return network.FlowMw;
    }

    private double[] Dropped(StepView view, AreaSupply supply, ImmutableArray<EmergencyStep> rows)
    {
        supply = supply with { MarginMw = [.. supply.MarginMw], ReserveMw = [.. supply.ReserveMw] };
        foreach (var row in rows)
        {
            int area = IndexOf(row.Area);
            double demandMw = view.LoadMw[area] - (study.Areas[area].ReserveMw?[step] ?? 0);
            supply.ReserveMw[area] += row.Mw[step] + (row.ShareOfLoad * demandMw);
        }

        TieState[] ties = [.. study.Ties.Select((tie, index) => StateOf(tie, index, view))];
        double[] scheduledMw = Deliver(view, ties, supply.MarginMw);
        using var network = new ObviousNetwork(study, step, ties, scheduledMw);
        return network.ShareFairly([.. Areas.Select(area => AddArea(network, supply, area, view.LoadMw[area]))]);
    }

    /// <summary>Returns the load that the area drops.</summary>
    private Variable AddArea(ObviousNetwork network, AreaSupply supply, int area, double loadMw)
    {
        bool sharesLoss = study.Settings.SharesLoss;
        double needMw = Math.Max(0, -supply.MarginMw[area]);
        double servedMw = sharesLoss ? Math.Max(0, loadMw - needMw) : 0;
        network.Need(area, needMw);
        network.Offer(area, Math.Max(0, supply.MarginMw[area]) + supply.ReserveMw[area]);
        network.Offer(area, servedMw + supply.DemandMw[area], sign: -1);
        return network.Offer(area, sharesLoss ? Math.Max(needMw, loadMw) : needMw - supply.ReserveMw[area]);
    }

    /// <summary>What each store holds and each demand response owes.</summary>
    private sealed record Holdings(double[] StoredMwh, double[] OwedMwh);

    /// <summary>By area: generation less load, what stores and borrowing can give, and what they would take.</summary>
    private sealed record AreaSupply(double[] MarginMw, double[] ReserveMw, double[] DemandMw)
    {
        public List<StoreInStep> Stores { get; } = [];

        /// <summary>What each demand response owes as the step begins.</summary>
        public List<double> DebtsMwh { get; } = [];
    }
}
