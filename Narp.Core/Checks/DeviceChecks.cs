namespace Narp.Core;

/// <summary>Checks units, stores and demand response.</summary>
internal static class DeviceChecks
{
    public static void Check(StudyChecker checker)
    {
        var study = checker.Study;
        CheckEach(checker, study.Units, (nameof(study.Units), "unit"), (check, unit) =>
            CheckUnit(check, unit, study.Areas.Length)
        );
        CheckEach(checker, study.Stores, (nameof(study.Stores), "store"), CheckStore);
        CheckEach(
            checker,
            study.DemandResponses,
            (nameof(study.DemandResponses), "demand response"),
            CheckDemandResponse
        );
    }

    private static void CheckEach<T>(
        StudyChecker checker,
        ImmutableArray<T> devices,
        (string List, string Kind) name,
        Action<ItemCheck, T> rest
    )
        where T : Device
    {
        // PRAS keeps storages and generator-storages apart, so one of each may share a name.
        HashSet<string> taken = [];
        HashSet<string> takenWithInflow = [];
        foreach (var (index, device) in devices.Index())
        {
            var check = checker.Item(name.List, index, $"{name.Kind} '{device.Name}'");
            check.Unique(
                device.Name,
                nameof(device.Name),
                device is Store { InflowMw: not null } ? takenWithInflow : taken
            );
            check.Known(device.Area, nameof(device.Area), checker.AreaNames, "area");
            check.Range(device.ForcedOutageRate, nameof(device.ForcedOutageRate), 0, 1);
            check.Durations(device.Durations);
            rest(check, device);
        }
    }

    private static void CheckUnit(ItemCheck check, Unit unit, int areaCount)
    {
        check.That(
            unit.SeasonalCapacityMw.Length == 4,
            nameof(unit.SeasonalCapacityMw),
            $"give a capacity for each of four seasons."
        );
        foreach (var (season, capacity) in unit.SeasonalCapacityMw.Index())
        {
            check.Range(capacity, $"{nameof(unit.SeasonalCapacityMw)}[{season}]", 0, SizeLimits.Mw);
        }

        check.Amount(unit.Profile, nameof(unit.Profile));
        check.Range(unit.DeratedOutageRate, nameof(unit.DeratedOutageRate), 0, 1);
        check.Range(unit.DeratingPercent, nameof(unit.DeratingPercent), 0, 100);
        check.Range(unit.VariableCostPerMwh, nameof(unit.VariableCostPerMwh), -1e9, 1e9);
        check.Range(unit.EnergyLimitMwh ?? 0, nameof(unit.EnergyLimitMwh), 0, 1e15);
        if (
            unit.ForcedOutageRate <= 1
            && unit.DeratedOutageRate <= 1
            && unit.ForcedOutageRate + unit.DeratedOutageRate > 1 + 1e-9
        )
        {
            check.Fail(nameof(unit.ForcedOutageRate), $"FOR and DFOR add up to more than 1. Lower one of them.");
        }

        CheckMaintenance(check, unit.Maintenance);
        if (!unit.OwnershipPercent.IsEmpty)
        {
            CheckOwners(check, unit.OwnershipPercent, areaCount);
        }
    }

    private static void CheckMaintenance(ItemCheck check, PlannedOutages outages)
    {
        check.Range(outages.FirstWeeks, nameof(outages.FirstWeeks), 0, 52);
        check.Range(outages.SecondWeeks, nameof(outages.SecondWeeks), 0, 52);
        check.Range(
            outages.FirstStartWeek,
            nameof(outages.FirstStartWeek),
            outages is { IsFixed: true, FirstWeeks: > 0 } ? 1 : 0,
            52
        );
        check.Range(
            outages.SecondStartWeek,
            nameof(outages.SecondStartWeek),
            outages is { IsFixed: true, SecondWeeks: > 0 } ? 1 : 0,
            52
        );
    }

    private static void CheckOwners(ItemCheck check, ImmutableArray<double> percent, int areaCount)
    {
        const string Field = nameof(Unit.OwnershipPercent);
        if (percent.Length != areaCount)
        {
            check.Fail(Field, $"it has {percent.Length} ownership shares. Give one for each of the {areaCount} areas.");
        }
        else if (percent.Min() < 0 || !(Math.Abs(percent.Sum() - 100) <= 0.0101))
        {
            check.Fail(
                Field,
                $"its ownership shares add up to {percent.Sum():G8}. Give percentages of 0 or more that add up to 100."
            );
        }
    }

    private static void CheckStore(ItemCheck check, Store store)
    {
        check.Amount(store.ChargeMw, nameof(store.ChargeMw));
        check.Amount(store.DischargeMw, nameof(store.DischargeMw));
        check.Amount(store.InflowMw, nameof(store.InflowMw));
        check.Range(store.EnergyMwh, nameof(store.EnergyMwh), 0, 1e12);
        check.Range(store.InjectionMw, nameof(store.InjectionMw), 0, double.MaxValue);
        check.Range(store.WithdrawalMw, nameof(store.WithdrawalMw), 0, double.MaxValue);
        check.Share(store.ChargeEfficiency, nameof(store.ChargeEfficiency));
        check.Share(store.DischargeEfficiency, nameof(store.DischargeEfficiency));
        check.Share(store.CarryoverEfficiency, nameof(store.CarryoverEfficiency));
        check.Share(store.InitialStateOfCharge, nameof(store.InitialStateOfCharge));
    }

    private static void CheckDemandResponse(ItemCheck check, DemandResponse response)
    {
        check.Amount(response.BorrowMw, nameof(response.BorrowMw));
        check.Amount(response.PaybackMw, nameof(response.PaybackMw));
        check.Range(response.EnergyMwh, nameof(response.EnergyMwh), 0, 1e12);
        check.Range(response.PaybackHours, nameof(response.PaybackHours), 1e-4, 1e12);
        check.Range(response.Interest, nameof(response.Interest), -1, 1);
        check.Share(response.BorrowEfficiency, nameof(response.BorrowEfficiency));
        check.Share(response.PaybackEfficiency, nameof(response.PaybackEfficiency));
        check.Share(response.InitialBorrowedShare, nameof(response.InitialBorrowedShare));
    }
}
