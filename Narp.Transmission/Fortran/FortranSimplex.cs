namespace Narp.Transmission.Fortran;

/// <summary>
/// The Fortran's two-phase simplex, with its tolerances and its choices among ties. The last columns are artificial: they
/// cost 1 in both phases and never enter.
/// </summary>
internal sealed class FortranSimplex
{
    private const double CostTolerance = 1e-7;
    private const double PivotTolerance = 1e-7;
    private const double RatioTolerance = 1e-9;

    private double[] tableau = [];
    private double[] costs = [];
    private double[] reducedCosts = [];
    private double[] values = [];
    private int[] basis = [];
    private int rows;
    private int columns;
    private int firstArtificial;

    /// <summary>The second phase's costs.</summary>
    public Span<double> Costs => costs.AsSpan(0, columns);

    public ReadOnlySpan<double> Values => values.AsSpan(0, columns);

    /// <summary>Starts from a unit column for each row: slacks for the inequalities, then artificials for the equalities.</summary>
    public void Reset(int structuralColumns, int inequalities, int equalities)
    {
        rows = inequalities + equalities;
        columns = structuralColumns + rows;
        firstArtificial = columns - equalities;
        Rows.Reserve(ref tableau, rows * (columns + 1));
        Rows.Reserve(ref costs, columns);
        Rows.Reserve(ref reducedCosts, columns);
        Rows.Reserve(ref values, columns);
        Rows.Reserve(ref basis, rows);
        Array.Clear(tableau, 0, rows * (columns + 1));
        Costs.Clear();
        for (int row = 0; row < rows; row++)
        {
            basis[row] = structuralColumns + row;
            Row(row)[basis[row]] = 1;
        }
    }

    /// <summary>A row's coefficients, with its right side last.</summary>
    public Span<double> Row(int row) => tableau.AsSpan(row * (columns + 1), columns + 1);

    /// <summary>Returns whether every artificial ended at zero.</summary>
    public bool Solve()
    {
        RunPhase(first: true);
        RunPhase(first: false);
        Array.Clear(values);
        bool balanced = true;
        for (int row = 0; row < rows; row++)
        {
            values[basis[row]] = Row(row)[columns];
            balanced &= basis[row] < firstArtificial || Math.Abs(values[basis[row]]) < 1e-4;
        }

        return balanced;
    }

    private void RunPhase(bool first)
    {
        for (int pivots = 0; pivots < 50 * rows; pivots++)
        {
            int column = EnteringColumn(first);
            int row = column < 0 ? -1 : LeavingRow(column, first);
            if (row < 0)
            {
                return;
            }

            Pivot(row, column);
        }

        throw new InvalidOperationException("The Fortran's simplex does not end on this study. Use --solver ortools.");
    }

    private double Cost(int column, bool first) => column >= firstArtificial ? 1 : first ? 0 : costs[column];

    private int EnteringColumn(bool first)
    {
        var reduced = reducedCosts.AsSpan(0, firstArtificial);
        for (int column = 0; column < reduced.Length; column++)
        {
            reduced[column] = Cost(column, first);
        }

        for (int row = 0; row < rows; row++)
        {
            if (Cost(basis[row], first) is not 0 and double cost)
            {
                Rows.AddMultiple(reduced, Row(row), -cost);
            }
        }

        int best = -1;
        double lowest = 0;
        for (int column = 0; column < reduced.Length; column++)
        {
            if (reduced[column] < lowest - CostTolerance)
            {
                (best, lowest) = (column, reduced[column]);
            }
        }

        return best;
    }

    private int LeavingRow(int column, bool first)
    {
        int best = -1;
        double smallest = double.PositiveInfinity;
        for (int row = 0; row < rows; row++)
        {
            var entries = Row(row);
            if (entries[column] <= PivotTolerance)
            {
                continue;
            }

            double ratio = entries[columns] / entries[column];
            if (ratio < smallest - RatioTolerance
                || (first && basis[row] >= firstArtificial && Math.Abs(entries[columns]) < RatioTolerance))
            {
                (best, smallest) = (row, ratio);
            }
        }

        return best;
    }

    private void Pivot(int row, int column)
    {
        var source = Row(row);
        double pivot = source[column];
        foreach (ref double entry in source)
        {
            entry /= pivot;
        }

        for (int other = 0; other < rows; other++)
        {
            if (other != row && Row(other)[column] is not 0 and double factor)
            {
                Rows.AddMultiple(Row(other), source, -factor);
            }
        }

        basis[row] = column;
    }
}
