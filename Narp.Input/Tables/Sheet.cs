using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>What a card's rows come from: a table, or one card of a deck.</summary>
/// <param name="Positions">The index of the cell of each column that is present.</param>
internal sealed record Sheet(Place Origin, Card Card, Dictionary<Column, int> Positions, Findings Findings)
{
    /// <summary>Null for a deck.</summary>
    public Table? Table { get; init; }

    /// <summary>Whether the table is in the card's plain form, with its headings and defaults.</summary>
    public bool IsPlain { get; init; }

    public bool IsDeck => Table is null;

    /// <summary>Empty for a deck.</summary>
    public string[] Headings => Table?.Header?.Cells ?? [];

    /// <summary>Whether cells under unknown or empty headings may be items of the card's list.</summary>
    public bool MayHoldList =>
        Card.List is { } list && (Has(list) || !Positions.Keys.Any(column => column.IsPlainOnly));

    public bool Has(Column column) => Positions.ContainsKey(column);

    /// <summary>Whether the cells at this index belong to one of the card's columns.</summary>
    public bool IsKnown(int index) => Positions.ContainsValue(index);

    public bool HasHeading(int index) => index < Headings.Length && Headings[index].Length > 0;

    public bool HasPercentSign(Column column) =>
        Positions.TryGetValue(column, out int index)
        && HasHeading(index)
        && Headings[index].Contains('%', StringComparison.Ordinal);

    public Place PlaceOfHeading(Column column) =>
        Origin.At(Table?.Header?.Line, Positions[column] + 1, Headings[Positions[column]]);

    public NumberReading TryNumber(string text, NumberKind kind, out double value)
    {
        bool hasSign = kind != NumberKind.Plain && text.EndsWith('%');
        var reading = ReadNumber(hasSign ? text.AsSpan(0, text.Length - 1).TrimEnd() : text, out value);
        bool isPercentOfShare = kind == NumberKind.ShareInPercent || (hasSign && kind == NumberKind.Share);
        if (reading == NumberReading.Number && isPercentOfShare)
        {
            value = Numbers.ShareOf(value);
        }

        return reading;
    }

    private NumberReading ReadNumber(ReadOnlySpan<char> text, out double value)
    {
        if (Table is not null)
        {
            return Table.ReadNumber(text, out value);
        }

        // The Fortran may write an exponent with D, and its decimal mark is always the point.
        return Numbers.Read(text.ToString().Replace('D', 'E').Replace('d', 'e'), _ => '.', out value);
    }
}
