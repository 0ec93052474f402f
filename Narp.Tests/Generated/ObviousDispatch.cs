namespace Narp.Tests.Generated;

/// <summary>
/// Works out steps again from the manual, with what the devices held before each, and compares. It checks the first steps of each
/// year in which an area is short.
/// </summary>
internal sealed class ObviousDispatch(Study study, double toleranceMw) : ICollector, IYearCollector
{
    private const int StepsInYear = 3;

    private readonly Dictionary<int, (double[] StoredMwh, double[] OwedMwh)> before = [];
    private readonly double stepHours = study.Timeline.Step.TotalHours;
    private int stepsLeft;
    private int step;

    public int StepsChecked { get; private set; }

    /// <summary>The steps in which the obvious program, which takes no care of round-off, found no answer.</summary>
    public int StepsBeyondReach { get; private set; }

    private IEnumerable<int> Areas => Enumerable.Range(0, study.Areas.Length);

    public IYearCollector StartYear(int year)
    {
        before.Clear();
        stepsLeft = StepsInYear;
        return this;
    }

    public void Record(StepView view)
    {
        step = study.Timeline.WeatherYears.Take(view.WeatherYear).Sum(year => year.StepCount) + view.Step;
        var supply = Supply(view);
        before[view.ForecastLevel] = (view.StoredEnergyMwh.ToArray(), view.BorrowedEnergyMwh.ToArray());
        if (stepsLeft > 0 && supply.MarginMw.Min() < 0)
        {
            stepsLeft--;
            Check(view, supply);
        }
    }

    public void Complete() { }

    private void Check(StepView view, AreaSupply supply)
    {
        double[] droppedMw =
        [
            .. view.ShortfallMw.ToArray().Zip(view.DemandResponseShortfallMw.ToArray(), (all, owed) => all - owed),
        ];
        try
        {
            Assert.That(
                droppedMw,
                Is.EqualTo(Dropped(view, supply)).Within(toleranceMw),
                Invariant($"step {view.Step + 1}")
            );
            StepsChecked++;
        }
        catch (ArithmeticException)
        {
            StepsBeyondReach++;
        }
    }

    private int IndexOf(string area) => Areas.First(index => study.Areas[index].Name == area);

    private AreaSupply Supply(StepView view)
    {
        var supply = new AreaSupply(
            [.. view.LoadMw.ToArray().Select(mw => -mw)],
            new double[study.Areas.Length],
            new double[study.Areas.Length]
        );
        var (storedMwh, owedMwh) = before.TryGetValue(view.ForecastLevel, out var known)
            ? known
            : (
                [.. study.Stores.Select(store => store.InitialStateOfCharge * store.EnergyMwh[step])],
                [.. study.DemandResponses.Select(response => response.InitialBorrowedShare * response.EnergyMwh[step])]
            );
        foreach (var (index, unit) in study.Units.Index())
        {
            supply.MarginMw[IndexOf(unit.Area)] += view.UnitCapacityMw(index);
        }

        int device = study.Units.Length + study.Ties.Length;
        foreach (var (store, mwh) in study.Stores.Zip(storedMwh).Where(_ => view.DeviceState(device++) == 0))
        {
            AddStore(supply, store, Math.Min(mwh * store.CarryoverEfficiency[step], store.EnergyMwh[step]));
        }

        foreach (var (response, mwh) in study.DemandResponses.Zip(owedMwh).Where(_ => view.DeviceState(device++) == 0))
        {
            double debtMwh = Math.Min(mwh * (1 + response.Interest[step]), response.EnergyMwh[step]);
            int area = IndexOf(response.Area);
            supply.ReserveMw[area] += Math.Min(
                response.BorrowMw[step],
                (response.EnergyMwh[step] - debtMwh) * response.BorrowEfficiency[step] / stepHours
            );
            supply.WantedMw[area] += Math.Min(
                response.PaybackMw[step],
                debtMwh * response.PaybackEfficiency[step] / stepHours
            );
        }

        return supply;
    }

    private void AddStore(AreaSupply supply, Store store, double mwh)
    {
        double inflowMw = store.InflowMw?[step] ?? 0;
        double injectionMw = store.InjectionMw?[step] ?? double.MaxValue;
        double chargeMw = Math.Min(
            store.ChargeMw[step],
            (store.EnergyMwh[step] - mwh) / store.ChargeEfficiency[step] / stepHours
        );
        double freeMw = Math.Min(injectionMw, Math.Max(0, inflowMw - chargeMw));
        double mostMw = Math.Min(
            injectionMw,
            inflowMw + Math.Min(store.DischargeMw[step], mwh * store.DischargeEfficiency[step] / stepHours)
        );
        supply.MarginMw[IndexOf(store.Area)] += freeMw;
        supply.ReserveMw[IndexOf(store.Area)] += mostMw - freeMw;
        supply.WantedMw[IndexOf(store.Area)] += Math.Min(
            Math.Max(0, chargeMw - inflowMw),
            store.WithdrawalMw?[step] ?? double.MaxValue
        );
    }

