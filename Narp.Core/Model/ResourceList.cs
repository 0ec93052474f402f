namespace Narp.Core.Model;

/// <summary>Where a study keeps the resources of one kind, and what they are called.</summary>
internal sealed class ResourceList
{
    /// <summary>The name of the study's property.</summary>
    public required string Property { get; init; }

    public required string Singular { get; init; }

    public required string Plural { get; init; }

    /// <summary>The name under which a snapshot keeps their hash.</summary>
    public required string SnapshotPart { get; init; }

    public required Func<Study, IReadOnlyList<Device>> Get { get; init; }

    public required Func<Study, IEnumerable<Device>, Study> Set { get; init; }

    public static IEnumerable<ResourceList> All => Enum.GetValues<ResourceKind>().Select(Of);

    /// <summary>Stores and demand response: they carry energy between steps, and are dispatched one by one.</summary>
    public static IEnumerable<ResourceList> Fleet => All.Where(list => list != Unit.List);

    public static ResourceList Of(ResourceKind kind) =>
        kind switch
        {
            ResourceKind.Unit => Unit.List,
            ResourceKind.Store => Store.List,
            ResourceKind.DemandResponse => DemandResponse.List,
        };
}
