using System.Text;
using System.Text.Json;
using PureHDF;
using PureHDF.Filters;

namespace Narp.Input;

/// <summary>Writes a study's first weather year as a PRAS system. <see cref="PrasLosses"/> names what is left out.</summary>
internal sealed class PrasWriter
{
    private const int NameBytes = 128;
    private const double NoLimit = uint.MaxValue;

    private readonly Plan plan;
    private readonly Study study;
    private readonly int steps;
    private readonly OutageChain[] chains;
    private PrasUnits units = new(1, 1);
    private bool isRounded;

    public PrasWriter(Study source)
    {
        study = source with
        {
            Settings = source.Settings with { Rules = Rules.Modern, Method = Method.Convolution, Solver = Solver.OrTools },
        };
        plan = new Plan(study);
        (steps, chains) = (plan.Calendar.Weathers[0].StepCount, OutageChain.All(plan));
    }

    /// <summary>Returns what the file cannot hold.</summary>
    public List<string> Write(string path)
    {
        units = study.Settings.PrasUnits ?? units;
        var file = Build();
        if (isRounded && study.Settings.PrasUnits is null)
        {
            // PRAS holds whole numbers only, and in kW they keep three decimals of a MW.
            (units, isRounded) = (new PrasUnits(1e-3, 1e-3), false);
            file = Build();
        }

        file.Write(
            path,
            new H5WriteOptions(DefaultStringLength: NameBytes, Filters: [new H5Filter(DeflateFilter.Id)], PropertyNameMapper: property =>
                JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name)));
        return
        [
            .. PrasLosses.Of(study),
            .. isRounded ? [$"fractions of a {UnitName(PrasFormat.PowerUnits, units.PowerMw)}: they are rounded"] : Array.Empty<string>(),
        ];
    }

    private static string UnitName(Dictionary<string, double> known, double value) =>
        known.FirstOrDefault(unit => unit.Value == value).Key
        ?? throw new StudyException(Invariant($"PRAS has no unit of {value} MW or MWh. Give 0.001, 1, 1000 or 1000000."));

    private static string Fit(string name) =>
        Encoding.UTF8.GetByteCount(name) < NameBytes
            ? name
            : throw new StudyException(
                Invariant($"The name {Findings.Quote(name)} is longer than the {NameBytes - 1} bytes that a .pras file holds. Shorten it."));

    private H5File Build()
    {
        var (unit, seconds) = PrasFormat.SecondsOfUnit.First(unit => study.Timeline.Step.TotalSeconds % unit.Value == 0);
        bool hasInitial =
            study.Stores.Any(store => store.InitialStateOfCharge > 0)
            || study.DemandResponses.Any(response => response.InitialBorrowedShare > 0);
        var file = new H5File
        {
            Attributes =
            {
                [PrasFormat.VersionAttribute] = hasInitial ? "v0.8.1" : "v0.8.0",
                [PrasFormat.StartAttribute] = study
                    .Timeline.StartOf(study.Timeline.WeatherYears[0])
                    .ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture),
                [PrasFormat.StepCountAttribute] = (long)steps,
                [PrasFormat.StepLengthAttribute] = (long)(study.Timeline.Step.TotalSeconds / seconds),
                [PrasFormat.StepUnitAttribute] = unit,
                [PrasFormat.PowerUnitAttribute] = UnitName(PrasFormat.PowerUnits, units.PowerMw),
                [PrasFormat.EnergyUnitAttribute] = UnitName(PrasFormat.EnergyUnits, units.EnergyMwh),
            },
            ["regions"] = new H5Group
            {
                ["_core"] = study.Areas.Select(area => new PrasRegion(Fit(area.Name))).ToArray(),
                ["load"] = Whole([.. Enumerable.Range(0, plan.AreaCount)], (area, step) => plan.Loads.BaseMw(step, area), units.PowerMw),
            },
        };
        AddUnits(file);
        AddStores(file, "storages", [.. study.Stores.Where(store => !IsReservoir(store))], hasInitial);
        AddStores(file, "generatorstorages", [.. study.Stores.Where(IsReservoir)], hasInitial);
        AddDemandResponses(file, hasInitial);
        AddNetwork(file);
        return file;
    }

    private static bool IsReservoir(Store store) => (store.InflowMw ?? store.InjectionMw ?? store.WithdrawalMw) is not null;

    private H5Dataset Table<TItem, TValue>(TItem[] items, Func<TItem, int, TValue> value)
    {
        var values = new TValue[steps * items.Length];
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = value(items[index % items.Length], index / items.Length);
        }

        return new H5Dataset(
            values,
            chunks: [(uint)Math.Clamp(65_536 / items.Length, 1, steps), (uint)items.Length],
            fileDims: [(ulong)steps, (ulong)items.Length]);
    }

    private H5Dataset Whole<T>(T[] items, Func<T, int, double> value, double unit) => Table(items, (item, step) =>
    {
        double exact = Math.Min(value(item, step) / unit, 1e18), rounded = Math.Round(exact);
        isRounded |= Math.Abs(exact - rounded) > 1e-6;
        return (long)rounded;
    });

    private H5Dataset Power<T>(T[] items, Func<T, Series> mw) => Whole(items, (item, step) => mw(item)[step], units.PowerMw);

    private H5Dataset Fraction<T>(T[] items, Func<T, Series> share) => Table(items, (item, step) => share(item)[step]);

    private H5Group Devices(Device[] devices, IEnumerable<PrasOutages> outages) =>
        WithOutages(
            new H5Group
            {
                ["_core"] = devices.Select(device => new PrasDevice(Fit(device.Name), Fit(device.Category), device.Area)).ToArray(),
            },
            [.. outages]);

    private H5Group WithOutages(H5Group group, PrasOutages[] outages)
    {
        group["failureprobability"] = Fraction(outages, outage => outage.Failure);
        group["repairprobability"] = Fraction(outages, outage => outage.Repair);
        return group;
    }

    private IEnumerable<PrasOutages> TwoStates(Device[] devices) =>
        devices.Select(device => PrasOutages.Of(device.ForcedOutageRate, device.Durations, plan.Calendar.StepHours));

    private void AddUnits(H5File file)
    {
        // PRAS needs generators, so a study without any gets one of no size.
        Unit[] all = study.Units.IsEmpty ? [new Unit("none", study.Areas[0].Name, 0)] : [.. study.Units];
        var group = Devices(all, all.Select((unit, index) => unit.DeratedOutageRate == 0
            ? PrasOutages.Of(unit.ForcedOutageRate, unit.Durations, plan.Calendar.StepHours)
            : PrasOutages.Equivalent(chains[index], [1, 1 - (unit.DeratingPercent / 100), 0], unit.Durations, plan.Calendar.StepHours)));
        Moment At(int step) => new(step, plan.Calendar.DayAt(step).Season, plan.Calendar.DayAt(step).Week);
        group["capacity"] = Whole(
            [.. Enumerable.Range(0, all.Length)],
            (unit, step) => study.Units.IsEmpty ? 0 : plan.Capacities.UnitMw(unit, At(step)),
            units.PowerMw);
        file["generators"] = group;
    }

    private void AddStores(H5File file, string name, Store[] stores, bool hasInitial)
    {
        if (stores.Length == 0)
        {
            return;
        }

        var group = (H5Group)(file[name] = Devices(stores, TwoStates(stores)));
        (group["chargecapacity"], group["dischargecapacity"]) = (
            Power(stores, store => store.ChargeMw),
            Power(stores, store => store.DischargeMw));
        group["energycapacity"] = Whole(stores, (store, step) => store.EnergyMwh[step], units.EnergyMwh);
        (group["chargeefficiency"], group["dischargeefficiency"]) = (
            Fraction(stores, store => store.ChargeEfficiency),
            Fraction(stores, store => store.DischargeEfficiency));
        group["carryoverefficiency"] = Fraction(stores, store => store.CarryoverEfficiency);
        if (IsReservoir(stores[0]))
        {
            Series none = 0, unlimited = NoLimit * units.PowerMw;
            group["inflow"] = Power(stores, store => store.InflowMw ?? none);
            (group["gridinjectioncapacity"], group["gridwithdrawalcapacity"]) = (
                Power(stores, store => store.InjectionMw ?? unlimited),
                Power(stores, store => store.WithdrawalMw ?? unlimited));
        }

        if (hasInitial)
        {
            group["initialsoc"] = stores.Select(store => store.InitialStateOfCharge).ToArray();
        }
    }

    private void AddDemandResponses(H5File file, bool hasInitial)
    {
        DemandResponse[] all = [.. study.DemandResponses];
        if (all.Length == 0)
        {
            return;
        }

        var group = (H5Group)(file["demandresponses"] = Devices(all, TwoStates(all)));
        (group["borrowcapacity"], group["paybackcapacity"]) = (
            Power(all, response => response.BorrowMw),
            Power(all, response => response.PaybackMw));
        group["energycapacity"] = Whole(all, (response, step) => response.EnergyMwh[step], units.EnergyMwh);
        group["allowablepaybackperiod"] = Table(all, (response, step) =>
            (long)Math.Max(1, Math.Round(response.PaybackHours[step] / plan.Calendar.StepHours)));
        (group["borrowefficiency"], group["paybackefficiency"]) = (
            Fraction(all, response => response.BorrowEfficiency),
            Fraction(all, response => response.PaybackEfficiency));
        group["borrowedenergyinterest"] = Fraction(all, response => response.Interest);
        if (hasInitial)
        {
            group["initialborrowedload"] = all.Select(response => response.InitialBorrowedShare).ToArray();
        }
    }

    private void AddNetwork(H5File file)
    {
        if (study.Ties.IsEmpty)
        {
            return;
        }

        Tie[] ties = [.. study.Ties];
        var lines = new H5Group
        {
            ["_core"] = ties.Select(tie => new PrasLine(Fit(tie.Label), Fit(tie.Category), tie.From, tie.To)).ToArray(),
        };
        static TieState Best(Tie tie) =>
            tie.States.MaxBy(state => state.Probability > 0 || state == tie.States[0] ? state.ForwardMw + state.ReverseMw : -1);
        lines["forwardcapacity"] = Whole(
            ties,
            (tie, step) => Math.Min(Best(tie).ForwardMw, tie.ForwardLimitMw?[step] ?? double.MaxValue),
            units.PowerMw);
        lines["backwardcapacity"] = Whole(
            ties,
            (tie, step) => Math.Min(Best(tie).ReverseMw, tie.ReverseLimitMw?[step] ?? double.MaxValue),
            units.PowerMw);
        file["lines"] = WithOutages(
            lines,
            [
                .. ties.Select(
                    (tie, index) =>
                        PrasOutages.Equivalent(
                            chains[study.Units.Length + index],
                            [
                                .. tie.States.Select(state =>
                                    (state.ForwardMw + state.ReverseMw) / Math.Max(1e-300, Best(tie).ForwardMw + Best(tie).ReverseMw)),
                            ],
                            tie.Durations,
                            plan.Calendar.StepHours)),
            ]);
        InterfaceLimit[] limits =
        [
            .. plan.Network.Grid.Corridors.Select(corridor => Limit(study.Areas[corridor.From].Name, study.Areas[corridor.To].Name)),
        ];
        file["interfaces"] = new H5Group
        {
            ["_core"] = limits.Select(limit => new PrasInterface(limit.From, limit.To)).ToArray(),
            ["forwardcapacity"] = Power(limits, limit => limit.ForwardMw),
            ["backwardcapacity"] = Power(limits, limit => limit.ReverseMw),
        };
    }

    private InterfaceLimit Limit(string from, string to) =>
        study.InterfaceLimits.FirstOrDefault(limit => (limit.From, limit.To) == (from, to) || (limit.To, limit.From) == (from, to))
        ?? new InterfaceLimit(from, to, NoLimit * units.PowerMw, NoLimit * units.PowerMw);
}
