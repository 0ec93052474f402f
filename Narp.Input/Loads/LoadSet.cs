using Narp.Input.SeriesFiles;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <param name="PlaceOfFile">Where the table of one area's load would be.</param>
internal sealed record LoadRequest(
    string[] Areas,
    TimeHints Hints,
    SeriesSource[] Sources,
    Func<string, Place> PlaceOfFile
)
{
    /// <summary>Whether the areas are only those that the units and ties name.</summary>
    public bool AreAreasImplied { get; init; }

    /// <summary>Finds the first cell that names an implied area.</summary>
    public Func<string, Place?> PlaceOfName { get; init; } = _ => null;
}

/// <param name="ByArea">In MW. An area without load may be left out.</param>
internal sealed record LoadSet(Frame Frame, Dictionary<string, Series> ByArea)
{
    public SeriesOrigin[] Origins { get; init; } = [];
}
