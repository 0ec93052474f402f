using Narp.Input.Text;

namespace Narp.Input.SeriesFiles;

/// <summary>The cells of a table of series, or of several with one header, column by column.</summary>
/// <param name="Header">The place of the header, in the first table.</param>
/// <param name="Rows">Those that hold data, in the order of the file.</param>
/// <param name="PlaceOf">The place of a row's cell in a column.</param>
internal sealed record Grid(Place Header, GridColumn[] Columns, int[] Rows, Func<int, GridColumn, Place> PlaceOf)
{
    /// <summary>The lines above the header.</summary>
    public string Preamble { get; init; } = "";

    /// <summary>Rows of words before and after the data. Only times can show that they are no steps.</summary>
    public int[] Remarks { get; init; } = [];

    /// <summary>The column that holds all values, if the table had a row for each day.</summary>
    public GridColumn? DayValues { get; init; }

    public Place PlaceOfHeading(GridColumn column) =>
        Header.At(Header.Line, column.Index + 1, column.Heading.Length > 0 ? column.Heading : null);
}
