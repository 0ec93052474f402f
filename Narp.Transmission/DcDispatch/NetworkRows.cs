using Narp.Transmission.Dispatching;
using Narp.Transmission.Flow;
using Narp.Transmission.Grids;
using Narp.Transmission.Programs;

namespace Narp.Transmission.DcDispatch;

/// <summary>Writes a network's balances and limits as rows of a program whose columns are the offers.</summary>
internal sealed class NetworkRows
{
    private const int NoRow = -1;

    private readonly LinearProgram program;
    private readonly DcLoadFlow loadFlow;
    private readonly LimitTable table;
    private readonly double[] factors;
    private readonly int[] rowOfLimit;
    private Offers offers = new(0);

    public NetworkRows(LinearProgram program, Grid grid, Limits limits, DcLoadFlow loadFlow)
    {
        this.program = program;
        this.loadFlow = loadFlow;
        table = new LimitTable(grid, limits, loadFlow);
        factors = new double[grid.AreaCount];
        rowOfLimit = new int[table.Count];
    }

    public int BalanceCount { get; private set; }

    /// <summary>Adds a power balance for each island to a program that has no rows yet.</summary>
    public void Start(Offers problem)
    {
        offers = problem;
        Array.Fill(rowOfLimit, NoRow);
        var islands = loadFlow.Islands;
        for (int area = 0; area < islands.Length; area++)
        {
            if (islands[area] == area)
            {
                AddBalance(islands, area);
            }
        }

        BalanceCount = program.RowCount;
    }

    /// <summary>Adds a row for each violated limit that has none yet, or only for the worst of them.</summary>
    public void AddViolatedLimits(double[] injectionMw, double[] flowMw, bool worstOnly)
    {
        int worst = -1;
        double thresholdMw = program.Tolerance;
        for (int limit = 0; limit < rowOfLimit.Length; limit++)
        {
            double excessMw = table.ExcessMw(limit, injectionMw, flowMw);
            if (excessMw <= thresholdMw || rowOfLimit[limit] != NoRow)
            {
                continue;
            }

            if (worstOnly)
            {
                worst = limit;
                thresholdMw = excessMw;
            }
            else
            {
                AddLimit(limit);
            }
        }

        if (worst >= 0)
        {
            AddLimit(worst);
        }
    }

    public void RemoveFrom(int firstRow)
    {
        program.RemoveRowsFrom(firstRow);
        foreach (ref int row in rowOfLimit.AsSpan())
        {
            if (row >= firstRow)
            {
                row = NoRow;
            }
        }
    }

    /// <summary>Scales a row's largest factor up to at least 0.5. It is a power of two, so adds no round-off.</summary>
    private static double RowScale(double largestFactor)
    {
        if (largestFactor == 0)
        {
            return 1;
        }

        int doublings = Math.Max(0, -Math.ILogB(largestFactor) - 1);
        return Math.ScaleB(1, doublings);
    }

    private void AddBalance(ReadOnlySpan<int> islands, int island)
    {
        for (int area = 0; area < islands.Length; area++)
        {
            factors[area] = islands[area] == island ? 1 : 0;
        }

        AddRow(0, 0);
    }

    private void AddLimit(int limit)
    {
        table.GetFactors(limit, factors);
        var bounds = table.Bounds(limit);
        rowOfLimit[limit] = program.RowCount;
        AddRow(-bounds.ReverseMw, bounds.ForwardMw);
    }

    // Bounds the sum over areas of factor × injection. The needs are constants, so they move into the bounds.
    private void AddRow(double lowerMw, double upperMw)
    {
        double largestFactor = 0;
        double shiftMw = 0;
        for (int area = 0; area < factors.Length; area++)
        {
            largestFactor = double.MaxNative(largestFactor, Math.Abs(factors[area]));
            shiftMw += factors[area] * offers.NeedMw[area];
        }

        double scale = RowScale(largestFactor);
        var row = program.AddRow(scale * (lowerMw + shiftMw), scale * (upperMw + shiftMw));
        var all = offers.All;
        for (int index = 0; index < all.Length; index++)
        {
            row[index] = scale * all[index].Sign * factors[all[index].Area];
        }
    }
}
