using Narp.Core.Model;
using Narp.Input.Cards;
using Narp.Input.Pras;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Resources;

/// <summary>Batteries, pumped storage, reservoirs and hybrid plants, in storage.csv and in .pras files.</summary>
internal static class StoreFormat
{
    private const string Cyclic = "cyclic";

    private static readonly Column Power = new("POWER MW", nameof(Store.DischargeMw), "POWER", "MW", "DISCHARGE MW");
    private static readonly Column Energy = new("ENERGY MWH", nameof(Store.EnergyMwh), "ENERGY", "MWH");
    private static readonly Column Charge = Column.Optional("CHARGE MW", nameof(Store.ChargeMw));
    private static readonly Column ChargeEfficiency = Column.Optional(
        "CHARGE EFFICIENCY",
        nameof(Store.ChargeEfficiency)
    );
    private static readonly Column DischargeEfficiency = Column.Optional(
        "DISCHARGE EFFICIENCY",
        nameof(Store.DischargeEfficiency)
    );
    private static readonly Column Carryover = Column.Optional(
        "CARRYOVER EFFICIENCY",
        nameof(Store.CarryoverEfficiency),
        "CARRYOVER"
    );
    private static readonly Column Initial = new(
        "INITIAL SOC",
        nameof(Store.InitialStateOfCharge),
        "INITIAL STATE OF CHARGE"
    )
    {
        IsOptional = true,
        Hint = $" It may also be the word {Cyclic}.",
    };
    private static readonly Column Inflow = Column.Optional("INFLOW MW", nameof(Store.InflowMw), "INFLOW");
    private static readonly Column Injection = Column.Optional("INJECTION MW", nameof(Store.InjectionMw));
    private static readonly Column Withdrawal = Column.Optional("WITHDRAWAL MW", nameof(Store.WithdrawalMw));

    public static ResourceFormat Definition { get; } =
        new()
        {
            List = Store.List,
            Card = DeviceColumns.MakeCard(
                "storage",
                [Power, Energy],
                [Charge, ChargeEfficiency, DischargeEfficiency, Carryover, Initial, Inflow, Injection, Withdrawal]
            ),
            ReadRow = ReadRow,
            WriteRow = (device, _) => WriteRow((Store)device),
            Pras = new()
            {
                Read = ReadPras,
                Write = WritePras,
                HasInitialState = study => study.Stores.Any(store => store.InitialStateOfCharge > 0),
            },
        };

    private static Store ReadRow(Row row, References references)
    {
        var store = new Store("", "", references.Series(row, Power), references.Series(row, Energy));
        bool isCyclic = Names.AreSame(row.Name(Initial), Cyclic);
        return DeviceColumns.Read(store, row, references) with
        {
            ChargeMw = references.OptionalSeries(row, Charge) ?? store.ChargeMw,
            ChargeEfficiency = DeviceColumns.ReadEfficiency(row, ChargeEfficiency, references),
            DischargeEfficiency = DeviceColumns.ReadEfficiency(row, DischargeEfficiency, references),
            CarryoverEfficiency = DeviceColumns.ReadEfficiency(row, Carryover, references),
            InitialStateOfCharge = row.Has(Initial) && !isCyclic ? row.Share(Initial) : 0,
            IsCyclic = isCyclic,
            InflowMw = references.OptionalSeries(row, Inflow),
            InjectionMw = references.OptionalSeries(row, Injection),
            WithdrawalMw = references.OptionalSeries(row, Withdrawal),
        };
    }

    private static Cells WriteRow(Store store) =>
        [
            .. DeviceColumns.Write(store),
            (Power, store.DischargeMw),
            (Energy, store.EnergyMwh),
            (Charge, store.ChargeMw),
            (ChargeEfficiency, store.ChargeEfficiency),
            (DischargeEfficiency, store.DischargeEfficiency),
            (Carryover, store.CarryoverEfficiency),
            (Initial, store.IsCyclic ? new Verbatim(Cyclic) : store.InitialStateOfCharge),
            (Inflow, store.InflowMw),
            (Injection, store.InjectionMw),
            (Withdrawal, store.WithdrawalMw),
        ];

    private static Device[] ReadPras(PrasSource source) =>
        [.. ReadGroup(source, PrasFormat.Storages), .. ReadGroup(source, PrasFormat.GeneratorStorages)];

    private static Device[] ReadGroup(PrasSource source, string name)
    {
        var group = PrasGroup.OfDevices(source, name, SizeLimits.OtherRows);
        var chargeMw = group.Power("chargecapacity");
        var dischargeMw = group.Power("dischargecapacity");
        var energyMwh = group.Energy("energycapacity");
        var charging = group.Fraction("chargeefficiency");
        var discharging = group.Fraction("dischargeefficiency");
        var carryover = group.Fraction("carryoverefficiency");
        double[] initial = group.InitialShares("initialsoc");

        bool areReservoirs = name == PrasFormat.GeneratorStorages;
        var inflowMw = areReservoirs ? group.Power("inflow") : null;
        var injectionMw = areReservoirs ? group.Power("gridinjectioncapacity") : null;
        var withdrawalMw = areReservoirs ? group.Power("gridwithdrawalcapacity") : null;
        return group.Devices(index => new Store("", "", dischargeMw[index], energyMwh[index])
        {
            ChargeMw = chargeMw[index],
            ChargeEfficiency = charging[index],
            DischargeEfficiency = discharging[index],
            CarryoverEfficiency = carryover[index],
            InitialStateOfCharge = initial[index],
            InflowMw = inflowMw?[index],
            InjectionMw = injectionMw?[index],
            WithdrawalMw = withdrawalMw?[index],
        });
    }

    private static void WritePras(PrasTarget target)
    {
        var stores = target.Study.Stores;
        WriteGroup(target, PrasFormat.Storages, [.. stores.Where(store => !IsReservoir(store))]);
        WriteGroup(target, PrasFormat.GeneratorStorages, [.. stores.Where(IsReservoir)]);
    }

    /// <summary>Whether the store has an inflow or a grid limit, which only PRAS's generator-storages have.</summary>
    private static bool IsReservoir(Store store) =>
        store.InflowMw is not null || store.InjectionMw is not null || store.WithdrawalMw is not null;

    private static void WriteGroup(PrasTarget target, string name, Store[] stores)
    {
        if (stores.Length == 0)
        {
            return;
        }

        var tables = target.Tables;
        var group = target.AddDevices(name, stores);
        group["chargecapacity"] = tables.Power(stores, store => store.ChargeMw);
        group["dischargecapacity"] = tables.Power(stores, store => store.DischargeMw);
        group["energycapacity"] = tables.Energy(stores, store => store.EnergyMwh);
        group["chargeefficiency"] = tables.Fraction(stores, store => store.ChargeEfficiency);
        group["dischargeefficiency"] = tables.Fraction(stores, store => store.DischargeEfficiency);
        group["carryoverefficiency"] = tables.Fraction(stores, store => store.CarryoverEfficiency);
        if (name == PrasFormat.GeneratorStorages)
        {
            group["inflow"] = tables.Power(stores, store => store.InflowMw ?? 0);
            group["gridinjectioncapacity"] = tables.Power(stores, store => store.InjectionMw ?? tables.UnlimitedMw);
            group["gridwithdrawalcapacity"] = tables.Power(stores, store => store.WithdrawalMw ?? tables.UnlimitedMw);
        }

        if (target.HoldsInitialStates)
        {
            group["initialsoc"] = Array.ConvertAll(stores, store => store.InitialStateOfCharge);
        }
    }
}
