using System.Numerics;
using System.Runtime.InteropServices;

namespace Narp.Transmission.Programs;

/// <summary>
/// Minimises a sum of convex, piecewise linear costs, one for each column, while each row's activity stays between its
/// bounds. Unlike <see cref="BoundedSimplex"/>, it can treat all the offers of an area as one column.
/// </summary>
/// <remarks>
/// The method is the dual simplex. Every column starts at its least cost, which is optimal if the rows are ignored.
/// Each step takes the basic variable furthest outside its piece, and changes its row's price until the nonbasic ones
/// move enough to bring it back. The solver may give up, and callers check each answer, so cycling does no damage.
/// </remarks>
internal sealed class CurveSimplex(CostCurves curves, CurveTableau tableau)
{
    /// <summary>A smaller entry of the tableau is round-off.</summary>
    private const double SmallestEffect = 1e-9;

    /// <summary>
    /// Added to each cost, so that of equally cheap columns the one with the largest effect moves first. The optimum
    /// holds for costs that are off by this much.
    /// </summary>
    public const double CostTolerance = 1e-9;

    private const int StepLimitPerRow = 8;

    /// <summary>The ratio test: the change in the pivot row's price at which each nonbasic variable moves.</summary>
    private readonly double[] thresholds = new double[tableau.Stride];

    /// <param name="tolerance">By how much a variable may lie outside its piece.</param>
    /// <returns>False if there is no solution, or if it gives up.</returns>
    public bool TrySolve(double tolerance)
    {
        for (int step = 0; step < StepLimitPerRow * tableau.Height; step++)
        {
            int row = WorstRow(tolerance);
            if (row < 0)
            {
                return true;
            }

            if (!TryRelieve(row, tolerance))
            {
                return false;
            }
        }

        return false;
    }

    private double Violation(in BasicVariable variable)
    {
        double[] points = curves.Points;
        return double.MaxNative(points[variable.Piece] - variable.Value, variable.Value - points[variable.Piece + 1]);
    }

    private int WorstRow(double tolerance)
    {
        int worst = -1;
        var variables = tableau.Basic;
        for (int row = 0; row < variables.Length; row++)
        {
            double violation = Violation(variables[row]);
            if (violation > tolerance)
            {
                worst = row;
                tolerance = violation;
            }
        }

        return worst;
    }

    private bool TryRelieve(int row, double tolerance)
    {
        ref var leaving = ref tableau.Basic[row];
        double[] slopes = curves.Slopes;
        double firstSlope = slopes[leaving.Piece];
        int direction = leaving.Value < curves.Points[leaving.Piece] ? 1 : -1;
        FindThresholds(row, direction);
        while (true)
        {
            int column = LowestThreshold();
            double ownThreshold = direction * (firstSlope - slopes[leaving.Piece - direction]);
            if (ownThreshold > thresholds[column])
            {
                if (TryEnter(new Exchange(row, column, direction, firstSlope), tolerance))
                {
                    return true;
                }

                continue;
            }

            if (double.IsInfinity(ownThreshold))
            {
                return false;
            }

            // Moving the basic variable on to its next piece is cheaper than moving any nonbasic one.
            leaving.Piece -= direction;
            if (Violation(leaving) <= tolerance)
            {
                tableau.ShiftPrices(row, direction * ownThreshold);
                return true;
            }
        }
    }

