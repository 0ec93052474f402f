using System.Runtime.CompilerServices;
using Narp.Transmission.Arrays;

namespace Narp.Transmission.Programs;

/// <summary>A basic variable, with the piece of its cost curve that it is on. That slope is its price.</summary>
internal record struct BasicVariable(int Number, int Piece, double Value);

/// <summary>A nonbasic variable, with the pieces of its cost curve that it would move on if it rose or fell.</summary>
internal record struct NonbasicVariable(int Number, int PieceUp, int PieceDown, double Value);

/// <summary>The range that a variable can take in a program's optimal solutions, and its cost's slope there.</summary>
internal readonly record struct OptimalRange(double Lowest, double Highest, double Slope);

/// <summary>
/// A simplex tableau whose variables have <see cref="CostCurves"/>. They are the program's columns and then its rows'
/// activities. Each row gives one basic variable as a combination of the nonbasic ones.
/// </summary>
internal sealed class CurveTableau
{
    /// <summary>Rows are padded with zeros to whole vectors of any width.</summary>
    private const int Padding = 8;

    private readonly CostCurves curves;
    private double[] entries = [];
    private BasicVariable[] basic = [];

    public CurveTableau(CostCurves curves, int columnCount)
    {
        this.curves = curves;
        Stride = (columnCount + Padding - 1) / Padding * Padding;
        Nonbasic = new NonbasicVariable[columnCount];
        CostUp = new double[Stride];
        CostDown = new double[Stride];
    }

    public int Height { get; private set; }

    public int Stride { get; }

    public NonbasicVariable[] Nonbasic { get; }

    public Span<BasicVariable> Basic => basic.AsSpan(0, Height);

    /// <summary>For each nonbasic variable, the reduced cost of raising it.</summary>
    public double[] CostUp { get; }

    /// <summary>For each nonbasic variable, the reduced cost of lowering it.</summary>
    public double[] CostDown { get; }

    public Span<double> Entries(int row) => entries.AsSpan(row * Stride, Stride);

    /// <summary>Drops all rows, and gives each column the least-cost value that is nearest to its guess.</summary>
    public void Start(ReadOnlySpan<double> guess)
    {
        Height = 0;
        double[] points = curves.Points;
        for (int column = 0; column < Nonbasic.Length; column++)
        {
            int piece = curves.CheapestPiece(column);
            double value = points[piece];
            if (curves.Slopes[piece] == 0)
            {
                value = double.MinNative(double.MaxNative(value, guess[column]), points[piece + 1]);
            }

            int up = value > points[piece] && value == points[piece + 1] ? piece + 1 : piece;
            int down = value == points[piece] ? piece - 1 : piece;
            SetNonbasic(column, new NonbasicVariable(column, up, down, value), price: 0);
        }
    }

    /// <summary>Adds a row that keeps the sum of factors times columns between two bounds.</summary>
    public void AddRow(ReadOnlySpan<double> factors, double lower, double upper)
    {
        ScratchArray.EnsureLength(ref basic, Height + 1);
        ScratchArray.EnsureLength(ref entries, (Height + 1) * Stride);
        var target = Entries(Height);
        double activity = 0;
        for (int column = 0; column < Nonbasic.Length; column++)
        {
            ref var variable = ref Nonbasic[column];
            target[column] = variable.Number < factors.Length ? factors[variable.Number] : 0;
            activity += target[column] * variable.Value;
        }

        for (int row = 0; row < Height; row++)
        {
            ref var variable = ref basic[row];
            if (variable.Number < factors.Length && factors[variable.Number] != 0)
            {
                RowOperations.AddMultiple(target, Entries(row), factors[variable.Number]);
                activity += factors[variable.Number] * variable.Value;
            }
        }

        curves.Start(lower, mostPieces: 1);
        curves.Extend(upper, slope: 0);
        basic[Height] = new BasicVariable(curves.Count - 1, curves.FirstPiece(curves.Count - 1), activity);
        Height++;
    }

    /// <summary>Sets a nonbasic variable, and updates the basic ones to match.</summary>
    public void Move(int column, double value)
    {
        double change = value - Nonbasic[column].Value;
        Nonbasic[column].Value = value;
        var variables = Basic;
        for (int row = 0; row < variables.Length; row++)
        {
            variables[row].Value += change * entries[(row * Stride) + column];
        }
    }

    /// <summary>Adds a multiple of a row's entries to the prices of the nonbasic variables.</summary>
    public void ShiftPrices(int row, double factor)
    {
        if (factor != 0)
        {
            RowOperations.AddMultiple(CostUp, Entries(row), -factor);
            RowOperations.AddMultiple(CostDown, Entries(row), factor);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetNonbasic(int column, NonbasicVariable variable, double price)
    {
        Nonbasic[column] = variable;
        CostUp[column] = curves.Slopes[variable.PieceUp] - price;
        CostDown[column] = price - curves.Slopes[variable.PieceDown];
    }

    /// <summary>Rewrites the rows for a basic and a nonbasic variable that change places.</summary>
    public void Pivot(int row, int column)
    {
        var source = Entries(row);
        double inverse = 1 / source[column];
        source[column] = -1;
        RowOperations.Multiply(source, -inverse);
        for (int other = 0; other < Height; other++)
        {
            var target = Entries(other);
            double factor = target[column];
            if (other != row && factor != 0)
            {
                target[column] = 0;
                RowOperations.AddMultiple(target, source, factor);
            }
        }
    }

    /// <summary>After a solve, gives each variable's range of zero reduced cost, indexed by its number.</summary>
    public void GetOptimalRanges(Span<OptimalRange> ranges, double smallestPrice)
    {
        double[] points = curves.Points;
        for (int column = 0; column < Nonbasic.Length; column++)
        {
            var (number, up, down, value) = Nonbasic[column];
            bool goesUp = CostUp[column] <= smallestPrice;
            bool goesDown = CostDown[column] <= smallestPrice;
            double slope = curves.Slopes[goesUp ? up : down];
            ranges[number] = new OptimalRange(goesDown ? points[down] : value, goesUp ? points[up + 1] : value, slope);
        }

        foreach (var (number, piece, _) in Basic)
        {
            ranges[number] = new OptimalRange(points[piece], points[piece + 1], curves.Slopes[piece]);
        }
    }

    public void GetColumns(Span<double> values)
    {
        foreach (ref var variable in Nonbasic.AsSpan())
        {
            if (variable.Number < values.Length)
            {
                values[variable.Number] = variable.Value;
            }
        }

        foreach (ref var variable in Basic)
        {
            if (variable.Number < values.Length)
            {
                values[variable.Number] = variable.Value;
            }
        }
    }
}
