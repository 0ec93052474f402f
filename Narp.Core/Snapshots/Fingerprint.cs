using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Narp.Core;

/// <summary>
/// A hash of each part of a study that affects results. It is taken of the model and not of the files, so saving them
/// another way changes nothing. It belongs to the snapshot format: a change here needs a new format version.
/// </summary>
internal sealed class Fingerprint
{
    private readonly XxHash64 hash = new();

    public static (string Part, ulong Hash)[] Of(Plan plan)
    {
        var study = plan.Study;
        return
        [
            ("settings", Hash([plan], (print, _) => print.AddSettings(plan))),
            ("areas", Hash(study.Areas, (print, area) => print.AddArea(area))),
            ("loads", Hash(study.Areas, (print, area) => print.Add(area.Load))),
            (
                "steps or weather years",
                Hash(study.Timeline.WeatherYears, (print, year) => print.AddWeather(study.Timeline, year))
            ),
            ("units", Hash(study.Units, (print, unit) => print.AddUnit(unit))),
            ("ties", Hash(study.Ties, (print, tie) => print.AddTie(tie))),
            (
                "interface limits",
                Hash(study.InterfaceLimits, (print, limit) =>
                    print.Add(limit.From).Add(limit.To).Add(limit.ForwardMw, limit.ReverseMw)
                )
            ),
            (
                "derating rules",
                Hash(study.DeratingRules, (print, rule) =>
                    print
                        .Add(string.Join('\n', rule.Units))
                        .Add(rule.TieNumber, rule.ForwardFactor, rule.BackwardFactor)
                )
            ),
            (
                "contracts",
                Hash(study.Contracts, (print, contract) =>
                    print.Add(contract.From).Add(contract.To).Add(contract.FirstDay, contract.LastDay, contract.Mw)
                )
            ),
            ("storage", Hash(study.Stores, (print, store) => print.AddStore(store))),
            ("demand response", Hash(study.DemandResponses, (print, response) => print.AddDemandResponse(response))),
        ];
    }

    private static ulong Hash<T>(ImmutableArray<T> items, Action<Fingerprint, T> add)
    {
        var print = new Fingerprint();
        foreach (var item in items)
        {
            add(print, item);
        }

        return print.hash.GetCurrentHashAsUInt64();
    }

    private static double Flag(bool value) => value ? 1 : 0;

    private Fingerprint Add(params ReadOnlySpan<double> values)
    {
        hash.Append(MemoryMarshal.AsBytes([values.Length]));
        hash.Append(MemoryMarshal.AsBytes(values));
        return this;
    }

    private Fingerprint Add(string text)
    {
        Add(text.Length);
        hash.Append(MemoryMarshal.AsBytes(text.AsSpan()));
        return this;
    }

    private Fingerprint Add(params ReadOnlySpan<Series?> all)
    {
        foreach (var series in all)
        {
            Add(series is null ? [] : series.Values);
        }

        return this;
    }

    // The tolerance and the count of years are left out: changing them is how a run is extended.
    private void AddSettings(Plan plan)
    {
        var settings = plan.Settings;
        var test = plan.Settings.Convergence;
        Add(
            settings.Seed,
            (int)plan.Rules,
            (int)plan.Method,
            (int)settings.Network,
            (int)settings.Solver,
            settings.HistogramTopMwh
        );
        Add(
            Flag(settings.SharesLoss),
            Flag(plan.Source.Settings.DailyPeaksOnly),
            Flag(settings.DailyDraws),
            settings.PrasUnits?.PowerMw ?? 0,
            settings.PrasUnits?.EnergyMwh ?? 0
        );
        Add(test.AreaNumber ?? 0, Flag(test.UsesDailyPeaks), Flag(test.UsesEnergy), Flag(test.UsesBaseForecast));
        Add(settings.SeasonEndWeeks[0], settings.SeasonEndWeeks[1], settings.SeasonEndWeeks[2]);
    }

    private void AddWeather(Timeline timeline, WeatherYear year) =>
        Add(
            timeline.Step.TotalSeconds,
            year.StepCount,
            year.Weight,
            timeline.StartOf(year).Ticks / TimeSpan.TicksPerSecond
        );

    private void AddArea(Area area) =>
        Add(area.Name)
            .Add(area.EffectivePeakMw, area.ForecastUncertaintyPercent, area.FlowLimitMw)
            .Add(
                area.OutageWindow.First,
                area.OutageWindow.Last,
                area.ForbiddenPeriod.First,
                area.ForbiddenPeriod.Last
            );

    private Fingerprint AddDevice(Device device) =>
        Add(device.Name)
            .Add(device.Area)
            .Add(device.ForcedOutageRate)
            .Add(device.Durations?.RepairsPerHour, device.Durations?.FailuresPerHour);

    private void AddUnit(Unit unit)
    {
        var planned = unit.Maintenance;
        AddDevice(unit)
            .Add(unit.SeasonalCapacityMw.AsSpan())
            .Add(unit.OwnershipPercent.AsSpan())
            .Add(unit.Profile)
            .Add(unit.DeratedOutageRate, unit.DeratingPercent);
        Add(
            Flag(planned.IsFixed),
            planned.FirstStartWeek,
            planned.FirstWeeks,
            planned.SecondStartWeek,
            planned.SecondWeeks
        );
    }

    private void AddTie(Tie tie) =>
        Add(tie.Label)
            .Add(tie.From)
            .Add(tie.To)
            .Add(tie.Number)
            .Add(MemoryMarshal.Cast<TieState, double>(tie.States.AsSpan()))
            .Add(tie.Durations?.RepairsPerHour, tie.Durations?.FailuresPerHour, tie.ForwardLimitMw, tie.ReverseLimitMw);

    private void AddStore(Store store) =>
        AddDevice(store)
            .Add(store.InitialStateOfCharge)
            .Add(
                store.ChargeMw,
                store.DischargeMw,
                store.EnergyMwh,
                store.InflowMw,
                store.InjectionMw,
                store.WithdrawalMw
            )
            .Add(store.ChargeEfficiency, store.DischargeEfficiency, store.CarryoverEfficiency);

    private void AddDemandResponse(DemandResponse response) =>
        AddDevice(response)
            .Add(response.InitialBorrowedShare)
            .Add(response.BorrowMw, response.PaybackMw, response.EnergyMwh, response.PaybackHours)
            .Add(response.BorrowEfficiency, response.PaybackEfficiency, response.Interest);
}
