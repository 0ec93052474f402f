using Narp.Transmission.Arrays;
using Narp.Transmission.Dispatching;
using Narp.Transmission.Flow;
using Narp.Transmission.Grids;
using Narp.Transmission.Programs;

namespace Narp.Transmission.DcDispatch;

/// <summary>
/// A dispatch over a DC network as a linear program, with a column for each offer. It starts with the islands' balances
/// and gains a row only for a limit that a solution violates, so it stays small however large the network is.
/// </summary>
/// <remarks>
/// <para>
/// Leaving rows out is safe because each solution is tried against every limit in a load flow. An optimum of some of
/// the rows that keeps all the others is an optimum of them all.
/// </para>
/// <para>
/// A caller may solve it again with bounds taken from the last answer. That answer can miss a row by the solver's
/// tolerance, so each row is widened to hold it. The next program then has a solution for certain.
/// </para>
/// </remarks>
internal sealed class NetworkProgram : IDisposable
{
    private readonly DcLoadFlow loadFlow;
    private readonly SolverChoice choice;
    private readonly NetworkRows rows;
    private readonly Redispatch redispatch;
    private readonly GlopSolver glop = new();
    private readonly NeedDistances distances;
    private double[] lastAnswerMw = [];
    private Offers offers = new(0);
    private bool hasLastAnswer;

    public NetworkProgram(Grid grid, Limits limits, DcLoadFlow loadFlow, SolverChoice choice)
    {
        this.loadFlow = loadFlow;
        this.choice = choice;
        rows = new NetworkRows(Program, grid, limits, loadFlow);
        redispatch = new Redispatch(Program);
        distances = new NeedDistances(grid);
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
        distances.Find(offers.NeedMw);
        for (int index = 0; index < offers.Count; index++)
        {
            ref var offer = ref offers.All[index];
            Program.Columns[index] = new Column(0, offer.LimitMw, offer.Cost) { Preference = distances[offer.Area] };
        }

        rows.Start(offers);
    }

    /// <summary>Solves the program as it stands, within all limits, and records what is taken of each offer.</summary>
    public void Solve()
    {
        KeepLastAnswer();
        WidenRowsFrom(0);
        redispatch.Start();
        bool isByHand = true;
        int solvedRows;
        do
        {
            solvedRows = Program.RowCount;
            isByHand = isByHand && TrySolveByHand();
            if (!isByHand)
            {
                SolveByOrTools();
            }

            ReadAnswer();

            // A further row is cheap by hand, and may settle the other limits. Each call to OR-Tools is dear.
            rows.AddViolatedLimits(InjectionMw, FlowMw, worstOnly: isByHand);
            WidenRowsFrom(solvedRows);
        } while (Program.RowCount > solvedRows);

        hasLastAnswer = true;
    }

    public void RemoveRowsFrom(int row) => rows.RemoveFrom(row);

    public void Dispose() => glop.Dispose();

    private bool TrySolveByHand()
    {
        if (Program.RowCount - rows.BalanceCount > choice.RowLimitByHand)
        {
            return false;
        }

        return redispatch.TrySolve() && Program.Accept();
    }

    private void SolveByOrTools()
    {
        if (!choice.UsesOrTools || !glop.TrySolve(Program))
        {
            throw new DispatchException("OR-Tools found no solution to a network program that must have one.");
        }
    }

    private void ReadAnswer()
    {
        for (int index = 0; index < offers.Count; index++)
        {
            offers.All[index].TakenMw = Program.Columns[index].Value;
        }

        offers.GetInjections(InjectionMw);
        loadFlow.GetFlows(InjectionMw, FlowMw);
    }

    private void KeepLastAnswer()
    {
        ScratchArray.EnsureLength(ref lastAnswerMw, Program.ColumnCount);
        for (int index = 0; index < offers.Count; index++)
        {
            ref var column = ref Program.Columns[index];
            lastAnswerMw[index] = Math.Clamp(offers.All[index].TakenMw, column.Lower, column.Upper);
        }

        // The spare column is at its highest, where it allows the most.
        lastAnswerMw[offers.Count] = Program.Columns[^1].Upper;
    }

    private void WidenRowsFrom(int firstRow)
    {
        if (!hasLastAnswer)
        {
            return;
        }

        for (int row = firstRow; row < Program.RowCount; row++)
        {
            Program.Widen(row, lastAnswerMw);
        }
    }
}
