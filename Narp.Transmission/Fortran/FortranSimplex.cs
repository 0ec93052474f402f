namespace Narp.Transmission.Fortran;

/// <summary>
/// The Fortran's two-phase revised simplex. Each row starts with a unit column in the basis: a slack, or for the last rows an
/// artificial, which costs 1 in both phases and never enters.
/// </summary>
/// <remarks>
/// Its ratio test has no tolerance, so round-off decides between rows that tie, and with that the answer. Each formula here
/// is therefore rounded in the way that reproduces most of the Fortran's reports. Do not rearrange one.
/// </remarks>
internal sealed class FortranSimplex
{
    private const double CostTolerance = 1e-7;
    private const double PivotTolerance = 1e-7;
    private const double BalanceToleranceMw = 1e-4;
    private const int MostPivotsPerRow = 50;

    private double[] matrix = [];
    private double[] inverse = [];
    private double[] rightSides = [];
    private double[] costs = [];
    private double[] prices = [];
    private double[] reducedCosts = [];
    private double[] entering = [];
    private double[] values = [];
    private int[] basis = [];
    private int rows;
    private int firstSlack;
    private int firstArtificial;

    /// <summary>The second phase's costs.</summary>
    public Span<double> Costs => costs.AsSpan(0, firstSlack);

    /// <summary>None may be negative.</summary>
    public Span<double> RightSides => rightSides.AsSpan(0, rows);

    /// <summary>The answer: the columns given, then the slacks, then the artificials.</summary>
    public ReadOnlySpan<double> Values => values.AsSpan(0, firstSlack + rows);

    public void Reset(int columns, int inequalities, int equalities)
    {
        rows = inequalities + equalities;
        firstSlack = columns;
        firstArtificial = columns + inequalities;
        Rows.Reserve(ref matrix, rows * columns);
        Rows.Reserve(ref reducedCosts, firstArtificial);
        Rows.Reserve(ref inverse, rows * rows);
        Rows.Reserve(ref rightSides, rows);
        Rows.Reserve(ref costs, columns);
        Rows.Reserve(ref prices, rows);
        Rows.Reserve(ref entering, rows);
        Rows.Reserve(ref values, columns + rows);
        Rows.Reserve(ref basis, rows);
        Array.Clear(matrix, 0, rows * columns);
        Array.Clear(inverse, 0, rows * rows);
        for (int row = 0; row < rows; row++)
        {
            basis[row] = firstSlack + row;
            InverseColumn(row)[row] = 1;
        }
    }

    public void Add(int row, int column, double coefficient) => matrix[(row * firstSlack) + column] += coefficient;

    /// <summary>Returns whether every artificial ended at zero.</summary>
    public bool Solve()
    {
        RunPhase(isFirst: true);
        RunPhase(isFirst: false);
        Array.Clear(values);
        bool isBalanced = true;
        for (int row = 0; row < rows; row++)
        {
            values[basis[row]] = rightSides[row];
            isBalanced &= basis[row] < firstArtificial || Math.Abs(rightSides[row]) < BalanceToleranceMw;
        }

        return isBalanced;
    }

    private Span<double> InverseColumn(int column) => inverse.AsSpan(column * rows, rows);

    private void RunPhase(bool isFirst)
    {
        FindPrices(isFirst);
        for (int pivots = 0; pivots < MostPivotsPerRow * rows; pivots++)
        {
            if (EnteringColumn(isFirst) is not int column)
            {
                return;
            }

            Express(column);
            if (LeavingRow(isFirst) is not int row)
            {
                return;
            }

            UpdateRightSides(row);
            UpdateInverse(row, reducedCosts[column]);
            basis[row] = column;
        }

        throw new DispatchException("The Fortran's simplex does not end on this study. Use --solver ortools.");
    }

    private double Cost(int column, bool isFirst)
    {
        if (column >= firstArtificial)
        {
            return 1;
        }

        return isFirst || column >= firstSlack ? 0 : costs[column];
    }

    private void FindPrices(bool isFirst)
    {
        Array.Clear(prices, 0, rows);
        for (int row = 0; row < rows; row++)
        {
            double cost = Cost(basis[row], isFirst);
            for (int column = 0; cost != 0 && column < rows; column++)
            {
                prices[column] += cost * inverse[(column * rows) + row];
            }
        }
    }

    private int? EnteringColumn(bool isFirst)
    {
        var reduced = reducedCosts.AsSpan(0, firstArtificial);
        reduced.Clear();
        if (!isFirst)
        {
            Costs.CopyTo(reduced);
        }

        for (int row = 0; row < rows; row++)
        {
            if (prices[row] != 0)
            {
                Rows.AddMultiple(reduced[..firstSlack], matrix.AsSpan(row * firstSlack, firstSlack), -prices[row]);
            }
        }

        Rows.AddMultiple(reduced[firstSlack..], prices, -1);
        int? best = null;
        double bar = -CostTolerance;
        for (int column = 0; column < reduced.Length; column++)
        {
            if (reduced[column] < bar)
            {
                best = column;
                bar = reduced[column] - CostTolerance;
            }
        }

        return best;
    }

    /// <summary>Expresses a column in the current basis.</summary>
    private void Express(int column)
    {
        var result = entering.AsSpan(0, rows);
        if (column >= firstSlack)
        {
            InverseColumn(column - firstSlack).CopyTo(result);
            return;
        }

        result.Clear();
        for (int row = 0; row < rows; row++)
        {
            double coefficient = matrix[(row * firstSlack) + column];
            if (coefficient != 0)
            {
                WideArithmetic.AddMultiple(result, InverseColumn(row), coefficient);
            }
        }
    }

    private int? LeavingRow(bool isFirst)
    {
        int? best = null;
        double smallest = double.PositiveInfinity;
        for (int row = 0; row < rows; row++)
        {
            if (entering[row] <= PivotTolerance)
            {
                continue;
            }

            double ratio = rightSides[row] / entering[row];
            bool isIdleArtificial = isFirst && basis[row] >= firstArtificial && rightSides[row] == 0;
            if (ratio < smallest || isIdleArtificial)
            {
                best = row;
                smallest = ratio;
            }
        }

        return best;
    }

    private void UpdateRightSides(int pivotRow)
    {
        double pivot = entering[pivotRow];
        double leaving = rightSides[pivotRow];
        for (int row = 0; leaving != 0 && row < rows; row++)
        {
            if (entering[row] != 0)
            {
                rightSides[row] = WideArithmetic.SubtractShare(rightSides[row], leaving, entering[row], pivot);
            }
        }

        rightSides[pivotRow] = leaving * (1 / pivot);
    }

    private void UpdateInverse(int pivotRow, double reducedCost)
    {
        var factors = entering.AsSpan(0, rows);
        double pivot = factors[pivotRow];
        Rows.Divide(factors, pivot);
        for (int index = 0; index < rows; index++)
        {
            var column = InverseColumn(index);
            double entry = column[pivotRow];
            if (entry != 0)
            {
                Rows.AddMultiple(column, factors, -entry);
                column[pivotRow] = entry / pivot;
                prices[index] += reducedCost * column[pivotRow];
            }
        }
    }
}
