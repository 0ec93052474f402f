using Narp.Core.Estimation.OutageTables;

namespace Narp.Core.Estimation.Analytic;

/// <summary>A unit that the merit order has reached, but whose loading is deferred by any energy limit.</summary>
internal sealed class WaitingPlant(Unit unit, UnitRisk[] byGroup)
{
    public Unit Unit => unit;

    public UnitRisk[] ByGroup => byGroup;

    public double LimitMwh { get; } = unit.EnergyLimitMwh ?? double.PositiveInfinity;

    /// <summary>How long its energy lasts at its rated power.</summary>
    public double FullPowerHours => LimitMwh / Unit.NameplateMw;

    /// <summary>Its final output: its energy limit, or less if it cannot use that much at its merit position.</summary>
    public double Mwh { get; set; } = unit.EnergyLimitMwh ?? 0;
}
