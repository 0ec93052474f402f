using System.Text;
using System.Text.Json;
using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Simulation;
using Narp.Input.Text;
using PureHDF;
using PureHDF.Filters;

namespace Narp.Input.Pras;

/// <summary>Writes a study's first weather year as a PRAS system. <see cref="PrasLosses"/> names what is left out.</summary>
internal sealed class PrasWriter
{
    private const int NameBytes = 128;
    private const double NoLimit = uint.MaxValue;

    private readonly Plan plan;
    private readonly Study study;
    private readonly int steps;
    private readonly OutageChain[] chains;
    private PrasTables tables;

    public PrasWriter(Study source)
    {
        study = source with
        {
            Settings = source.Settings with
            {
                Rules = Rules.Modern,
                Method = Method.Convolution,
                Solver = Solver.OrTools,
            },
        };
        plan = Planner.Make(study);
        steps = plan.Calendar.Weathers[0].StepCount;
        chains = OutageChain.All(plan);
        tables = new PrasTables(steps, study.Settings.PrasUnits ?? new PrasUnits(1, 1));
    }

    /// <summary>Returns what the file cannot hold.</summary>
    public List<string> Write(string path)
    {
        var file = Build();
        if (tables.IsRounded && study.Settings.PrasUnits is null)
        {
            // PRAS holds whole numbers only, and in kW they keep three decimals of a MW.
            tables = new PrasTables(steps, new PrasUnits(1e-3, 1e-3));
            file = Build();
        }

        file.Write(
            path,
            new H5WriteOptions(
                DefaultStringLength: NameBytes,
                Filters: [new H5Filter(DeflateFilter.Id)],
                PropertyNameMapper: property => JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name)
            )
        );
        return
        [
            .. PrasLosses.Of(study),
            .. tables.IsRounded
                ? [$"fractions of a {UnitName(PrasFormat.PowerUnits, tables.Units.PowerMw)}: they are rounded"]
                : Array.Empty<string>(),
        ];
    }

    private static string UnitName(Dictionary<string, double> known, double value) =>
        known.FirstOrDefault(unit => unit.Value == value).Key
        ?? throw new StudyException(
            Invariant($"PRAS has no unit of {value} MW or MWh. Give 0.001, 1, 1000 or 1000000.")
        );

    private static string Fit(string name)
    {
        if (Encoding.UTF8.GetByteCount(name) < NameBytes)
        {
            return name;
        }

        throw new StudyException(
            Invariant(
                $"The name {Findings.Quote(name)} is longer than the {NameBytes - 1} bytes that a .pras file holds. Shorten it."
            )
        );
    }

    private H5File Build()
    {
        var (unit, seconds) = PrasFormat.SecondsOfUnit.First(unit =>
            study.Timeline.Step.TotalSeconds % unit.Value == 0
        );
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
                [PrasFormat.PowerUnitAttribute] = UnitName(PrasFormat.PowerUnits, tables.Units.PowerMw),
                [PrasFormat.EnergyUnitAttribute] = UnitName(PrasFormat.EnergyUnits, tables.Units.EnergyMwh),
            },
            ["regions"] = new H5Group
            {
                ["_core"] = study.Areas.Select(area => new PrasRegion(Fit(area.Name))).ToArray(),
                ["load"] = tables.Whole(
                    [.. Enumerable.Range(0, plan.AreaCount)],
                    (area, step) => plan.Loads.BaseMw(step, area),
                    tables.Units.PowerMw
                ),
            },
        };
        AddUnits(file);
        AddStores(file, "storages", [.. study.Stores.Where(store => !IsReservoir(store))], hasInitial);
        AddStores(file, "generatorstorages", [.. study.Stores.Where(IsReservoir)], hasInitial);
        AddDemandResponses(file, hasInitial);
        AddNetwork(file);
        return file;
    }

    private static bool IsReservoir(Store store) =>
        (store.InflowMw ?? store.InjectionMw ?? store.WithdrawalMw) is not null;

    private H5Group Devices(Device[] devices, IEnumerable<PrasOutages> outages) =>
        WithOutages(
            new H5Group
            {
                ["_core"] = devices
                    .Select(device => new PrasDevice(Fit(device.Name), Fit(device.Category), device.Area))
                    .ToArray(),
            },
            [.. outages]
        );

    private H5Group WithOutages(H5Group group, PrasOutages[] outages)
    {
        group["failureprobability"] = tables.Fraction(outages, outage => outage.Failure);
        group["repairprobability"] = tables.Fraction(outages, outage => outage.Repair);
        return group;
    }

    private IEnumerable<PrasOutages> TwoStates(Device[] devices) =>
        devices.Select(device => PrasOutages.Of(device.ForcedOutageRate, device.Durations, plan.Calendar.StepHours));

    private void AddUnits(H5File file)
    {
        // PRAS needs generators, so a study without any gets one of no size.
        Unit[] all = study.Units.IsEmpty ? [new Unit("none", study.Areas[0].Name, 0)] : [.. study.Units];
        var group = Devices(
            all,
            all.Select(
                (unit, index) =>
                    unit.DeratedOutageRate == 0
                        ? PrasOutages.Of(unit.ForcedOutageRate, unit.Durations, plan.Calendar.StepHours)
                        : PrasOutages.Equivalent(
                            chains[index],
                            [1, 1 - (unit.DeratingPercent / 100), 0],
                            unit.Durations,
                            plan.Calendar.StepHours
                        )
            )
        );
        group["capacity"] = tables.Whole(
            [.. Enumerable.Range(0, all.Length)],
            (unit, step) => study.Units.IsEmpty ? 0 : plan.Capacities.UnitMw(unit, plan.Calendar.MomentAt(step)),
            tables.Units.PowerMw
        );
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
            tables.Power(stores, store => store.ChargeMw),
            tables.Power(stores, store => store.DischargeMw)
        );
        group["energycapacity"] = tables.Energy(stores, store => store.EnergyMwh);
        (group["chargeefficiency"], group["dischargeefficiency"]) = (
            tables.Fraction(stores, store => store.ChargeEfficiency),
            tables.Fraction(stores, store => store.DischargeEfficiency)
        );
        group["carryoverefficiency"] = tables.Fraction(stores, store => store.CarryoverEfficiency);
        if (IsReservoir(stores[0]))
        {
            Series none = 0;
            Series unlimited = NoLimit * tables.Units.PowerMw;
            group["inflow"] = tables.Power(stores, store => store.InflowMw ?? none);
            (group["gridinjectioncapacity"], group["gridwithdrawalcapacity"]) = (
                tables.Power(stores, store => store.InjectionMw ?? unlimited),
                tables.Power(stores, store => store.WithdrawalMw ?? unlimited)
            );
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
            tables.Power(all, response => response.BorrowMw),
            tables.Power(all, response => response.PaybackMw)
        );
        group["energycapacity"] = tables.Energy(all, response => response.EnergyMwh);
        group["allowablepaybackperiod"] = tables.Table(all, (response, step) =>
            (long)Math.Max(1, Math.Round(response.PaybackHours[step] / plan.Calendar.StepHours))
        );
        (group["borrowefficiency"], group["paybackefficiency"]) = (
            tables.Fraction(all, response => response.BorrowEfficiency),
            tables.Fraction(all, response => response.PaybackEfficiency)
        );
        group["borrowedenergyinterest"] = tables.Fraction(all, response => response.Interest);
        if (hasInitial)
        {
            group["initialborrowedload"] = all.Select(response => response.InitialBorrowedShare).ToArray();
        }
    }

    private static TieState Best(Tie tie) =>
        tie.States.MaxBy(state =>
            state.Probability > 0 || state == tie.States[0] ? state.ForwardMw + state.ReverseMw : -1
        );

    private PrasOutages OutagesOf(Tie tie, int index)
    {
        double bestMw = Math.Max(double.Epsilon, Best(tie).ForwardMw + Best(tie).ReverseMw);
        double[] kept = [.. tie.States.Select(state => Math.Min(1, (state.ForwardMw + state.ReverseMw) / bestMw))];
        return PrasOutages.Equivalent(chains[study.Units.Length + index], kept, tie.Durations, plan.Calendar.StepHours);
    }

    private H5Group Lines(Tie[] ties)
    {
        H5Dataset Capacity(Func<TieState, double> limitMw, Func<Tie, Series?> capMw) =>
            tables.Power(ties, tie => capMw(tie)?.Select(mw => Math.Min(mw, limitMw(Best(tie)))) ?? limitMw(Best(tie)));
        var lines = new H5Group
        {
            ["_core"] = ties.Select(tie => new PrasLine(Fit(tie.Label), Fit(tie.Category), tie.From, tie.To)).ToArray(),
            ["forwardcapacity"] = Capacity(state => state.ForwardMw, tie => tie.ForwardLimitMw),
            ["backwardcapacity"] = Capacity(state => state.ReverseMw, tie => tie.ReverseLimitMw),
        };
        return WithOutages(lines, [.. ties.Select(OutagesOf)]);
    }

    private void AddNetwork(H5File file)
    {
        if (study.Ties.IsEmpty)
        {
            return;
        }

        InterfaceLimit[] limits =
        [
            .. plan.Network.Grid.Corridors.Select(pair =>
                Limit(study.Areas[pair.From].Name, study.Areas[pair.To].Name)
            ),
        ];
        file["lines"] = Lines([.. study.Ties]);
        file["interfaces"] = new H5Group
        {
            ["_core"] = limits.Select(limit => new PrasInterface(limit.From, limit.To)).ToArray(),
            ["forwardcapacity"] = tables.Power(limits, limit => limit.ForwardMw),
            ["backwardcapacity"] = tables.Power(limits, limit => limit.ReverseMw),
        };
    }

    private InterfaceLimit Limit(string from, string to) =>
        study.InterfaceLimits.FirstOrDefault(limit =>
            (limit.From, limit.To) == (from, to) || (limit.To, limit.From) == (from, to)
        ) ?? new InterfaceLimit(from, to, NoLimit * tables.Units.PowerMw, NoLimit * tables.Units.PowerMw);
}
