namespace Narp.Transmission;

/// <summary>
/// A dispatch over a DC network as a linear program, with a column for each offer. It starts with the islands' balances
/// and gains a row only for a limit that a solution violates, so it stays small however large the network is.
/// </summary>
internal sealed class NetworkProgram : IDisposable
{
    /// <summary>The rows beyond the balances that are still quicker to settle by hand than to send to OR-Tools.</summary>
    public const int FewRows = 4;

    private const double ToleranceMw = 1e-8;

    private readonly Grid grid;
    private readonly Limits limits;
    private readonly DcLoadFlow loadFlow;
    private readonly Redispatch redispatch;
    private readonly GlopSolver glop = new();
    private readonly double[] factors;
    private readonly int[] distances;
    private readonly int[] queue;

    // Limits are numbered: ties, then areas, then corridors.
    private readonly int[] rowOfLimit;
    private Offers offers = new(0);
    private int balanceCount;

    public NetworkProgram(Grid grid, Limits limits, DcLoadFlow loadFlow)
    {
        (this.grid, this.limits, this.loadFlow) = (grid, limits, loadFlow);
        redispatch = new Redispatch(Program);
        (factors, distances, queue) = (new double[grid.AreaCount], new int[grid.AreaCount], new int[grid.AreaCount]);
        rowOfLimit = new int[grid.TieCount + grid.AreaCount + grid.Corridors.Length];
        (InjectionMw, FlowMw) = (new double[grid.AreaCount], new double[grid.TieCount]);
    }

    /// <summary>Its columns are the offers, and then one spare for a caller's own use.</summary>
    public LinearProgram Program { get; } = new();

    public double[] InjectionMw { get; }

    public double[] FlowMw { get; }

    /// <summary>Tests lower this to send every program to OR-Tools.</summary>
    public int MostRowsByHand { get; set; } = FewRows;

    public void Load(Offers problem)
    {
        offers = problem;
        Program.Reset(offers.Count + 1);
        Array.Fill(rowOfLimit, -1);
        FindDistancesFromNeed();
        for (int index = 0; index < offers.Count; index++)
        {
            ref var offer = ref offers.All[index];
            Program.Columns[index] = new Column(0, offer.LimitMw, offer.Cost) { Preference = distances[offer.Area] };
        }

        AddBalances();
    }

    /// <summary>Solves the program as it stands, within all limits, and records what is taken of each offer.</summary>
    public void Solve()
    {
        bool byHand = true;
        redispatch.Start();
        do
        {
            byHand = byHand && Program.RowCount - balanceCount <= MostRowsByHand && redispatch.TrySolve();
            if (!byHand)
            {
                glop.Solve(Program);
            }

            for (int index = 0; index < offers.Count; index++)
            {
                offers.All[index].TakenMw = Math.Clamp(Program.Columns[index].Value, 0, offers.All[index].LimitMw);
            }

            offers.GetInjections(InjectionMw);
            loadFlow.GetFlows(InjectionMw, FlowMw);
        }
        while (AddViolatedLimits(worstOnly: byHand));
    }

    public void RemoveRowsFrom(int row)
    {
        Program.RemoveRowsFrom(row);
        foreach (ref int index in rowOfLimit.AsSpan())
        {
            index = index >= row ? -1 : index;
        }
    }

    public void Dispose() => glop.Dispose();

    // Help from nearby loads the fewest ties, so fewer limits come into play.
    private void FindDistancesFromNeed()
    {
        int count = 0;
        for (int area = 0; area < distances.Length; area++)
        {
            distances[area] = offers.NeedMw[area] > 0 ? 0 : int.MaxValue;
            if (distances[area] == 0)
            {
                queue[count++] = area;
            }
        }

        for (int head = 0; head < count; head++)
        {
            foreach (int tie in grid.TiesAt[queue[head]])
            {
                int neighbour = grid.OtherEnd(tie, queue[head]);
                if (distances[neighbour] == int.MaxValue)
                {
                    distances[neighbour] = distances[queue[head]] + 1;
                    queue[count++] = neighbour;
                }
            }
        }
    }

    private void AddBalances()
    {
        var islands = loadFlow.Islands;
        for (int first = 0; first < islands.Length; first++)
        {
            if (islands[first] == first)
            {
                for (int area = 0; area < islands.Length; area++)
                {
                    factors[area] = islands[area] == first ? 1 : 0;
                }

                AddRow(0, 0);
            }
        }

        balanceCount = Program.RowCount;
    }

    private bool AddViolatedLimits(bool worstOnly)
    {
        int rows = Program.RowCount, worst = -1;
        double most = ToleranceMw;
        for (int limit = 0; limit < rowOfLimit.Length; limit++)
        {
            var (value, forward, reverse) = Measure(limit);
            double excess = double.MaxNative(value - forward, -value - reverse);
            if (excess > most && rowOfLimit[limit] < 0)
            {
                if (worstOnly)
                {
                    (worst, most) = (limit, excess);
                }
                else
                {
                    AddLimit(limit);
                }
            }
        }

        if (worst >= 0)
        {
            AddLimit(worst);
        }

        return Program.RowCount > rows;
    }

    private (double ValueMw, double ForwardMw, double ReverseMw) Measure(int limit)
    {
        int area = limit - grid.TieCount, corridor = area - grid.AreaCount;
        if (corridor < 0)
        {
            return area < 0
                ? (FlowMw[limit], limits.ForwardMw[limit], limits.ReverseMw[limit])
                : (InjectionMw[area], limits.ExportMw[area], limits.ImportMw[area]);
        }

        double forward = limits.CorridorForwardMw[corridor], reverse = limits.CorridorReverseMw[corridor];
        bool unlimited = double.IsInfinity(forward) && double.IsInfinity(reverse);
        return (unlimited ? 0 : grid.CorridorFlowMw(grid.Corridors[corridor], FlowMw), forward, reverse);
    }

    private void AddLimit(int limit)
    {
        int area = limit - grid.TieCount, corridor = area - grid.AreaCount;
        Array.Clear(factors);
        if (area < 0)
        {
            loadFlow.AddShiftFactors(limit, 1, factors);
        }
        else if (corridor < 0)
        {
            factors[area] = 1;
        }
        else
        {
            foreach (int tie in grid.Corridors[corridor].Ties)
            {
                loadFlow.AddShiftFactors(tie, grid.From[tie] == grid.Corridors[corridor].From ? 1 : -1, factors);
            }
        }

        var (_, forward, reverse) = Measure(limit);
        rowOfLimit[limit] = Program.RowCount;
        AddRow(-reverse, forward);
    }

    // Bounds the sum over areas of factor × injection.
    private void AddRow(double lower, double upper)
    {
        double shift = 0;
        for (int area = 0; area < factors.Length; area++)
        {
            factors[area] = Math.Abs(factors[area]) < 1e-13 ? 0 : factors[area];
            shift += factors[area] * offers.NeedMw[area];
        }

        var row = Program.AddRow(lower + shift, upper + shift);
        var all = offers.All;
        for (int index = 0; index < all.Length; index++)
        {
            row[index] = all[index].Sign * factors[all[index].Area];
        }
    }
}
