namespace Narp.Transmission;

internal record struct Column(double Lower, double Upper, double Cost)
{
    /// <summary>Breaks ties between equally good columns, lowest first. It never changes the optimal cost.</summary>
    public int Preference { get; set; }

    public double Value { get; set; }

    public double ReducedCost { get; set; }
}

internal record struct Row(double Lower, double Upper)
{
    public double Dual { get; set; }
}

/// <summary>A small dense program, minimised over bounded columns, together with its latest solution.</summary>
internal sealed class LinearProgram
{
    private Column[] columns = [];
    private Row[] rows = [];
    private double[] coefficients = [];

    public int ColumnCount { get; private set; }

    public int RowCount { get; private set; }

    public Span<Column> Columns => columns.AsSpan(0, ColumnCount);

    public Span<Row> Constraints => rows.AsSpan(0, RowCount);

    public Span<double> Coefficients(int row) => coefficients.AsSpan(row * ColumnCount, ColumnCount);

    public void Reset(int columnCount)
    {
        ColumnCount = columnCount;
        RowCount = 0;
        Rows.Reserve(ref columns, columnCount);
        Columns.Clear();
    }

    /// <summary>Returns the new row's coefficients, all zero.</summary>
    public Span<double> AddRow(double lower, double upper)
    {
        Rows.Reserve(ref rows, RowCount + 1);
        Rows.Reserve(ref coefficients, (RowCount + 1) * ColumnCount);
        rows[RowCount] = new Row(lower, upper);
        var row = Coefficients(RowCount++);
        row.Clear();
        return row;
    }

    public void RemoveRowsFrom(int row) => RowCount = row;
}
