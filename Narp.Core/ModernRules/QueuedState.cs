namespace Narp.Core.ModernRules;

/// <summary>A device that takes its turn with the stores, by its hours to go.</summary>
/// <param name="place">Its place in <see cref="FleetPlan.StoreRanks"/>.</param>
internal abstract class QueuedState(int place, int area, FleetPlan fleetPlan) : DeviceState(area)
{
    public int Rank { get; } = fleetPlan.StoreRanks[place];

    public double HoursToGo { get; protected set; }

    /// <summary>The hours that set its costs: its hours to go, raised to stand clear of the store before it.</summary>
    public double CostHours { get; set; }

    protected int Place => place;

    protected FleetPlan FleetPlan => fleetPlan;

    protected double TieBreak { get; } =
        fleetPlan.Conventions.StoreTieBreak(fleetPlan.StoreRanks[place], fleetPlan.StoreRanks.Length);

    protected double DischargeCost => fleetPlan.DischargeCost(CostHours) + TieBreak;
}
