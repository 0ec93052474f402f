using System.Numerics;

namespace Narp.Transmission.Programs;

/// <summary>
/// Solves with OR-Tools' GLOP. A model is kept for each size of program and reset before each solve, so that the choice
/// among equal optima depends on the program alone and not on what the thread solved before. The native library is
/// loaded by the first solve, while the other threads go on with their years.
/// </summary>
internal sealed class GlopSolver : IDisposable
{
    /// <summary>Models hold native memory. At this many, all are dropped.</summary>
    private const int ModelLimit = 32;

    // Sizes are rounded up so that programs share models: to eighths of a power of two, or at least to these steps.
    private const int SizesPerPowerOfTwo = 8;
    private const int SmallestColumnStep = 4;
    private const int SmallestRowStep = 2;

    // The program checks each answer itself. The limit on iterations ends a solve that cycles.
    private const string Common =
        "use_preprocessing:false primal_feasibility_tolerance:1e-10 dual_feasibility_tolerance:1e-9 "
        + "change_status_to_imprecise:false max_number_of_iterations:100000 ";

    private const string Dual = Common + "use_dual_simplex:true use_scaling:false ";
    private const string Primal = Common + "use_dual_simplex:false use_scaling:false ";
    private const string Scaled = Common + "use_dual_simplex:false use_scaling:true ";

    // Weak ties give coefficients below GLOP's usual smallest pivot. If one is needed, GLOP reports infeasibility.
    private const string SafePivots = "minimum_acceptable_pivot:1e-6";
    private const string SmallPivots = "minimum_acceptable_pivot:1e-13";

    // A feasible region that is nearly a single point can seem empty to GLOP, so later attempts relax the rows.
    private static readonly GlopAttempt[] Attempts =
    [
        new(Dual + SafePivots, 0),
        .. AllWays(slack: 1),
        .. AllWays(slack: 30),
        .. AllWays(slack: 1000),
    ];

    private readonly Dictionary<(int Columns, int Rows), GlopModel> models = [];

    public bool TrySolve(LinearProgram program)
    {
        int columns = RoundUp(program.ColumnCount, SmallestColumnStep);
        int rows = RoundUp(program.RowCount, SmallestRowStep);
        var model = ModelFor(columns, rows);
        foreach (var attempt in Attempts)
        {
            if (model.TrySolve(program, attempt) && program.Accept(attempt.Slack))
            {
                return true;
            }
        }

        return false;
    }

    public void Dispose() => DropModels();

    private static GlopAttempt[] AllWays(double slack) =>
        [
            new(Dual + SafePivots, slack),
            new(Primal + SafePivots, slack),
            new(Scaled + SafePivots, slack),
            new(Dual + SmallPivots, slack),
            new(Primal + SmallPivots, slack),
            new(Scaled + SmallPivots, slack),
        ];

    private static int RoundUp(int count, int smallestStep)
    {
        int powerOfTwo = (int)BitOperations.RoundUpToPowerOf2((uint)count);
        int step = Math.Max(smallestStep, powerOfTwo / SizesPerPowerOfTwo);
        return (count + step - 1) / step * step;
    }

    private GlopModel ModelFor(int columns, int rows)
    {
        if (models.TryGetValue((columns, rows), out var model))
        {
            return model;
        }

        if (models.Count == ModelLimit)
        {
            DropModels();
        }

        model = new GlopModel(columns, rows);
        models[(columns, rows)] = model;
        return model;
    }

    private void DropModels()
    {
        foreach (var model in models.Values)
        {
            model.Dispose();
        }

        models.Clear();
    }
}
