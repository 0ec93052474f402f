using Narp.Transmission.Dispatching;
using Narp.Transmission.Flow;
using Narp.Transmission.Grids;
using Narp.Transmission.Programs;

namespace Narp.Transmission.DcDispatch;

/// <summary>
/// Dispatch over a DC load flow. It tries the quick methods first: <see cref="AreaDispatch"/> without curtailment, then
/// the merit order, then <see cref="AreaDispatch"/> with curtailment. The last resort is <see cref="NetworkProgram"/>.
/// </summary>
internal sealed class DcNetwork : Network
{
    /// <summary>Round-off enters three times: in the shift factors, in merging them, and in the final flows.</summary>
    private const int RoundOffSources = 3;

    /// <summary>Above this round-off, shift factors that should be equal differ too much for an AreaProgram.</summary>
    private const double LargestRoundOffByArea = 1e-12;

    private readonly DcLoadFlow loadFlow;
    private readonly MeritOrder meritOrder;
    private readonly NetworkProgram program;
    private readonly AreaProgram areaProgram;
    private readonly AreaDispatch byArea;
    private readonly DcScreen screen;
    private readonly bool mergesOffers;

    public DcNetwork(Grid grid, Limits limits, SolverChoice choice)
        : base(grid, limits)
    {
        loadFlow = new DcLoadFlow(grid);
        meritOrder = new MeritOrder(grid.AreaCount);
        program = new NetworkProgram(grid, limits, loadFlow, choice);
        areaProgram = new AreaProgram(grid, limits, loadFlow);
        byArea = new AreaDispatch(grid.AreaCount, areaProgram);
        screen = new DcScreen(grid, limits, loadFlow, areaProgram);
        mergesOffers = choice.MergesOffers;
        screen.ClearHistory();
    }

    protected override double RoundOff => RoundOffSources * loadFlow.RoundOff;

    /// <remarks>Safe by the proof in <see cref="Limits.AllowAnyTransfer"/>, or by a feasible load flow.</remarks>
    public override bool PassesScreen(ReadOnlySpan<double> marginMw)
    {
        if (PrepareByArea())
        {
            return screen.Covers(marginMw);
        }

        return Grid.IsConnected && Limits.AllowAnyTransfer(marginMw, safetyMw: 0);
    }

    public override void ClearHistory() => screen.ClearHistory();

    public override void Dispose()
    {
        program.Dispose();
        base.Dispose();
    }

    protected override void Solve(Offers offers, bool sharesGeneration)
    {
        bool isByArea = PrepareByArea() && !sharesGeneration;
        if (isByArea && byArea.TryWithoutLoss(offers))
        {
            areaProgram.FlowMw.CopyTo(FlowMw, 0);
            return;
        }

        meritOrder.Dispatch(offers, loadFlow.Islands);
        offers.GetInjections(InjectionMw);
        loadFlow.GetFlows(InjectionMw, FlowMw);
        if (Limits.Allow(InjectionMw, FlowMw) && CorridorsAllow() && Limits.AllowFlowgates(FlowMw))
        {
            return;
        }

        IsOptimised = true;
        if (isByArea && byArea.TryWithLoss(offers))
        {
            areaProgram.FlowMw.CopyTo(FlowMw, 0);
            return;
        }

        program.MeetObjectives(offers, sharesGeneration);
        program.FlowMw.CopyTo(FlowMw, 0);
    }

    /// <summary>Sets the load flow's tie states, and returns whether an AreaProgram may be used with them.</summary>
    private bool PrepareByArea()
    {
        loadFlow.SetTieStates(Limits.TieStates);
        return mergesOffers && loadFlow.RoundOff <= LargestRoundOffByArea;
    }

    private bool CorridorsAllow()
    {
        for (int corridor = 0; Limits.HasSharedLimits && corridor < Grid.Corridors.Length; corridor++)
        {
            if (CorridorHeadroomMw(corridor) < 0)
            {
                return false;
            }
        }

        return true;
    }
}
