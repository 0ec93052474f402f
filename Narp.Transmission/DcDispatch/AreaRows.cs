using Narp.Transmission.Flow;
using Narp.Transmission.Grids;
using Narp.Transmission.Programs;

namespace Narp.Transmission.DcDispatch;

/// <summary>The rows of an <see cref="AreaProgram"/>: island balances, and limits that a solution violated.</summary>
internal sealed class AreaRows
{
    public const int NoLimit = -1;

    private readonly Limits limits;
    private readonly DcLoadFlow loadFlow;
    private readonly CurveTableau tableau;
    private readonly LimitTable table;

    /// <summary>The coefficients of the row being built: one for each area, then one for the shared level.</summary>
    private readonly double[] factors;
    private readonly bool[] hasRow;
    private readonly bool[] hasFloorRow;
    private readonly List<int> limitOfRow = [];
    private SharedLevel? level;
    private double toleranceMw;

    public AreaRows(Grid grid, Limits limits, DcLoadFlow loadFlow, CurveTableau tableau)
    {
        this.limits = limits;
        this.loadFlow = loadFlow;
        this.tableau = tableau;
        table = new LimitTable(grid, limits, loadFlow);
        factors = new double[grid.AreaCount + 1];
        hasRow = new bool[table.Count];
        hasFloorRow = new bool[grid.AreaCount];
    }

    /// <summary>For each row, its number in the <see cref="LimitTable"/>, or <see cref="NoLimit"/>.</summary>
    public IReadOnlyList<int> LimitOfRow => limitOfRow;

    private Span<double> AreaFactors => factors.AsSpan(..^1);

    /// <summary>Adds the initial rows to an empty tableau: the island balances, and any limits held fixed.</summary>
    /// <param name="allowedMw">By how much a limit may be exceeded without a row.</param>
    public void Start(SharedLevel? shared, double allowedMw)
    {
        level = shared;
        toleranceMw = allowedMw;
        Array.Clear(hasRow);
        Array.Clear(hasFloorRow);
        limitOfRow.Clear();
        AddBalances();
        for (int held = 0; held < shared?.HeldLimits.Count; held++)
        {
            var (limit, mw) = shared.HeldLimits[held];
            AddLimit(limit, mw, mw);
        }
    }

    /// <summary>Adds rows for newly violated limits. Returns the worst violation of a limit that had a row.</summary>
    public double AddViolated(double[] injectionMw, double[] flowMw)
    {
        double worstMw = level is null ? 0 : AddViolatedFloors(injectionMw, level.FloorMw);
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

        for (int limit = flowMw.Length; limits.HasSharedLimits && limit < hasRow.Length; limit++)
        {
            double excessMw = table.ExcessMw(limit, injectionMw, flowMw);
            if (excessMw > toleranceMw)
            {
                worstMw = double.MaxNative(worstMw, AddIfNew(limit, excessMw));
            }
        }

        return worstMw;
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

    private double AddViolatedFloors(double[] injectionMw, double[] floorMw)
    {
        double worstMw = 0;
        for (int area = 0; area < floorMw.Length; area++)
        {
            double excessMw = floorMw[area] - injectionMw[area];
            if (hasFloorRow[area])
            {
                worstMw = double.MaxNative(worstMw, excessMw);
            }
            else if (excessMw > toleranceMw)
            {
                hasFloorRow[area] = true;
                Array.Clear(factors);
                factors[area] = 1;
                AddRow(NoLimit, floorMw[area], double.MaxValue);
            }
        }

        return worstMw;
    }

    /// <summary>Adds the limit's row and returns 0; or, if it has a row already, returns the excess.</summary>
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

    /// <summary>Adds a row whose coefficients the caller has put in <see cref="AreaFactors"/>.</summary>
    private void AddRow(int limit, double lowerMw, double upperMw)
    {
        factors[^1] = level?.FactorIn(AreaFactors) ?? 0;
        tableau.AddRow(factors, lowerMw, upperMw);
        limitOfRow.Add(limit);
    }
}
