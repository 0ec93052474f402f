using Narp.Core.Estimation.OutageTables;

namespace Narp.Core.Estimation.Analytic;

/// <summary>A unit that has had its turn, but is not loaded yet.</summary>
internal sealed class WaitingPlant(Unit unit, UnitRisk[] byGroup)
{
    public Unit Unit => unit;

    public UnitRisk[] ByGroup => byGroup;

    public double LimitMwh { get; } = unit.EnergyLimitMwh ?? double.PositiveInfinity;

    /// <summary>How long its energy lasts at its rated power.</summary>
    public double FullPowerHours => LimitMwh / Unit.NameplateMw;

    /// <summary>What it gives in the end: its limit, unless it cannot use that much at its own cost.</summary>
    public double Mwh { get; set; } = unit.EnergyLimitMwh ?? 0;
}
