using Narp.Transmission.Dispatching;
using Narp.Transmission.Flow;
using Narp.Transmission.Grids;
using Narp.Transmission.Programs;

namespace Narp.Transmission.DcDispatch;

/// <summary>
/// Dispatch over a DC load flow. The merit order is tried first. If it breaks a limit, the aims are met one after
/// another (least curtailment, a fair split, cheapest reserves, most charging), since a loop flow can lever any finite
/// cost.
/// </summary>
internal sealed class DcNetwork : Network
{
    /// <summary>A weak tie can lever the solver's tolerance up to about this share of a step's curtailment.</summary>
    private const double NoiseShare = 1e-7;

    /// <summary>A program's factors, their merging and the final flows may each be off by the round-off.</summary>
    private const int RoundOffSources = 3;

    /// <summary>Beyond this, the factors of areas that are alike differ too much for a program by area.</summary>
    private const double LargestRoundOffByArea = 1e-12;

    private readonly DcLoadFlow loadFlow;
    private readonly MeritOrder meritOrder;
    private readonly NetworkProgram program;
    private readonly FairProgram fairness;
    private readonly AreaProgram areaProgram;
    private readonly AreaDispatch byArea;
    private readonly HelpSearch help;
    private readonly bool mergesOffers;
    private bool isOptimised;

    public DcNetwork(Grid grid, Limits limits, SolverChoice choice)
        : base(grid, limits)
    {
        loadFlow = new DcLoadFlow(grid);
        meritOrder = new MeritOrder(grid.AreaCount);
        program = new NetworkProgram(grid, limits, loadFlow, choice);
        fairness = new FairProgram(program);
        areaProgram = new AreaProgram(grid, limits, loadFlow);
        byArea = new AreaDispatch(grid.AreaCount, areaProgram);
        help = new HelpSearch(grid, limits, loadFlow, areaProgram);
        mergesOffers = choice.MergesOffers;
        help.Forget();
    }

    protected override double RoundOff => RoundOffSources * loadFlow.RoundOff;

    /// <remarks>
    /// Safe by the proof in <see cref="Limits.AllowAnyTransfer"/>, or because a load flow shows a way.
    /// </remarks>
    public override bool PlainlyServes(ReadOnlySpan<double> marginMw)
    {
        if (PrepareByArea())
        {
            return help.Finds(marginMw);
        }

        return Grid.IsConnected && Limits.AllowAnyTransfer(marginMw, safetyMw: 0);
    }

    public override void StartYear() => help.Forget();

    public override void Dispose()
    {
        program.Dispose();
        base.Dispose();
    }

    protected override void Solve(Offers offers, bool sharesGeneration)
    {
        isOptimised = false;
        bool isByArea = PrepareByArea() && !sharesGeneration;
        if (isByArea && byArea.TryWithoutLoss(offers))
        {
            areaProgram.FlowMw.CopyTo(FlowMw, 0);
            return;
        }

        meritOrder.Dispatch(offers, loadFlow.Islands);
        offers.GetInjections(InjectionMw);
        loadFlow.GetFlows(InjectionMw, FlowMw);
        if (Limits.Allow(InjectionMw, FlowMw) && CorridorsAllow())
        {
            return;
        }

        isOptimised = true;
        if (isByArea && byArea.TryWithLoss(offers))
        {
            areaProgram.FlowMw.CopyTo(FlowMw, 0);
            return;
        }

        Optimise(offers, sharesGeneration);
        program.FlowMw.CopyTo(FlowMw, 0);
    }

    // Left in, it would give an area that loses nothing a whole hour of loss.
    protected override void ClearSolverNoise(Offers offers)
    {
        if (isOptimised)
        {
            offers.ClearCurtailmentBelow(NoiseShare);
        }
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

    private void Optimise(Offers offers, bool sharesGeneration)
    {
        Pursue(offers, Aim.Curtailment);
        fairness.Share(offers, OfferKind.Curtailment);
        if (sharesGeneration)
        {
            Pursue(offers, Aim.Generation);
            fairness.Share(offers, OfferKind.Generation);
        }

        if (Aims.HasReserves(offers))
        {
            Pursue(offers, Aim.Reserves);
        }

        if (offers.Has(OfferKind.Charging))
        {
            Pursue(offers, Aim.Charging);
        }
    }

    private void Pursue(Offers offers, Aim aim)
    {
        program.Load(offers, isSolved: aim != Aim.Curtailment);
        for (int index = 0; index < offers.Count; index++)
        {
            ref var column = ref program.Program.Columns[index];
            column = Aims.ColumnFor(aim, offers.All[index]) with { Preference = column.Preference };
        }

        program.Solve();
    }
}
