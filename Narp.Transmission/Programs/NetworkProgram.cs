namespace Narp.Transmission;

/// <summary>
/// A dispatch over a DC network as a linear program, with a column for each offer. It starts with the islands' balances
/// and gains a row only for a limit that a solution violates, so it stays small however large the network is.
/// </summary>
/// <remarks>
/// A caller may solve it again with bounds taken from the last answer. That answer can miss a row by the solver's tolerance,
/// so each row is widened to hold it. The next program then has a solution for certain.
/// </remarks>
internal sealed class NetworkProgram : IDisposable
{
    private readonly DcLoadFlow loadFlow;
    private readonly LimitTable table;
    private readonly SolverChoice choice;
    private readonly Redispatch redispatch;
    private readonly GlopSolver glop = new();
    private readonly NeedDistances distances;
    private readonly double[] factors;
    private readonly int[] rowOfLimit;
    private double[] lastAnswerMw = [];
    private Offers offers = new(0);
    private bool hasLastAnswer;
    private int balanceCount;

    public NetworkProgram(Grid grid, Limits limits, DcLoadFlow loadFlow, SolverChoice choice)
    {
        this.loadFlow = loadFlow;
        this.choice = choice;
        table = new LimitTable(grid, limits, loadFlow);
        redispatch = new Redispatch(Program);
        distances = new NeedDistances(grid);
        factors = new double[grid.AreaCount];
        rowOfLimit = new int[table.Count];
        InjectionMw = new double[grid.AreaCount];
        FlowMw = new double[grid.TieCount];
    }

    /// <summary>Its columns are the offers, and then one spare for a caller's own use.</summary>
    public LinearProgram Program { get; } = new();

    public double[] InjectionMw { get; }

    public double[] FlowMw { get; }

    /// <param name="isSolved">Whether what is taken of the offers is an earlier stage's answer.</param>
    public void Load(Offers problem, bool isSolved = false)
    {
        offers = problem;
        hasLastAnswer = isSolved;
        Program.Reset(offers.Count + 1, offers.ScaleMw());
        Array.Fill(rowOfLimit, -1);
        distances.Find(offers.NeedMw);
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
        KeepLastAnswer();
        bool byHand = true;
        redispatch.Start();
        do
        {
            byHand =
                byHand
                && Program.RowCount - balanceCount <= choice.MostRowsByHand
                && redispatch.TrySolve()
                && Program.Accept();
            if (!byHand && !(choice.UsesOrTools && glop.TrySolve(Program)))
            {
                throw new DispatchException("OR-Tools found no solution to a network program that must have one.");
            }

            for (int index = 0; index < offers.Count; index++)
            {
                offers.All[index].TakenMw = Program.Columns[index].Value;
            }

            offers.GetInjections(InjectionMw);
            loadFlow.GetFlows(InjectionMw, FlowMw);
        } while (AddViolatedLimits(worstOnly: byHand));

        hasLastAnswer = true;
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

    // The spare column is at its highest, where it allows the most.
    private void KeepLastAnswer()
    {
        Rows.Reserve(ref lastAnswerMw, Program.ColumnCount);
        for (int index = 0; index < offers.Count; index++)
        {
            lastAnswerMw[index] = Math.Clamp(
                offers.All[index].TakenMw,
                Program.Columns[index].Lower,
                Program.Columns[index].Upper
            );
        }

        lastAnswerMw[offers.Count] = Program.Columns[^1].Upper;
        for (int row = 0; hasLastAnswer && row < Program.RowCount; row++)
        {
            Program.Widen(row, lastAnswerMw);
        }
    }

    private void AddBalances()
    {
        var islands = loadFlow.Islands;
        for (int first = 0; first < islands.Length; first++)
        {
            if (islands[first] != first)
            {
                continue;
            }

            for (int area = 0; area < islands.Length; area++)
            {
                factors[area] = islands[area] == first ? 1 : 0;
            }

            AddRow(0, 0);
        }

        balanceCount = Program.RowCount;
    }

    private bool AddViolatedLimits(bool worstOnly)
    {
        int rows = Program.RowCount;
        int? worst = null;
        double mostMw = Program.Tolerance;
        for (int limit = 0; limit < rowOfLimit.Length; limit++)
        {
            double excessMw = table.ExcessMw(limit, InjectionMw, FlowMw);
            if (excessMw <= mostMw || rowOfLimit[limit] >= 0)
            {
                continue;
            }

            if (worstOnly)
            {
                worst = limit;
                mostMw = excessMw;
            }
            else
            {
                AddLimit(limit);
            }
        }

        if (worst is int index)
        {
            AddLimit(index);
        }

        return Program.RowCount > rows;
    }

    private void AddLimit(int limit)
    {
        table.GetFactors(limit, factors);
        var (forwardMw, reverseMw) = table.Bounds(limit);
        rowOfLimit[limit] = Program.RowCount;
        AddRow(-reverseMw, forwardMw);
        if (hasLastAnswer)
        {
            Program.Widen(Program.RowCount - 1, lastAnswerMw);
        }
    }

    // Bounds the sum over areas of factor × injection. A power of two scales a weak tie's row without round-off.
    private void AddRow(double lowerMw, double upperMw)
    {
        double largest = 0;
        double shiftMw = 0;
        for (int area = 0; area < factors.Length; area++)
        {
            largest = double.MaxNative(largest, Math.Abs(factors[area]));
            shiftMw += factors[area] * offers.NeedMw[area];
        }

        double scale = largest == 0 ? 1 : Math.ScaleB(1, Math.Max(0, -Math.ILogB(largest) - 1));
        var row = Program.AddRow(scale * (lowerMw + shiftMw), scale * (upperMw + shiftMw));
        var all = offers.All;
        for (int index = 0; index < all.Length; index++)
        {
            row[index] = scale * all[index].Sign * factors[all[index].Area];
        }
    }
}
