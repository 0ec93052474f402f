using System.Runtime.CompilerServices;
using Narp.Transmission.Arrays;

namespace Narp.Transmission.Programs;

/// <summary>
/// A simplex tableau. Its variables are the program's columns and then its rows' activities. Each row gives one basic
/// variable as a combination of the nonbasic ones, each of which is at one of its bounds.
/// </summary>
internal sealed class Tableau(LinearProgram program)
{
    private Column[] variables = [];
    private int[] basic = [];
    private int[] nonbasic = [];
    private double[] entries = [];
    private double[] reducedCosts = [];
    private int width;

    public int Height { get; private set; }

    public ref Column Basic(int row) => ref variables[basic[row]];

    public ref Column Nonbasic(int column) => ref variables[nonbasic[column]];

    public Span<double> Entries(int row) => entries.AsSpan(row * width, width);

    public double ReducedCost(int column) => reducedCosts[column];

    /// <summary>Drops all rows, and puts each of the program's columns at its cheaper bound.</summary>
    public void Start()
    {
        width = program.ColumnCount;
        Height = 0;
        ScratchArray.EnsureLength(ref variables, width);
        ScratchArray.EnsureLength(ref nonbasic, width);
        ScratchArray.EnsureLength(ref reducedCosts, width);
        for (int index = 0; index < width; index++)
        {
            var column = program.Columns[index];
            column.Value = column.Cost < 0 ? column.Upper : column.Lower;
            variables[index] = column;
            nonbasic[index] = index;
            reducedCosts[index] = column.Cost;
        }
    }

    /// <summary>Adds the program's rows that the tableau lacks, each with its activity as the basic variable.</summary>
    public void AddNewRows()
    {
        while (Height < program.RowCount)
        {
            AddRow();
        }
    }

    /// <summary>Sets a nonbasic variable, and updates the basic ones to match.</summary>
    public void Move(int column, double value)
    {
        ref var moved = ref Nonbasic(column);
        double change = value - moved.Value;
        moved.Value = value;
        for (int row = 0; row < Height; row++)
        {
            Basic(row).Value += change * entries[(row * width) + column];
        }
    }

    /// <summary>Exchanges the row's basic variable for the column's nonbasic one. No value changes.</summary>
    public void Pivot(int row, int column)
    {
        var source = Entries(row);
        double inverse = 1 / source[column];
        source[column] = -1;
        foreach (ref double entry in source)
        {
            entry *= -inverse;
        }

        for (int other = 0; other < Height; other++)
        {
            if (other != row)
            {
                Substitute(Entries(other), source, column);
            }
        }

        Substitute(reducedCosts.AsSpan(0, width), source, column);
        (basic[row], nonbasic[column]) = (nonbasic[column], basic[row]);
    }

    public void WriteSolution()
    {
        for (int column = 0; column < width; column++)
        {
            WriteVariable(nonbasic[column], reducedCosts[column]);
        }

        for (int row = 0; row < Height; row++)
        {
            WriteVariable(basic[row], 0);
        }
    }

    private static void Substitute(Span<double> target, ReadOnlySpan<double> source, int column)
    {
        double factor = target[column];
        target[column] = 0;
        RowOperations.AddMultiple(target, source, factor);
    }

    private bool IsProgramColumn(int variable) => variable < width;

    private void AddRow()
    {
        ScratchArray.EnsureLength(ref variables, width + Height + 1);
        ScratchArray.EnsureLength(ref basic, Height + 1);
        ScratchArray.EnsureLength(ref entries, (Height + 1) * width);
        var coefficients = program.Coefficients(Height);
        var target = Entries(Height);
        double activity = 0;
        for (int index = 0; index < width; index++)
        {
            target[index] = IsProgramColumn(nonbasic[index]) ? coefficients[nonbasic[index]] : 0;
            activity += coefficients[index] * variables[index].Value;
        }

        for (int row = 0; row < Height; row++)
        {
            if (IsProgramColumn(basic[row]))
            {
                RowOperations.AddMultiple(target, Entries(row), coefficients[basic[row]]);
            }
        }

        var bounds = program.Constraints[Height];
        variables[width + Height] = new Column(bounds.Lower, bounds.Upper, 0) { Value = activity };
        basic[Height] = width + Height;
        Height++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteVariable(int variable, double price)
    {
        if (IsProgramColumn(variable))
        {
            ref var column = ref program.Columns[variable];
            column.Value = variables[variable].Value;
            column.ReducedCost = price;
        }
        else
        {
            program.Constraints[variable - width].Dual = price;
        }
    }
}
