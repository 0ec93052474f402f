using Narp.Transmission.Arrays;

namespace Narp.Transmission.Programs;

/// <summary>A small dense program, minimised over bounded columns, together with its latest solution.</summary>
internal sealed class LinearProgram
{
    private const int UnitsInScaleLog2 = 10;
    private const double ToleranceInUnits = 1e-10;

    /// <summary>A solver's errors in single columns add up, so a row may be missed by this many tolerances.</summary>
    private const double AcceptedTolerances = 30;

    private Column[] columns = [];
    private Row[] rows = [];
    private double[] coefficients = [];

    public int ColumnCount { get; private set; }

    public int RowCount { get; private set; }

    /// <summary>A power of two, near a thousandth of the largest amount in the program.</summary>
    public double Unit { get; private set; }

    /// <summary>The solvers treat amounts that differ by less than this as equal.</summary>
    public double Tolerance => ToleranceInUnits * Unit;

    public Span<Column> Columns => columns.AsSpan(0, ColumnCount);

    public Span<Row> Constraints => rows.AsSpan(0, RowCount);

    public Span<double> Coefficients(int row) => coefficients.AsSpan(row * ColumnCount, ColumnCount);

    /// <param name="scale">The largest amount that matters in the program. It sets the tolerance.</param>
    public void Reset(int columnCount, double scale)
    {
        Unit = scale > 0 ? Math.ScaleB(1, Math.ILogB(scale) - UnitsInScaleLog2) : 1;
        ColumnCount = columnCount;
        RowCount = 0;
        ScratchArray.EnsureLength(ref columns, columnCount);
        Columns.Clear();
    }

    /// <summary>Returns the new row's coefficients, all zero.</summary>
    public Span<double> AddRow(double lower, double upper)
    {
        ScratchArray.EnsureLength(ref rows, RowCount + 1);
        ScratchArray.EnsureLength(ref coefficients, (RowCount + 1) * ColumnCount);
        rows[RowCount] = new Row(lower, upper);
        var row = Coefficients(RowCount);
        row.Clear();
        RowCount++;
        return row;
    }

    public void RemoveRowsFrom(int row) => RowCount = row;

    /// <summary>Relaxes a row's bounds, if necessary, so that these column values satisfy it.</summary>
    public void Widen(int row, ReadOnlySpan<double> values)
    {
        var entries = Coefficients(row);
        double activity = 0;
        for (int column = 0; column < entries.Length; column++)
        {
            activity += entries[column] * values[column];
        }

        rows[row].Lower = double.MinNative(rows[row].Lower, activity);
        rows[row].Upper = double.MaxNative(rows[row].Upper, activity);
    }

    /// <summary>Brings the solution within its columns' bounds. Returns whether it then satisfies every row.</summary>
    /// <param name="slack">How far the solver was allowed to go beyond a row, in tolerances.</param>
    public bool Accept(double slack = 0)
    {
        foreach (ref var column in Columns)
        {
            column.Value = Math.Clamp(column.Value, column.Lower, column.Upper);
        }

        // An answer may lie on the edge of a widened row, so twice the slack is allowed.
        double allowed = (AcceptedTolerances + (2 * slack)) * Tolerance;
        for (int row = 0; row < RowCount; row++)
        {
            var entries = Coefficients(row);
            double activity = 0;
            for (int column = 0; column < entries.Length; column++)
            {
                activity += entries[column] * columns[column].Value;
            }

            bool isSatisfied = activity >= rows[row].Lower - allowed && activity <= rows[row].Upper + allowed;
            if (!isSatisfied)
            {
                return false;
            }
        }

        return true;
    }
}
