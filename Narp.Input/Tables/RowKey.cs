namespace Narp.Input.Tables;

/// <summary>The columns by which a scenario's row identifies the study's rows that it changes.</summary>
/// <param name="Names">The scenario's row must give all of these, unless it gives a label.</param>
/// <param name="Details">Optional columns, which must also match if the scenario's row gives them.</param>
internal sealed record RowKey(Column[] Names, Column[] Details)
{
    /// <summary>Columns that each identify a row alone, such as a tie's name or number.</summary>
    public Column[] Labels { get; init; } = [];

    /// <summary>Whether one scenario row may match several of the study's rows, and change them all.</summary>
    public bool NamesGroups { get; init; }

    /// <summary>Whether the two names are the ends of a link, which a user may write in either order.</summary>
    public bool NamesLinkEnds { get; init; }

    public bool ReplacesWholeRows { get; init; }

    /// <summary>The numeric column by which the rows are sorted after a scenario's changes.</summary>
    public Column? SortedBy { get; init; }
}
