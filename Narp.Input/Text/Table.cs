namespace Narp.Input.Text;

/// <summary>Records of cells under a header: a CSV file, or a sheet of a workbook.</summary>
internal abstract class Table(Place origin)
{
    public Place Origin => origin;

    /// <summary>Null if no record could be the header.</summary>
    public TableRecord? Header { get; protected set; }

    public abstract bool IsEmpty { get; }

    /// <summary>An upper bound on the number of records below the header. It is often exact.</summary>
    public abstract int MostRecords { get; }

    /// <summary>The records above the header.</summary>
    public abstract IEnumerable<TableRecord> Above();

    /// <summary>The records below the header.</summary>
    public abstract IEnumerable<TableRecord> Body();

    /// <summary>The same records as <see cref="Body"/>, for a table too long to make a string of each cell.</summary>
    public virtual RecordCursor OpenBody() => new ListedCursor(Body());

    public abstract NumberReading ReadNumber(ReadOnlySpan<char> cell, out double value);

    /// <summary>Converts a percentage in a series to a share of 1.</summary>
    public abstract double ShareOf(double percent);
}