    private TieState StateOf(Tie tie, int index, StepView view)
    {
        var state = tie.States[view.DeviceState(study.Units.Length + index)];
        var rule = study
            .DeratingRules.Where(rule => rule.TieNumber == tie.Number)
            .Where(rule =>
                study
                    .Units.Index()
                    .All(unit => !rule.Units.Contains(unit.Item.Name) || view.UnitCapacityMw(unit.Index) == 0)
            )
            .OrderBy(rule => rule.Units.Length)
            .LastOrDefault();
        return state with
        {
            ForwardMw =
                Math.Min(state.ForwardMw, tie.ForwardLimitMw?[step] ?? double.MaxValue) * (rule?.ForwardFactor ?? 1),
            ReverseMw =
                Math.Min(state.ReverseMw, tie.ReverseLimitMw?[step] ?? double.MaxValue) * (rule?.BackwardFactor ?? 1),
        };
    }

    private double ScheduleMw(int area, StepView view)
    {
        var weather = study.Timeline.WeatherYears[view.WeatherYear];
        int day = (weather.Start!.Value + (study.Timeline.Step * view.Step)).DayOfYear;
        string name = study.Areas[area].Name;
        var contracts = study
            .Contracts.Where(contract => contract.FirstDay <= day && day <= contract.LastDay)
            .Reverse()
            .DistinctBy(contract => (contract.From, contract.To));
        var shared = study.Units.Index().Where(unit => !unit.Item.OwnershipPercent.IsEmpty);
        return contracts.Sum(contract =>
                contract.Mw * ((contract.From == name ? 1 : 0) - (contract.To == name ? 1 : 0))
            )
            + shared.Sum(unit =>
                view.UnitCapacityMw(unit.Index)
                * ((unit.Item.Area == name ? 1 : 0) - (unit.Item.OwnershipPercent[area] / 100))
            );
    }

    /// <summary>Delivers the scheduled transfers, takes them from the margins, and returns their flows.</summary>
    private double[] Deliver(StepView view, TieState[] ties, double[] marginMw)
    {
        double[] none = new double[ties.Length];
        double[] loadMw = view.LoadMw.ToArray();
        double[] wishMw =
        [
            .. Areas.Select(area =>
                Math.Clamp(
                    ScheduleMw(area, view),
                    Math.Min(0, marginMw[area]),
                    Math.Max(0, marginMw[area] + loadMw[area])
                )
            ),
        ];
        if (wishMw.Min() >= 0)
        {
            return none;
        }

        using var network = new ObviousNetwork(study, step, ties, none);
        Array.ForEach([.. Areas], area => network.Need(area, Math.Max(0, -wishMw[area])));
        var sent = Areas.Select(area => network.Offer(area, wishMw[area])).ToArray();
        double[] cutMw = network.ShareFairly([.. Areas.Select(area => network.Offer(area, -wishMw[area]))]);
        double[] sentMw = network.ShareFairly(sent);
        double[] leftMw =
        [
            .. Areas.Select(area => marginMw[area] - sentMw[area] - cutMw[area] - Math.Min(0, wishMw[area])),
        ];
        if (study.Settings.SharesLoss && leftMw.Min() < -toleranceMw)
        {
            return none;
        }

        leftMw.CopyTo(marginMw, 0);
        return network.FlowMw;
    }

    private double[] Dropped(StepView view, AreaSupply supply)
    {
        TieState[] ties = [.. study.Ties.Select((tie, index) => StateOf(tie, index, view))];
        double[] loadMw = view.LoadMw.ToArray();
        using var network = new ObviousNetwork(study, step, ties, Deliver(view, ties, supply.MarginMw));
        var dropped = Areas.Select(area =>
        {
            double needMw = Math.Max(0, -supply.MarginMw[area]);
            network.Need(area, needMw);
            network.Offer(area, Math.Max(0, supply.MarginMw[area]) + supply.ReserveMw[area]);
            network.Offer(
                area,
                (study.Settings.SharesLoss ? Math.Max(0, loadMw[area] - needMw) : 0) + supply.WantedMw[area],
                sign: -1
            );
            return network.Offer(
                area,
                study.Settings.SharesLoss ? Math.Max(needMw, loadMw[area]) : needMw - supply.ReserveMw[area]
            );
        });
        return network.ShareFairly([.. dropped]);
    }

    /// <summary>By area: generation less load, what stores and borrowing can give, and what they would take.</summary>
    private sealed record AreaSupply(double[] MarginMw, double[] ReserveMw, double[] WantedMw);
}
