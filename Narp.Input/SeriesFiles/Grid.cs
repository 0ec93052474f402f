using Narp.Input.Text;

namespace Narp.Input.SeriesFiles;

/// <summary>The cells of a series table, or of several tables with the same header, stored by column.</summary>
/// <param name="Header">The place of the header, in the first table.</param>
/// <param name="Rows">The indexes of the rows that hold data, in file order.</param>
/// <param name="PlaceOf">The place of a row's cell in a column.</param>
internal sealed record Grid(Place Header, GridColumn[] Columns, int[] Rows, Func<int, GridColumn, Place> PlaceOf)
{
    /// <summary>The lines above the header.</summary>
    public string Preamble { get; init; } = "";

    /// <summary>Text rows before and after the data. They are skipped only if the table has times.</summary>
    public int[] Remarks { get; init; } = [];

    /// <summary>The column that holds all values, if the table had a row for each day.</summary>
    public GridColumn? DayValues { get; init; }

    public Place PlaceOfHeading(GridColumn column) =>
        Header.At(Header.Line, column.Index + 1, column.Heading.Length > 0 ? column.Heading : null);
}
