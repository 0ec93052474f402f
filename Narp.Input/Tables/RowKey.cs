namespace Narp.Input.Tables;

/// <summary>How a scenario's row finds those of the study that it changes.</summary>
/// <param name="Names">It must give all of these, unless it gives a label.</param>
/// <param name="Details">Those of these that it gives must agree too.</param>
internal sealed record RowKey(Column[] Names, Column[] Details)
{
    /// <summary>Each finds a row by itself, as a tie's name or its number does.</summary>
    public Column[] Labels { get; init; } = [];

    /// <summary>Whether it may find several rows, and then changes them all.</summary>
    public bool NamesGroups { get; init; }

    /// <summary>Whether its two names are the ends of a link, which a user may write either way round.</summary>
    public bool IsOfEnds { get; init; }

    public bool ReplacesWholeRows { get; init; }

    /// <summary>The number by which the rows must be in order.</summary>
    public Column? SortedBy { get; init; }
}
