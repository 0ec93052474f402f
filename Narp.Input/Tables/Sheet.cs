using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>The table that rows come from: a CSV file, or one card of a deck.</summary>
/// <param name="Positions">The index of the cell of each column that is present.</param>
internal sealed record Sheet(string File, Card Card, Dictionary<Column, int> Positions, Findings Findings)
{
    /// <summary>Null for a deck.</summary>
    public CsvFile? Csv { get; init; }

    public bool IsDeck => Csv is null;

    /// <summary>A deck has none.</summary>
    public string[] Headings => Csv?.Header?.Cells ?? [];

    public bool Has(Column column) => Positions.ContainsKey(column);

    /// <summary>Whether the cells at this index belong to one of the card's columns.</summary>
    public bool IsKnown(int index) => Positions.ContainsValue(index);

    public bool HasHeading(int index) => index < Headings.Length && Headings[index].Length > 0;

    public NumberReading ReadNumber(ReadOnlySpan<char> text, out double value)
    {
        if (Csv is not null)
        {
            return Csv.ReadNumber(text, out value);
        }

        // The Fortran may write an exponent with D, and its decimal mark is always the point.
        return Numbers.Read(text.ToString().Replace('D', 'E').Replace('d', 'e'), _ => '.', out value);
    }
}
