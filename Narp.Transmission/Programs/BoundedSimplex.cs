using System.Runtime.CompilerServices;

namespace Narp.Transmission.Programs;

/// <summary>
/// Solves a linear program with only a few rows: choose the columns x to minimise cost · x, with each column between
/// finite bounds, and each row's activity a · x between bounds of which either may be infinite.
/// </summary>
/// <remarks>
/// <para>
/// The method is the dual simplex with bound flipping, on a dense <see cref="Tableau"/>. Every column starts at its
/// cheaper bound, which is optimal if the rows are ignored. Each step corrects the most violated row at least cost.
/// That keeps the solution dual feasible, so the first point that violates no row is an optimum.
/// </para>
/// <para>
/// OR-Tools solves the same programs, but most have one to five rows and end in a few steps. Passing such a program to
/// GLOP costs far more than solving it here, and a run that never needs GLOP never loads its native library.
/// <see cref="CurveSimplex"/> could solve them too, but takes a fifth longer on a stressed mesh. It also ignores
/// <see cref="Column.Preference"/>, and so picks other flows among equal optima, which changes the ties that bind.
/// </para>
/// <para>
/// It has no guard against cycling or round-off. That is safe because it may give up, and because callers check each
/// answer with <see cref="LinearProgram.Accept"/>. In either case they turn to <see cref="GlopSolver"/>.
/// </para>
/// </remarks>
internal sealed class BoundedSimplex(LinearProgram program)
{
    /// <summary>A smaller entry of the tableau, or difference between two, is round-off.</summary>
    private const double SmallestEffect = 1e-9;

    /// <summary>In the ratio test, columns whose ratios are this close count as equally cheap.</summary>
    private const double RatioTolerance = 1e-12;

    /// <summary>A row usually takes one or two steps. Many more suggest a cycle.</summary>
    private const int StepLimitPerRow = 8;

    private readonly Tableau tableau = new(program);

    /// <summary>Call after the program's columns change, or a row that is already in the tableau changes.</summary>
    public void Start() => tableau.Start();

    /// <summary>Solves with any rows added since the last call, and writes the solution to the program.</summary>
    /// <returns>False, with nothing written, if the program is infeasible, has no rows or takes too long.</returns>
    public bool TrySolve()
    {
        tableau.AddNewRows();
        for (int step = 0; step < StepLimitPerRow * tableau.Height; step++)
        {
            int row = WorstRow();
            if (row < 0)
            {
                tableau.WriteSolution();
                return true;
            }

            if (!TryRelieve(row))
            {
                return false;
            }
        }

        return false;
    }

    /// <summary>The change that would bring the row's basic variable within its bounds.</summary>
    private double Violation(int row)
    {
        ref var variable = ref tableau.Basic(row);
        double nearest = double.MinNative(double.MaxNative(variable.Value, variable.Lower), variable.Upper);
        return nearest - variable.Value;
    }

    /// <summary>The row with the largest violation, or -1 if none has any.</summary>
    private int WorstRow()
    {
        int worst = -1;
        double largest = program.Tolerance;
        for (int row = 0; row < tableau.Height; row++)
        {
            double violation = Math.Abs(Violation(row));
            if (violation > largest)
            {
                worst = row;
                largest = violation;
            }
        }

        return worst;
    }

    // Columns flip to their other bound, cheapest first, until one can remove the remaining violation and turns basic.
    private bool TryRelieve(int row)
    {
        ref var leaving = ref tableau.Basic(row);
        double direction = Math.Sign(Violation(row));
        double target = direction > 0 ? leaving.Lower : leaving.Upper;
        while (true)
        {
            int column = CheapestColumn(row, direction);
            if (column < 0)
            {
                return false;
            }

            ref var entering = ref tableau.Nonbasic(column);
            double effect = tableau.Entries(row)[column];
            double move = (target - leaving.Value) / effect;
            double end = move > 0 ? entering.Upper : entering.Lower;
            double overshoot = Math.Abs(move) - Math.Abs(end - entering.Value);
            if (overshoot * Math.Abs(effect) <= program.Tolerance)
            {
                tableau.Move(column, entering.Value + move);
                leaving.Value = target;
                tableau.Pivot(row, column);
                return true;
            }

            tableau.Move(column, end);
        }
    }

    /// <summary>The column that moves the row in this direction at least cost, or -1 if none can move it.</summary>
    private int CheapestColumn(int row, double direction)
    {
        var entries = tableau.Entries(row);
        int best = -1;
        double bestRatio = double.PositiveInfinity;
        double bestEffect = 0;
        for (int column = 0; column < entries.Length; column++)
        {
            double effect = Math.Abs(entries[column]);
            if (effect < SmallestEffect || IsUsedUp(column, entries[column] * direction > 0))
            {
                continue;
            }

            double ratio = Math.Abs(tableau.ReducedCost(column)) / effect;
            bool isCheaper = ratio < bestRatio - RatioTolerance;
            bool isAsCheap = ratio <= bestRatio + RatioTolerance;
            if (isCheaper || (isAsCheap && IsPreferred(column, best, effect - bestEffect)))
            {
                best = column;
                bestRatio = ratio;
                bestEffect = effect;
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsUsedUp(int column, bool mustRise)
    {
        ref var variable = ref tableau.Nonbasic(column);
        return variable.Value == (mustRise ? variable.Upper : variable.Lower);
    }

    // Of two equally cheap columns, the one with the larger effect makes the safer pivot.
    private bool IsPreferred(int column, int other, double extraEffect)
    {
        if (Math.Abs(extraEffect) > SmallestEffect)
        {
            return extraEffect > 0;
        }

        return tableau.Nonbasic(column).Preference < tableau.Nonbasic(other).Preference;
    }
}
