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

    internal IEnumerable<Device> Devices => Units.Concat<Device>(Stores).Concat(DemandResponses);

    internal bool HasStorage => Stores.Length + DemandResponses.Length > 0;

    internal bool HasDurations =>
        Devices.Any(device => device.Durations is not null) || Ties.Any(tie => tie.Durations is not null);

    /// <summary>Whether two years with the same weather can differ.</summary>
    internal bool HasChance => Devices.Any(device => device.CanFail) || Ties.Any(tie => tie.CanFail);

    internal Dictionary<string, int> AreaIndexes() =>
        Areas.Index().ToDictionary(area => area.Item.Name, area => area.Index);
}
