using System.Runtime.InteropServices;
using Google.OrTools.LinearSolver;

namespace Narp.Transmission.Programs;

/// <summary>A reusable OR-Tools model of fixed size, which can hold any program of that size or smaller.</summary>
internal sealed class GlopModel : IDisposable
{
    private const string LibraryName = "google-ortools-native";

    private static readonly bool IsLoaded = NativeLibrary.TryLoad(LibraryName, typeof(Solver).Assembly, null, out _);

    private readonly Solver solver = NewSolver();
    private readonly Variable[] variables;
    private readonly Constraint[] constraints;
    private readonly Objective objective;
    private readonly double[] coefficients;
    private string parameters = "";

    public GlopModel(int columns, int rows)
    {
        variables = [.. Enumerable.Range(0, columns).Select(_ => solver.MakeNumVar(0, 0, ""))];
        constraints = [.. Enumerable.Range(0, rows).Select(_ => solver.MakeConstraint(0, 0))];
        objective = solver.Objective();
        coefficients = new double[columns * rows];
    }

    public bool TrySolve(LinearProgram program, GlopAttempt attempt)
    {
        solver.Reset();
        if (parameters != attempt.Parameters)
        {
            parameters = attempt.Parameters;
            solver.SetSolverSpecificParametersAsString(parameters);
        }

        SetColumns(program);
        SetRows(program, attempt.Slack * program.Tolerance);
        if (solver.Solve() != Solver.ResultStatus.OPTIMAL)
        {
            return false;
        }

        ReadSolution(program);
        return true;
    }

    public void Dispose() => solver.Dispose();

    // Without this check, a missing library fails in OR-Tools' type initializers, which can end the thread silently.
    private static Solver NewSolver()
    {
        if (!IsLoaded)
        {
            throw new DllNotFoundException($"OR-Tools' native library, {LibraryName}, cannot be loaded.");
        }

        return new Solver("narp", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
    }

    // GLOP's tolerances are absolute, so it is given amounts in the program's own unit. Unused columns are fixed at 0.
    private void SetColumns(LinearProgram program)
    {
        for (int index = 0; index < variables.Length; index++)
        {
            var column = index < program.ColumnCount ? program.Columns[index] : default;
            variables[index].SetBounds(column.Lower / program.Unit, column.Upper / program.Unit);
            objective.SetCoefficient(variables[index], column.Cost);
        }
    }

    private void SetRows(LinearProgram program, double slack)
    {
        for (int row = 0; row < constraints.Length; row++)
        {
            bool isUsed = row < program.RowCount;
            var bounds = isUsed ? program.Constraints[row] : default;
            constraints[row].SetBounds((bounds.Lower - slack) / program.Unit, (bounds.Upper + slack) / program.Unit);
            SetCoefficients(row, isUsed ? program.Coefficients(row) : []);
        }
    }

    // The model keeps its coefficients from one solve to the next, so only those that differ need a native call.
    private void SetCoefficients(int row, ReadOnlySpan<double> values)
    {
        var current = coefficients.AsSpan(row * variables.Length, variables.Length);
        for (int column = 0; column < current.Length; column++)
        {
            double value = column < values.Length ? values[column] : 0;
            if (current[column] != value)
            {
                current[column] = value;
                constraints[row].SetCoefficient(variables[column], value);
            }
        }
    }

    private void ReadSolution(LinearProgram program)
    {
        for (int index = 0; index < program.ColumnCount; index++)
        {
            ref var column = ref program.Columns[index];
            column.Value = variables[index].SolutionValue() * program.Unit;
            column.ReducedCost = variables[index].ReducedCost();
        }

        for (int row = 0; row < program.RowCount; row++)
        {
            program.Constraints[row].Dual = constraints[row].DualValue();
        }
    }
}
