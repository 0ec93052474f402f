using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>Where a load or a profile was read, and the times that it had there.</summary>
internal sealed record SeriesOrigin(string Name, Place Place, Series Values)
{
    public bool IsProfile { get; init; }

    /// <summary>Whether its cells have percent signs.</summary>
    public bool HasPercentages { get; init; }

    public string? Column { get; init; }

    /// <summary>The start of its first step. Null if it has no dates.</summary>
    public DateTime? First { get; init; }

    public DateTime? Last { get; init; }

    /// <summary>Null if the series has the study's step length.</summary>
    public TimeSpan? Step { get; init; }

    public string? Zone { get; init; }

    /// <summary>Finds the cell of a study step. It keeps the table in memory, so it is cleared after use.</summary>
    public Func<int, Place>? PlaceOfStep { get; init; }
}
