using Narp.Transmission.Arrays;
using Narp.Transmission.Flow;
using Narp.Transmission.Grids;
using Narp.Transmission.Programs;

namespace Narp.Transmission.DcDispatch;

/// <summary>
/// A dispatch over a DC network with one column for each area: its net export, at a convex cost. Like
/// <see cref="NetworkProgram"/>, it gains a row only for a limit that a solution violates.
/// </summary>
/// <remarks>A solution counts only if its load flow keeps every limit. Failure does not prove infeasibility.</remarks>
internal sealed class AreaProgram
{
    /// <summary>The tolerance, as a fraction of the MW scale. It is below what a network clears as round-off.</summary>
    private const double ToleranceShare = 1e-12;

    /// <summary>An answer may miss a row that it was solved for by this many tolerances.</summary>
    private const double AcceptedTolerances = 10;

    private readonly DcLoadFlow loadFlow;
    private readonly CurveSimplex simplex;
    private readonly double[] columns;
    private readonly double[] islandSumsMw;
    private double toleranceMw;

    public AreaProgram(Grid grid, Limits limits, DcLoadFlow loadFlow)
    {
        this.loadFlow = loadFlow;
        columns = new double[grid.AreaCount + 1];
        islandSumsMw = new double[grid.AreaCount];
        Tableau = new CurveTableau(Curves, columns.Length);
        Rows = new AreaRows(grid, limits, loadFlow, Tableau);
        simplex = new CurveSimplex(Curves, Tableau);
        InjectionMw = new double[grid.AreaCount];
        FlowMw = new double[grid.TieCount];
    }

    /// <summary>Before each solve, the caller fills this with one curve for each area, in order.</summary>
    public CostCurves Curves { get; } = new();

    /// <summary>Its variables are the areas, the shared level, and then the rows.</summary>
    public CurveTableau Tableau { get; }

    public AreaRows Rows { get; }

    /// <summary>Before a solve, the exports preferred among equally cheap ones. After it, the answer.</summary>
    public double[] InjectionMw { get; }

    public double[] FlowMw { get; }

    /// <summary>By how much the last answer may be off.</summary>
    public double AcceptedMw => AcceptedTolerances * toleranceMw;

    /// <param name="scaleMw">The most power that the dispatch could move, which sets the tolerance.</param>
    /// <param name="level">If given, it is minimised, and each area's column is its export less its part of it.</param>
    public bool TrySolve(double scaleMw, SharedLevel? level = null)
    {
        toleranceMw = ToleranceShare * scaleMw;
        Start(level);
        while (simplex.TrySolve(toleranceMw))
        {
            ReadAnswer(level);
            int rowCount = Tableau.Height;
            double worstMw = Rows.AddViolated(InjectionMw, FlowMw);
            if (Tableau.Height == rowCount)
            {
                return worstMw <= AcceptedMw && IsBalanced();
            }
        }

        return false;
    }

    private void Start(SharedLevel? level)
    {
        Curves.Start(0, mostPieces: 1);
        if (level is not null)
        {
            Curves.Extend(level.HighestMw, slope: 1);
        }

        InjectionMw.CopyTo(columns, 0);
        Tableau.Start(columns);
        Rows.Start(level, toleranceMw);
    }

    private void ReadAnswer(SharedLevel? level)
    {
        Tableau.GetColumns(columns);
        columns.AsSpan(0, InjectionMw.Length).CopyTo(InjectionMw);
        if (level is not null)
        {
            RowOperations.AddMultiple(InjectionMw, level.Parts, columns[^1]);
        }

        loadFlow.GetFlows(InjectionMw, FlowMw);
    }

    private bool IsBalanced()
    {
        var islands = loadFlow.Islands;
        Array.Clear(islandSumsMw);
        for (int area = 0; area < islands.Length; area++)
        {
            islandSumsMw[islands[area]] += InjectionMw[area];
        }

        foreach (double sumMw in islandSumsMw)
        {
            if (double.IsNaN(sumMw) || Math.Abs(sumMw) > AcceptedMw)
            {
                return false;
            }
        }

        return true;
    }
}
