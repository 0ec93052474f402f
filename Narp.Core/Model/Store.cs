using Narp.Core.Model;

namespace Narp.Core;

/// <summary>Storage. With an inflow it is a reservoir or a hybrid plant (generator-storage).</summary>
public sealed record Store : Device
{
    public Store(string name, string area, Series powerMw, Series energyMwh)
        : base(name, area)
    {
        ChargeMw = powerMw;
        DischargeMw = powerMw;
        EnergyMwh = energyMwh;
    }

    public Series ChargeMw { get; init; }

    public Series DischargeMw { get; init; }

    public Series EnergyMwh { get; init; }

    public Series ChargeEfficiency { get; init; } = 1;

    public Series DischargeEfficiency { get; init; } = 1;

    /// <summary>The share of stored energy kept from one step to the next.</summary>
    public Series CarryoverEfficiency { get; init; } = 1;

    /// <summary>The share of its energy capacity that it holds at the start of every year.</summary>
    public double InitialStateOfCharge { get; init; }

    /// <summary>
    /// Whether each year starts with the energy left at the end of a warm-up year. The warm-up starts at
    /// <see cref="InitialStateOfCharge"/>.
    /// </summary>
    public bool IsCyclic { get; init; }

    /// <summary>Natural inflow, which is sent to the grid, stored or spilled.</summary>
    public Series? InflowMw { get; init; }

    /// <summary>Caps inflow and discharge to the grid together.</summary>
    public Series? InjectionMw { get; init; }

    /// <summary>Caps charging from the grid.</summary>
    public Series? WithdrawalMw { get; init; }

    public override double NameplateMw =>
        Math.Min(DischargeMw.Max + (InflowMw?.Max ?? 0), InjectionMw?.Max ?? double.PositiveInfinity);

    internal static ResourceList List { get; } =
        new()
        {
            Property = nameof(Study.Stores),
            Singular = "store",
            Plural = "stores",
            SnapshotPart = "storage",
            Get = study => study.Stores,
            Set = (study, devices) => study with { Stores = [.. devices.Cast<Store>()] },
        };

    internal override ResourceKind Kind => ResourceKind.Store;

    // PRAS keeps storages and generator-storages apart, so one of each may share a name.
    internal override string Family => InflowMw is null ? "store" : "reservoir";

    internal override Series?[] Quantities =>
        [
            DischargeMw,
            ChargeMw,
            EnergyMwh,
            ChargeEfficiency,
            DischargeEfficiency,
            CarryoverEfficiency,
            InitialStateOfCharge,
            InflowMw,
            InjectionMw,
            WithdrawalMw,
        ];

    internal override double FleetEnergyMwh => EnergyMwh.Max * DischargeEfficiency.Max;

    internal override double FleetCapacityMw(int step)
    {
        double outputMw = DischargeMw[step] + (InflowMw?[step] ?? 0);
        return Math.Min(outputMw, InjectionMw?[step] ?? double.MaxValue);
    }

    internal override Device Scaled(double factor) =>
        this with
        {
            ChargeMw = ChargeMw.Times(factor),
            DischargeMw = DischargeMw.Times(factor),
            EnergyMwh = EnergyMwh.Times(factor),
            InflowMw = InflowMw?.Times(factor),
            InjectionMw = InjectionMw?.Times(factor),
            WithdrawalMw = WithdrawalMw?.Times(factor),
        };

    internal override void Check(ItemCheck check, Study study)
    {
        check.Amount(ChargeMw, nameof(ChargeMw));
        check.Amount(DischargeMw, nameof(DischargeMw));
        check.Amount(InflowMw, nameof(InflowMw));
        check.Range(EnergyMwh, nameof(EnergyMwh), 0, SizeLimits.StoredMwh);
        check.Range(InjectionMw, nameof(InjectionMw), 0, double.MaxValue);
        check.Range(WithdrawalMw, nameof(WithdrawalMw), 0, double.MaxValue);
        check.Share(ChargeEfficiency, nameof(ChargeEfficiency));
        check.Share(DischargeEfficiency, nameof(DischargeEfficiency));
        check.Share(CarryoverEfficiency, nameof(CarryoverEfficiency));
        check.Share(InitialStateOfCharge, nameof(InitialStateOfCharge));
    }

    internal override void AddTo(ContentHash hash)
    {
        hash.Add(InitialStateOfCharge);
        hash.Add(ChargeMw, DischargeMw, EnergyMwh, InflowMw, InjectionMw, WithdrawalMw);
        hash.Add(ChargeEfficiency, DischargeEfficiency, CarryoverEfficiency);
        if (IsCyclic)
        {
            hash.Add(nameof(IsCyclic));
        }
    }
}
