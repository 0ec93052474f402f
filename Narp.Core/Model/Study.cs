using Narp.Core.Model;

namespace Narp.Core;

/// <summary>Everything that decides a result. It is immutable: change a copy with <c>with</c>.</summary>
public sealed record Study(Timeline Timeline, ImmutableArray<Area> Areas, ImmutableArray<Unit> Units)
{
    public ImmutableArray<string> Title { get; init; } = [];

    public Settings Settings { get; init; } = new();

    public ImmutableArray<Tie> Ties { get; init; } = [];

    public ImmutableArray<InterfaceLimit> InterfaceLimits { get; init; } = [];

    public ImmutableArray<DeratingRule> DeratingRules { get; init; } = [];

    public ImmutableArray<Contract> Contracts { get; init; } = [];

    public ImmutableArray<Store> Stores { get; init; } = [];

    public ImmutableArray<DemandResponse> DemandResponses { get; init; } = [];

    /// <summary>If there are any, they replace the areas' <see cref="Area.ForecastUncertaintyPercent"/>.</summary>
    public ImmutableArray<ForecastLevel> ForecastLevels { get; init; } = [];

    public ImmutableArray<EmergencyStep> EmergencySteps { get; init; } = [];

    public ImmutableArray<OutagePoint> OutageCurves { get; init; } = [];

    public ImmutableArray<FlowLimit> FlowLimits { get; init; } = [];

    /// <summary>If empty, the one standard is a pool LOLD of <see cref="Settings.StandardDays"/>.</summary>
    public ImmutableArray<Standard> Standards { get; init; } = [];

    internal IEnumerable<Device> Devices => ResourceList.All.SelectMany(list => list.Get(this));

    /// <summary>All devices but the units.</summary>
    internal IEnumerable<Device> Fleet => ResourceList.Fleet.SelectMany(list => list.Get(this));

    internal bool HasStorage => Fleet.Any();

    /// <summary>Whether a step's losses can depend on what earlier steps have used up.</summary>
    internal bool CarriesState =>
        HasStorage || Units.Any(unit => unit.IsEnergyLimited) || EmergencySteps.Any(step => step.HasCallLimit);

    internal bool HasCyclicStores => Stores.Any(store => store.IsCyclic);

    internal bool HoldsReserve => Areas.Any(area => area.ReserveMw?.Max > 0);

    internal bool HasOutageProfiles =>
        !OutageCurves.IsEmpty || Devices.Any(device => device.OutageRateProfile is not null);

    /// <summary>The terms of each flowgate.</summary>
    internal IEnumerable<IGrouping<string, FlowLimit>> Flowgates => FlowLimits.GroupBy(term => term.Name);

    internal bool HasDurations =>
        Devices.Any(device => device.Durations is not null) || Ties.Any(tie => tie.Durations is not null);

    /// <summary>Whether any outage is random, so that two years with the same weather can differ.</summary>
    internal bool HasRandomOutages => Devices.Any(device => device.CanFail) || Ties.Any(tie => tie.CanFail);

    internal Dictionary<string, int> AreaIndexes() =>
        Areas.Index().ToDictionary(area => area.Item.Name, area => area.Index);
}
