using System.Runtime.InteropServices;
using Narp.Transmission.Arrays;
using Narp.Transmission.Flow;
using Narp.Transmission.Grids;
using Narp.Transmission.Programs;

namespace Narp.Transmission.DcDispatch;

/// <summary>
/// A dispatch over a DC network with one column for each area: its net export, at a convex cost. Like
/// <see cref="NetworkProgram"/>, it gains a row only for a limit that a solution violates.
/// </summary>
/// <remarks>An answer counts only if a load flow finds it within every limit. Failure proves nothing.</remarks>
internal sealed class AreaProgram
{
    public const int NoLimit = -1;

    /// <summary>
    /// Of the MW that could move. It is below what <see cref="Dispatching.Network"/> clears as round-off.
    /// </summary>
    private const double ToleranceShare = 1e-12;

    /// <summary>An answer may miss a row that it was solved for by this many tolerances.</summary>
    private const double AcceptedTolerances = 10;

    private readonly Grid grid;
    private readonly Limits limits;
    private readonly DcLoadFlow loadFlow;
    private readonly LimitTable table;
    private readonly CurveSimplex simplex;
    private readonly double[] factors;
    private readonly double[] columns;
    private readonly bool[] hasRow;
    private readonly bool[] hasFloorRow;
    private readonly List<int> limitOfRow = [];
    private SharedLevel? level;
    private double toleranceMw;

    public AreaProgram(Grid grid, Limits limits, DcLoadFlow loadFlow)
    {
        this.grid = grid;
        this.limits = limits;
        this.loadFlow = loadFlow;
        table = new LimitTable(grid, limits, loadFlow);
        columns = new double[grid.AreaCount + 1];
        factors = new double[columns.Length];
        Tableau = new CurveTableau(Curves, columns.Length);
        simplex = new CurveSimplex(Curves, Tableau);
        hasRow = new bool[table.Count];
        hasFloorRow = new bool[grid.AreaCount];
        InjectionMw = new double[grid.AreaCount];
        FlowMw = new double[grid.TieCount];
    }

    /// <summary>The caller gives it one for each area, in order, before each solve.</summary>
    public CostCurves Curves { get; } = new();

    /// <summary>Its variables are the areas, the shared level, and then the rows.</summary>
    public CurveTableau Tableau { get; }

    /// <summary>
    /// Before a solve, the exports that are preferred among equally cheap ones. After it, the answer.
    /// </summary>
    public double[] InjectionMw { get; }

    public double[] FlowMw { get; }

    /// <summary>For each row, its number in the <see cref="LimitTable"/>, or <see cref="NoLimit"/>.</summary>
    public IReadOnlyList<int> LimitOfRow => limitOfRow;

    /// <summary>By how much the last answer may be off.</summary>
    public double AcceptedMw => AcceptedTolerances * toleranceMw;

    private Span<double> AreaFactors => factors.AsSpan(0, grid.AreaCount);

    /// <param name="scaleMw">The most that could move.</param>
    /// <param name="shared">If given, the areas' columns are their exports less their parts of its level.</param>
    public bool TrySolve(double scaleMw, SharedLevel? shared = null)
    {
        toleranceMw = ToleranceShare * scaleMw;
        Start(shared);
        while (simplex.TrySolve(toleranceMw))
        {
            ReadAnswer();
            int rowCount = Tableau.Height;
            double worstMw = double.MaxNative(AddViolatedFloors(), AddViolatedLimits());
            if (Tableau.Height == rowCount)
            {
                return worstMw <= AcceptedMw && IsBalanced();
            }
        }

        return false;
    }

    private void Start(SharedLevel? shared)
    {
        level = shared;
        Curves.Start(0, mostPieces: 1);
        if (shared is not null)
        {
            Curves.Extend(shared.HighestMw, slope: 1);
        }

        InjectionMw.CopyTo(columns, 0);
        Tableau.Start(columns);
        Array.Clear(hasRow);
        Array.Clear(hasFloorRow);
        limitOfRow.Clear();
        AddBalances();
        foreach (var (limit, mw) in shared is null ? [] : CollectionsMarshal.AsSpan(shared.HeldLimits))
        {
            AddLimit(limit, mw, mw);
        }
    }

