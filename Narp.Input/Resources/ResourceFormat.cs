using Narp.Core.Model;
using Narp.Input.Cards;
using Narp.Input.Pras;
using Narp.Input.Tables;

namespace Narp.Input.Resources;

/// <summary>How one kind of resource is kept in files: in its card, and in a .pras file.</summary>
internal sealed class ResourceFormat
{
    public required ResourceList List { get; init; }

    public required Card Card { get; init; }

    public required Func<Row, References, Device> ReadRow { get; init; }

    /// <summary>Its second argument is whether the table is a plain one.</summary>
    public required Func<Device, bool, Cells> WriteRow { get; init; }

    /// <summary><see cref="PrasMapping.NotHeld"/> if PRAS has no such thing.</summary>
    public required PrasMapping Pras { get; init; }

    /// <summary>The formats of all kinds but units. Only tables can give these, as a deck has no such cards.</summary>
    public static IEnumerable<ResourceFormat> Fleet =>
        Enum.GetValues<ResourceKind>().Where(kind => kind != ResourceKind.Unit).Select(Of);

    public static ResourceFormat Of(ResourceKind kind) =>
        kind switch
        {
            ResourceKind.Unit => UnitFormat.Definition,
            ResourceKind.Store => StoreFormat.Definition,
            ResourceKind.DemandResponse => DemandResponseFormat.Definition,
        };

    public static PrasMapping InPras(ResourceKind kind) => Of(kind).Pras;
}
