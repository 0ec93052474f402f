using Narp.Core.Model;

namespace Narp.Input.Cards;

/// <summary>storage.csv: batteries, pumped storage, reservoirs and hybrid plants.</summary>
internal static class StoreCard
{
    public static readonly Column Power = new("POWER MW", nameof(Store.DischargeMw), "POWER", "MW", "DISCHARGE MW");
    public static readonly Column Energy = new("ENERGY MWH", nameof(Store.EnergyMwh), "ENERGY", "MWH");
    public static readonly Column OutageRate = Columns.Optional("FOR", nameof(Device.ForcedOutageRate));

    private static readonly Column Charge = Columns.Optional("CHARGE MW", nameof(Store.ChargeMw));
    private static readonly Column ChargeEfficiency = Columns.Optional(
        "CHARGE EFFICIENCY",
        nameof(Store.ChargeEfficiency)
    );
    private static readonly Column DischargeEfficiency = Columns.Optional(
        "DISCHARGE EFFICIENCY",
        nameof(Store.DischargeEfficiency)
    );
    private static readonly Column Carryover = Columns.Optional(
        "CARRYOVER EFFICIENCY",
        nameof(Store.CarryoverEfficiency),
        "CARRYOVER"
    );
    private static readonly Column Initial = Columns.Optional(
        "INITIAL SOC",
        nameof(Store.InitialStateOfCharge),
        "INITIAL STATE OF CHARGE"
    );
    private static readonly Column Inflow = Columns.Optional("INFLOW MW", nameof(Store.InflowMw), "INFLOW");
    private static readonly Column Injection = Columns.Optional("INJECTION MW", nameof(Store.InjectionMw));
    private static readonly Column Withdrawal = Columns.Optional("WITHDRAWAL MW", nameof(Store.WithdrawalMw));

    public static Card Card { get; } =
        new(
            "storage",
            SizeLimits.OtherRows,
            [
                Columns.Serial,
                Columns.Name,
                Columns.Area,
                Power,
                Energy,
                Columns.Category,
                Charge,
                ChargeEfficiency,
                DischargeEfficiency,
                Carryover,
                Initial,
                Inflow,
                Injection,
                Withdrawal,
                OutageRate,
                .. Columns.Durations,
            ]
        )
        {
            IsOptional = true,
        };

    public static Store Read(Row row, References references)
    {
        var store = new Store("", "", references.Series(row, Power), references.Series(row, Energy));
        return ReadDevice(store, row, references) with
        {
            ChargeMw = references.OptionalSeries(row, Charge) ?? store.ChargeMw,
            ChargeEfficiency = Efficiency(row, ChargeEfficiency, references),
            DischargeEfficiency = Efficiency(row, DischargeEfficiency, references),
            CarryoverEfficiency = Efficiency(row, Carryover, references),
            InitialStateOfCharge = row.Has(Initial) ? row.Share(Initial) : 0,
            InflowMw = references.OptionalSeries(row, Inflow),
            InjectionMw = references.OptionalSeries(row, Injection),
            WithdrawalMw = references.OptionalSeries(row, Withdrawal),
        };
    }

    public static Cells Write(Store store) =>
        [
            .. WriteDevice(store),
            (Power, store.DischargeMw),
            (Energy, store.EnergyMwh),
            (Charge, store.ChargeMw),
            (ChargeEfficiency, store.ChargeEfficiency),
            (DischargeEfficiency, store.DischargeEfficiency),
            (Carryover, store.CarryoverEfficiency),
            (Initial, store.InitialStateOfCharge),
            (Inflow, store.InflowMw),
            (Injection, store.InjectionMw),
            (Withdrawal, store.WithdrawalMw),
        ];

    public static Series Efficiency(Row row, Column column, References references) =>
        references.OptionalSeries(row, column, percentWorth: 0.01) ?? 1;

    public static T ReadDevice<T>(T device, Row row, References references)
        where T : Device
    {
        var (rate, durations) = OutageColumns.Read(row, OutageRate, 0, references);
        return device with
        {
            Name = row.Name(Columns.Name),
            Area = references.Area(row, Columns.Area),
            Category = row.Name(Columns.Category),
            ForcedOutageRate = rate,
            Durations = durations,
        };
    }

    public static Cells WriteDevice(Device device) =>
        [
            (Columns.Name, device.Name),
            (Columns.Area, device.Area),
            (Columns.Category, device.Category),
            (OutageRate, device.Durations?.FailuresPerHour is null ? device.ForcedOutageRate : null),
            .. OutageColumns.Write(device.Durations),
        ];
}

/// <summary>demand_response.csv: load that can be put off.</summary>
internal static class DemandResponseCard
{
    private static readonly Column Power = new("POWER MW", nameof(DemandResponse.BorrowMw), "POWER", "MW", "BORROW MW");
    private static readonly Column PaybackHours = new("PAYBACK HOURS", nameof(DemandResponse.PaybackHours));
    private static readonly Column Payback = Columns.Optional("PAYBACK MW", nameof(DemandResponse.PaybackMw));
    private static readonly Column BorrowEfficiency = Columns.Optional(
        "BORROW EFFICIENCY",
        nameof(DemandResponse.BorrowEfficiency)
    );
    private static readonly Column PaybackEfficiency = Columns.Optional(
        "PAYBACK EFFICIENCY",
        nameof(DemandResponse.PaybackEfficiency)
    );
    private static readonly Column Interest = Columns.Optional("INTEREST", nameof(DemandResponse.Interest));
    private static readonly Column Initial = Columns.Optional(
        "INITIAL BORROWED",
        nameof(DemandResponse.InitialBorrowedShare)
    );

    public static Card Card { get; } =
        new(
            "demand_response",
            SizeLimits.OtherRows,
            [
                Columns.Serial,
                Columns.Name,
                Columns.Area,
                Power,
                StoreCard.Energy,
                PaybackHours,
                Columns.Category,
                Payback,
                BorrowEfficiency,
                PaybackEfficiency,
                Interest,
                Initial,
                StoreCard.OutageRate,
                .. Columns.Durations,
            ]
        )
        {
            IsOptional = true,
        };

    public static DemandResponse Read(Row row, References references)
    {
        var response = new DemandResponse(
            "",
            "",
            references.Series(row, Power),
            references.Series(row, StoreCard.Energy)
        );
        return StoreCard.ReadDevice(response, row, references) with
        {
            PaybackHours = references.Series(row, PaybackHours),
            PaybackMw = references.OptionalSeries(row, Payback) ?? response.PaybackMw,
            BorrowEfficiency = StoreCard.Efficiency(row, BorrowEfficiency, references),
            PaybackEfficiency = StoreCard.Efficiency(row, PaybackEfficiency, references),
            Interest = references.OptionalSeries(row, Interest, percentWorth: 0.01) ?? 0,
            InitialBorrowedShare = row.Has(Initial) ? row.Share(Initial) : 0,
        };
    }

    public static Cells Write(DemandResponse response) =>
        [
            .. StoreCard.WriteDevice(response),
            (Power, response.BorrowMw),
            (StoreCard.Energy, response.EnergyMwh),
            (PaybackHours, response.PaybackHours),
            (Payback, response.PaybackMw),
            (BorrowEfficiency, response.BorrowEfficiency),
            (PaybackEfficiency, response.PaybackEfficiency),
            (Interest, response.Interest),
            (Initial, response.InitialBorrowedShare),
        ];
}
