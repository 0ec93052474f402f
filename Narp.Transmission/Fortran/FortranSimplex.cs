using Narp.Transmission.Arrays;
using Narp.Transmission.Dispatching;

namespace Narp.Transmission.Fortran;

/// <summary>
/// The Fortran's two-phase revised simplex. Each row starts with a unit column in the basis: a slack, or for the last
/// rows an artificial, which costs 1 in both phases and never enters.
/// </summary>
/// <remarks>
/// Its ratio test has no tolerance, so round-off decides between rows that tie, and with that the answer. Each formula
/// here is therefore rounded in the way that reproduces most of the Fortran's reports. Do not rearrange one.
/// </remarks>
internal sealed class FortranSimplex
{
    private const double CostTolerance = 1e-7;
    private const double PivotTolerance = 1e-7;
    private const double BalanceToleranceMw = 1e-4;

    /// <summary>There is no anti-cycling rule, so a phase that takes this many pivots is assumed to cycle.</summary>
    private const int PivotLimitPerRow = 50;

    private readonly BasisInverse inverse = new();
    private double[] matrix = [];
    private double[] rightSides = [];
    private double[] costs = [];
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
        ScratchArray.EnsureLength(ref matrix, rows * columns);
        ScratchArray.EnsureLength(ref reducedCosts, firstArtificial);
        ScratchArray.EnsureLength(ref rightSides, rows);
        ScratchArray.EnsureLength(ref costs, columns);
        ScratchArray.EnsureLength(ref entering, rows);
        ScratchArray.EnsureLength(ref values, columns + rows);
        ScratchArray.EnsureLength(ref basis, rows);

        Array.Clear(matrix, 0, rows * columns);
        inverse.SetToIdentity(rows);
        for (int row = 0; row < rows; row++)
        {
            basis[row] = firstSlack + row;
        }
    }

    public void Add(int row, int column, double coefficient) => matrix[(row * firstSlack) + column] += coefficient;

    /// <summary>Returns whether every artificial ended at zero.</summary>
    public bool Solve()
    {
        RunPhase(isFirstPhase: true);
        RunPhase(isFirstPhase: false);
        Array.Clear(values);
        bool isBalanced = true;
        for (int row = 0; row < rows; row++)
        {
            values[basis[row]] = rightSides[row];
            isBalanced &= basis[row] < firstArtificial || Math.Abs(rightSides[row]) < BalanceToleranceMw;
        }

        return isBalanced;
    }

    private void RunPhase(bool isFirstPhase)
    {
        FindPrices(isFirstPhase);
        for (int pivots = 0; pivots < PivotLimitPerRow * rows; pivots++)
        {
            FindReducedCosts(isFirstPhase);
            if (EnteringColumn() is not int column)
            {
                return;
            }

            Express(column);
            if (LeavingRow(isFirstPhase) is not int row)
            {
                return;
            }

            UpdateRightSides(row);
            inverse.Pivot(row, entering.AsSpan(0, rows), reducedCosts[column]);
            basis[row] = column;
        }

        throw new DispatchException("The Fortran's simplex does not end on this study. Use --solver ortools.");
    }

    private void FindPrices(bool isFirstPhase)
    {
        inverse.Prices.Clear();
        for (int row = 0; row < rows; row++)
        {
            int column = basis[row];
            if (column >= firstArtificial)
            {
                inverse.AddToPrices(row, cost: 1);
            }
            else if (!isFirstPhase && column < firstSlack && costs[column] != 0)
            {
                inverse.AddToPrices(row, costs[column]);
            }
        }
    }

    private void FindReducedCosts(bool isFirstPhase)
    {
        var reduced = reducedCosts.AsSpan(0, firstArtificial);
        reduced.Clear();
        if (!isFirstPhase)
        {
            Costs.CopyTo(reduced);
        }

        var prices = inverse.Prices;
        for (int row = 0; row < prices.Length; row++)
        {
            if (prices[row] != 0)
            {
                var coefficients = matrix.AsSpan(row * firstSlack, firstSlack);
                RowOperations.AddMultiple(reduced[..firstSlack], coefficients, -prices[row]);
            }
        }

        RowOperations.AddMultiple(reduced[firstSlack..], prices, -1);
    }

    // A later column wins only if it is cheaper by more than the tolerance.
    private int? EnteringColumn()
    {
        var reduced = reducedCosts.AsSpan(0, firstArtificial);
        int? best = null;
        double costToBeat = -CostTolerance;
        for (int column = 0; column < reduced.Length; column++)
        {
            if (reduced[column] < costToBeat)
            {
                best = column;
                costToBeat = reduced[column] - CostTolerance;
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
            inverse.Column(column - firstSlack).CopyTo(result);
            return;
        }

        result.Clear();
        for (int row = 0; row < rows; row++)
        {
            double coefficient = matrix[(row * firstSlack) + column];
            if (coefficient != 0)
            {
                WideArithmetic.AddMultiple(result, inverse.Column(row), coefficient);
            }
        }
    }

    private int? LeavingRow(bool isFirstPhase)
    {
        int? best = null;
        double smallestRatio = double.PositiveInfinity;
        for (int row = 0; row < rows; row++)
        {
            if (entering[row] <= PivotTolerance)
            {
                continue;
            }

            double ratio = rightSides[row] / entering[row];
            bool isIdleArtificial = isFirstPhase && basis[row] >= firstArtificial && rightSides[row] == 0;
            if (ratio < smallestRatio || isIdleArtificial)
            {
                best = row;
                smallestRatio = ratio;
            }
        }

        return best;
    }

    private void UpdateRightSides(int pivotRow)
    {
        double pivot = entering[pivotRow];
        double leaving = rightSides[pivotRow];
        if (leaving != 0)
        {
            for (int row = 0; row < rows; row++)
            {
                if (entering[row] != 0)
                {
                    rightSides[row] = WideArithmetic.SubtractShare(rightSides[row], leaving, entering[row], pivot);
                }
            }
        }

        rightSides[pivotRow] = leaving * (1 / pivot);
    }
}
