using Narp.Transmission.Dispatching;
using Narp.Transmission.Flow;
using Narp.Transmission.Grids;
using Narp.Transmission.Programs;

namespace Narp.Transmission.DcDispatch;

/// <summary>
/// A dispatch over a DC network, with a column for each offer. It starts with the islands' balances and gains a row
/// only for a limit that a solution violates, so it stays small however large the network is.
/// </summary>
/// <remarks>
/// Leaving rows out is safe because each solution is checked against every limit in a load flow. An optimum of the
/// relaxed program that satisfies the omitted limits is also an optimum of the full program.
/// </remarks>
internal sealed class NetworkProgram : OfferProgram
{
    private readonly DcLoadFlow loadFlow;
    private readonly int builtInRowLimit;
    private readonly NetworkRows rows;
    private readonly NeedDistances distances;

    public NetworkProgram(Grid grid, Limits limits, DcLoadFlow loadFlow, SolverChoice choice)
        : base(choice)
    {
        this.loadFlow = loadFlow;
        builtInRowLimit = choice.BuiltInRowLimit;
        rows = new NetworkRows(Program, grid, limits, loadFlow);
        distances = new NeedDistances(grid);
        InjectionMw = new double[grid.AreaCount];
        FlowMw = new double[grid.TieCount];
    }

    public double[] InjectionMw { get; }

    public double[] FlowMw { get; }

    protected override bool SuitsBuiltIn => Program.RowCount - rows.BalanceCount <= builtInRowLimit;

    public override void RemoveRowsFrom(int row) => rows.RemoveFrom(row);

    protected override void AddNetwork()
    {
        distances.Find(Offers.NeedMw);
        for (int index = 0; index < Offers.Count; index++)
        {
            Program.Columns[index].Preference = distances[Offers.All[index].Area];
        }

        rows.Start(Offers);
    }

    protected override void ReadAnswer(bool isBuiltIn)
    {
        Offers.GetInjections(InjectionMw);
        loadFlow.GetFlows(InjectionMw, FlowMw);

        // The built-in simplex adds a row cheaply, and the worst limit's row may cure the other violations too. Each
        // call to OR-Tools is expensive, so it gets all the violated limits at once.
        rows.AddViolatedLimits(InjectionMw, FlowMw, worstOnly: isBuiltIn);
    }
}
