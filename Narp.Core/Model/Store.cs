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

    /// <summary>Goes to the grid, goes to the reservoir or is spilled.</summary>
    public Series? InflowMw { get; init; }

    /// <summary>Caps inflow and discharge to the grid together.</summary>
    public Series? InjectionMw { get; init; }

    /// <summary>Caps charging from the grid.</summary>
    public Series? WithdrawalMw { get; init; }

    internal override double NameplateMw =>
        Math.Min(DischargeMw.Max + (InflowMw?.Max ?? 0), InjectionMw?.Max ?? double.PositiveInfinity);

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
}

/// <summary>Load that can be put off. What is not paid back in time is unserved.</summary>
public sealed record DemandResponse : Device
{
    public DemandResponse(string name, string area, Series powerMw, Series energyMwh)
        : base(name, area)
    {
        BorrowMw = powerMw;
        PaybackMw = powerMw;
        EnergyMwh = energyMwh;
    }

    public Series BorrowMw { get; init; }

    public Series PaybackMw { get; init; }

    public Series EnergyMwh { get; init; }

    public Series PaybackHours { get; init; } = 24;

    public Series BorrowEfficiency { get; init; } = 1;

    public Series PaybackEfficiency { get; init; } = 1;

    /// <summary>The share by which borrowed energy grows in each step, from -1 to 1.</summary>
    public Series Interest { get; init; } = 0;

    /// <summary>The share of its energy capacity that is owed at the start of every year.</summary>
    public double InitialBorrowedShare { get; init; }

    internal override double NameplateMw => BorrowMw.Max;

    internal override Series?[] Quantities =>
        [
            BorrowMw,
            PaybackMw,
            EnergyMwh,
            PaybackHours,
            BorrowEfficiency,
            PaybackEfficiency,
            Interest,
            InitialBorrowedShare,
        ];
}
