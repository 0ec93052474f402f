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

    internal IEnumerable<Device> Devices => ResourceList.All.SelectMany(list => list.Get(this));

    /// <summary>All devices but the units.</summary>
    internal IEnumerable<Device> Fleet => ResourceList.Fleet.SelectMany(list => list.Get(this));

    internal bool HasStorage => Fleet.Any();

    internal bool HasDurations =>
        Devices.Any(device => device.Durations is not null) || Ties.Any(tie => tie.Durations is not null);

    /// <summary>Whether two years with the same weather can differ.</summary>
    internal bool HasChance => Devices.Any(device => device.CanFail) || Ties.Any(tie => tie.CanFail);

    internal Dictionary<string, int> AreaIndexes() =>
        Areas.Index().ToDictionary(area => area.Item.Name, area => area.Index);
}