    private void ReadAnswer()
    {
        Tableau.GetColumns(columns);
        columns.AsSpan(0, grid.AreaCount).CopyTo(InjectionMw);
        if (level is not null)
        {
            RowOperations.AddMultiple(InjectionMw, level.Parts, columns[^1]);
        }

        loadFlow.GetFlows(InjectionMw, FlowMw);
    }

    private void AddBalances()
    {
        var islands = loadFlow.Islands;
        int last = loadFlow.IsOneIsland ? 0 : islands.Length - 1;
        for (int island = 0; island <= last; island++)
        {
            if (islands[island] != island)
            {
                continue;
            }

            for (int area = 0; area < islands.Length; area++)
            {
                factors[area] = islands[area] == island ? 1 : 0;
            }

            AddRow(NoLimit, 0, 0);
        }
    }

    private bool IsBalanced()
    {
        var islands = loadFlow.Islands;
        Array.Clear(factors);
        for (int area = 0; area < islands.Length; area++)
        {
            factors[islands[area]] += InjectionMw[area];
        }

        foreach (double sumMw in factors)
        {
            if (!(Math.Abs(sumMw) <= AcceptedMw))
            {
                return false;
            }
        }

        return true;
    }

    /// <inheritdoc cref="AddViolatedLimits"/>
    private double AddViolatedFloors()
    {
        double worstMw = 0;
        for (int area = 0; level is not null && area < grid.AreaCount; area++)
        {
            double excessMw = level.FloorMw[area] - InjectionMw[area];
            if (hasFloorRow[area])
            {
                worstMw = double.MaxNative(worstMw, excessMw);
            }
            else if (excessMw > toleranceMw)
            {
                hasFloorRow[area] = true;
                Array.Clear(factors);
                factors[area] = 1;
                AddRow(NoLimit, level.FloorMw[area], double.MaxValue);
            }
        }

        return worstMw;
    }

    /// <summary>Returns how far the worst of those that have a row already is exceeded.</summary>
    private double AddViolatedLimits()
    {
        double worstMw = 0;
        ReadOnlySpan<double> flowMw = FlowMw;
        var forwardMw = limits.ForwardMw.AsSpan(0, flowMw.Length);
        var reverseMw = limits.ReverseMw.AsSpan(0, flowMw.Length);
        for (int tie = 0; tie < flowMw.Length; tie++)
        {
            double excessMw = double.MaxNative(flowMw[tie] - forwardMw[tie], -flowMw[tie] - reverseMw[tie]);
            if (excessMw > toleranceMw)
            {
                worstMw = double.MaxNative(worstMw, AddIfNew(tie, excessMw));
            }
        }

        for (int limit = grid.TieCount; limits.HasSharedLimits && limit < hasRow.Length; limit++)
        {
            double excessMw = table.ExcessMw(limit, InjectionMw, FlowMw);
            if (excessMw > toleranceMw)
            {
                worstMw = double.MaxNative(worstMw, AddIfNew(limit, excessMw));
            }
        }

        return worstMw;
    }

    /// <summary>Returns the excess if the limit has a row already, and otherwise 0.</summary>
    private double AddIfNew(int limit, double excessMw)
    {
        if (hasRow[limit])
        {
            return excessMw;
        }

        var bounds = table.Bounds(limit);
        AddLimit(limit, -bounds.ReverseMw, bounds.ForwardMw);
        return 0;
    }

    private void AddLimit(int limit, double lowerMw, double upperMw)
    {
        hasRow[limit] = true;
        table.GetRawFactors(limit, AreaFactors);
        AddRow(limit, lowerMw, upperMw);
    }

    /// <summary>Takes the areas' factors as they stand.</summary>
    private void AddRow(int limit, double lowerMw, double upperMw)
    {
        factors[^1] = level?.FactorIn(AreaFactors) ?? 0;
        Tableau.AddRow(factors, lowerMw, upperMw);
        limitOfRow.Add(limit);
    }
}
