using Google.OrTools.LinearSolver;

namespace Narp.Transmission;

/// <summary>
/// Solves with OR-Tools' GLOP. A model is kept for each size of program and reset before each solve, so that the choice
/// among equal optima depends on the program alone and not on what the thread solved before. The native library is
/// loaded by the first solve, while the other threads go on with their years.
/// </summary>
internal sealed class GlopSolver : IDisposable
{
    private const int MostModels = 32;
    private const double RoundOffMw = 1e-7;

    private readonly Dictionary<(int Columns, int Rows), Model> models = [];

    public void Solve(LinearProgram program)
    {
        var model = ModelFor(RoundUp(program.ColumnCount, 4), RoundUp(program.RowCount, 2));

        // Bounds taken from an earlier solution can miss by round-off.
        if (!model.TrySolve(program, 0) && !model.TrySolve(program, RoundOffMw))
        {
            throw new InvalidOperationException("OR-Tools found no solution to a network program that must have one.");
        }
    }

    public void Dispose()
    {
        foreach (var model in models.Values)
        {
            model.Dispose();
        }

        models.Clear();
    }

    private static int RoundUp(int count, int smallestStep)
    {
        int step = Math.Max(smallestStep, (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)count) / 8);
        return (count + step - 1) / step * step;
    }

    private Model ModelFor(int columns, int rows)
    {
        if (!models.TryGetValue((columns, rows), out var model))
        {
            if (models.Count == MostModels)
            {
                Dispose();
            }

            models[(columns, rows)] = model = new Model(columns, rows);
        }

        return model;
    }

    private sealed class Model : IDisposable
    {
        private readonly Solver solver = new("narp", Solver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
        private readonly Variable[] variables;
        private readonly Constraint[] constraints;
        private readonly Objective objective;
        private readonly double[] coefficients;

        public Model(int columns, int rows)
        {
            solver.SetSolverSpecificParametersAsString("use_preprocessing:false use_dual_simplex:true use_scaling:false");
            variables = [.. Enumerable.Range(0, columns).Select(_ => solver.MakeNumVar(0, 0, ""))];
            constraints = [.. Enumerable.Range(0, rows).Select(_ => solver.MakeConstraint(0, 0))];
            objective = solver.Objective();
            coefficients = new double[columns * rows];
        }

        public bool TrySolve(LinearProgram program, double slack)
        {
            solver.Reset();
            for (int column = 0; column < variables.Length; column++)
            {
                var bounds = column < program.ColumnCount ? program.Columns[column] : default;
                variables[column].SetBounds(bounds.Lower, bounds.Upper);
                objective.SetCoefficient(variables[column], bounds.Cost);
            }

            for (int row = 0; row < constraints.Length; row++)
            {
                var bounds = row < program.RowCount ? program.Constraints[row] : default;
                constraints[row].SetBounds(bounds.Lower - slack, bounds.Upper + slack);
                SetCoefficients(row, row < program.RowCount ? program.Coefficients(row) : []);
            }

            if (solver.Solve() != Solver.ResultStatus.OPTIMAL)
            {
                return false;
            }

            ReadSolution(program);
            return true;
        }

        public void Dispose() => solver.Dispose();

        private void SetCoefficients(int row, ReadOnlySpan<double> values)
        {
            var current = coefficients.AsSpan(row * variables.Length, variables.Length);
            for (int column = 0; column < current.Length; column++)
            {
                double value = column < values.Length ? values[column] : 0;
                if (current[column] != value)
                {
                    constraints[row].SetCoefficient(variables[column], current[column] = value);
                }
            }
        }

        private void ReadSolution(LinearProgram program)
        {
            for (int index = 0; index < program.ColumnCount; index++)
            {
                ref var column = ref program.Columns[index];
                column.Value = variables[index].SolutionValue();
                column.ReducedCost = variables[index].ReducedCost();
            }

            for (int row = 0; row < program.RowCount; row++)
            {
                program.Constraints[row].Dual = constraints[row].DualValue();
            }
        }
    }
}
