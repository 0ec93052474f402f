using Narp.Transmission.Dispatching;
using Narp.Transmission.Flow;
using Narp.Transmission.Grids;
using Narp.Transmission.Programs;

namespace Narp.Transmission.DcDispatch;

/// <summary>
/// Dispatch over a DC load flow. It tries the programs by area without any loss, then the merit order, then the
/// programs by area with a loss. What they cannot settle goes to programs with a column for each offer.
/// </summary>
internal sealed class DcNetwork : Network
{
    /// <summary>A program's factors, their merging and the final flows may each be off by the round-off.</summary>
    private const int RoundOffSources = 3;

    /// <summary>Beyond this, the factors of areas that are alike differ too much for a program by area.</summary>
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
        screen.Forget();
    }

    protected override double RoundOff => RoundOffSources * loadFlow.RoundOff;

    /// <remarks>
    /// Safe by the proof in <see cref="Limits.AllowAnyTransfer"/>, or because a load flow shows a way.
    /// </remarks>
    public override bool PassesScreen(ReadOnlySpan<double> marginMw)
    {
        if (PrepareByArea())
        {
            return screen.Finds(marginMw);
        }

        return Grid.IsConnected && Limits.AllowAnyTransfer(marginMw, safetyMw: 0);
    }

    public override void ClearHistory() => screen.Forget();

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

    /// <summary>Sets the load flow's ties, and returns whether the programs by area may be used with them.</summary>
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