    /// <summary>
    /// Makes the column basic if its piece can absorb the violation; else moves it to the piece's end.
    /// </summary>
    private bool TryEnter(Exchange exchange, double tolerance)
    {
        var (row, column, direction, firstSlope) = exchange;
        ref var leaving = ref tableau.Basic[row];
        ref var entering = ref tableau.Nonbasic[column];
        double effect = tableau.Entries(row)[column];
        bool goesUp = effect * direction > 0;
        int piece = goesUp ? entering.PieceUp : entering.PieceDown;
        double end = curves.Points[goesUp ? piece + 1 : piece];
        double target = curves.Points[direction > 0 ? leaving.Piece : leaving.Piece + 1];
        if (direction * (target - leaving.Value) - Math.Abs((end - entering.Value) * effect) > tolerance)
        {
            tableau.Move(column, end);
            PassBreakpoint(column, goesUp, Math.Abs(effect));
            return false;
        }

        double priceChange =
            direction
            * double.MaxNative(0, goesUp ? tableau.CostUp[column] : tableau.CostDown[column])
            / Math.Abs(effect);
        tableau.Move(column, entering.Value + ((target - leaving.Value) / effect));
        tableau.ShiftPrices(row, priceChange);
        tableau.Pivot(row, column);

        int pieceUp = direction > 0 ? leaving.Piece : leaving.Piece + 1;
        var nonbasic = new NonbasicVariable(leaving.Number, pieceUp, pieceUp - 1, target);
        leaving = new BasicVariable(entering.Number, piece, entering.Value);
        tableau.SetNonbasic(column, nonbasic, firstSlope - priceChange);
        return true;
    }

    /// <summary>Readies a nonbasic variable that has reached the end of a piece to enter the next piece.</summary>
    private void PassBreakpoint(int column, bool goesUp, double effect)
    {
        ref var variable = ref tableau.Nonbasic[column];
        double[] slopes = curves.Slopes;
        double price = goesUp
            ? slopes[variable.PieceUp] - tableau.CostUp[column]
            : slopes[variable.PieceDown] + tableau.CostDown[column];
        int pieceUp = goesUp ? variable.PieceUp + 1 : variable.PieceDown;
        tableau.SetNonbasic(column, variable with { PieceUp = pieceUp, PieceDown = pieceUp - 1 }, price);
        double cost = goesUp ? tableau.CostUp[column] : tableau.CostDown[column];
        thresholds[column] = (double.MaxNative(0, cost) + CostTolerance) / effect;
    }

    private void FindThresholds(int row, int direction)
    {
        var entries = MemoryMarshal.Cast<double, Vector<double>>(tableau.Entries(row));
        var costsUp = MemoryMarshal.Cast<double, Vector<double>>(tableau.CostUp.AsSpan());
        var costsDown = MemoryMarshal.Cast<double, Vector<double>>(tableau.CostDown.AsSpan());
        var results = MemoryMarshal.Cast<double, Vector<double>>(thresholds.AsSpan());
        for (int block = 0; block < entries.Length; block++)
        {
            var effects = entries[block] * direction;
            var sizes = Vector.Abs(effects);
            var goesUp = Vector.GreaterThan(effects, Vector<double>.Zero);
            var costs = Vector.ConditionalSelect(goesUp, costsUp[block], costsDown[block]);
            var ratios = (Vector.MaxNative(costs, Vector<double>.Zero) + new Vector<double>(CostTolerance)) / sizes;
            var isIdle = Vector.LessThan(sizes, new Vector<double>(SmallestEffect));
            results[block] = Vector.ConditionalSelect(isIdle, new Vector<double>(double.PositiveInfinity), ratios);
        }
    }

    /// <summary>The first column with the lowest threshold. The result is the same for any vector width.</summary>
    private int LowestThreshold()
    {
        var blocks = MemoryMarshal.Cast<double, Vector<double>>(thresholds.AsSpan());
        var lowest = blocks[0];
        for (int block = 1; block < blocks.Length; block++)
        {
            lowest = Vector.MinNative(lowest, blocks[block]);
        }

        double value = lowest[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            value = double.MinNative(value, lowest[lane]);
        }

        int first = 0;
        while (first < blocks.Length - 1 && !Vector.EqualsAny(blocks[first], new Vector<double>(value)))
        {
            first++;
        }

        return (first * Vector<double>.Count) + Math.Max(0, Vector.IndexOf(blocks[first], value));
    }

    /// <param name="Direction">1 if the row's basic variable must rise, and -1 if it must fall.</param>
    /// <param name="FirstSlope">The slope of that variable's piece when the step began.</param>
    private readonly record struct Exchange(int Row, int Column, int Direction, double FirstSlope);
}
