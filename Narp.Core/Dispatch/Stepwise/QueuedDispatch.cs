using Narp.Core.Dispatch.State;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>A store or an energy-limited unit. These discharge in the order of their hours to go.</summary>
internal abstract class QueuedDispatch(FleetMember member, FleetPlan fleetPlan) : DeviceDispatch(member)
{
    /// <summary>Breaks ties between equal hours to go.</summary>
    public int Rank { get; } = fleetPlan.StoreRanks[member.Place];

    /// <summary>How long it could discharge at full power.</summary>
    public double HoursToGo { get; protected set; }

    /// <summary>Hours to go as used in costs, which <see cref="StoreOrder"/> spaces apart from other stores'.</summary>
    public double CostHours { get; set; }

    protected Conventions Conventions { get; } = fleetPlan.Conventions;

    protected CostBands Costs { get; } = fleetPlan.Costs;

    protected double TieBreak { get; } =
        fleetPlan.Conventions.StoreTieBreak(fleetPlan.StoreRanks[member.Place], fleetPlan.StoreRanks.Length);

    protected double DischargeCost => Costs.Discharge(CostHours) + TieBreak;
}
