namespace Narp.Transmission.Fortran;

/// <summary>A matrix that is filled in any order, and then read column by column without its zeros.</summary>
internal sealed class SparseColumns
{
    private double[] dense = [];
    private (int Row, double Value)[] entries = [];
    private int[] starts = [];
    private int rows;
    private int columns;

    /// <summary>In the order of their rows. Call <see cref="Compress"/> first.</summary>
    public ReadOnlySpan<(int Row, double Value)> this[int column] => entries.AsSpan(starts[column]..starts[column + 1]);

    public void Reset(int rowCount, int columnCount)
    {
        rows = rowCount;
        columns = columnCount;
        Rows.Reserve(ref dense, rows * columns);
        Rows.Reserve(ref starts, columns + 1);
        Array.Clear(dense, 0, rows * columns);
    }

    public void Add(int row, int column, double value) => dense[(column * rows) + row] += value;

    public void Compress()
    {
        int count = 0;
        for (int column = 0; column < columns; column++)
        {
            Rows.Reserve(ref entries, count + rows);
            ReadOnlySpan<double> values = dense.AsSpan(column * rows, rows);
            for (int row = 0; row < values.Length; row++)
            {
                if (values[row] != 0)
                {
                    entries[count++] = (row, values[row]);
                }
            }

            starts[column + 1] = count;
        }
    }

    public double Dot(int column, double[] byRow)
    {
        double sum = 0;
        foreach (var (row, value) in this[column])
        {
            sum += byRow[row] * value;
        }

        return sum;
    }
}
