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

    private readonly DcLoadFlow loadFlow;
    private readonly MeritOrder meritOrder;
    private readonly NetworkProgram program;
    private readonly FairProgram fairness;
    private bool isOptimised;

    public DcNetwork(Grid grid, Limits limits, SolverChoice choice)
        : base(grid, limits)
    {
        loadFlow = new DcLoadFlow(grid);
        meritOrder = new MeritOrder(grid.AreaCount);
        program = new NetworkProgram(grid, limits, loadFlow, choice);
        fairness = new FairProgram(program);
    }

    private enum Aim
    {
        Curtailment,
        Generation,
        Reserves,
        Charging,
    }

    protected override double RoundOff => RoundOffSources * loadFlow.RoundOff();

    /// <remarks>
    /// Safe by the proof in <see cref="Limits.AllowAnyTransfer"/>: the merit order would serve all load from spare
    /// generation, and its flows would break no limit.
    /// </remarks>
    public override bool PlainlyServes(ReadOnlySpan<double> marginMw) =>
        Grid.IsConnected && Limits.AllowAnyTransfer(marginMw, safetyMw: 0);

    public override void Dispose()
    {
        program.Dispose();
        base.Dispose();
    }

    protected override void Solve(Offers offers, bool sharesGeneration)
    {
        loadFlow.SetTieStates(Limits.TieStates);
        meritOrder.Dispatch(offers, loadFlow.Islands);
        offers.GetInjections(InjectionMw);
        loadFlow.GetFlows(InjectionMw, FlowMw);
        isOptimised = !Limits.Allow(InjectionMw, FlowMw) || !CorridorsAllow();
        if (isOptimised)
        {
            Optimise(offers, sharesGeneration);
            program.FlowMw.CopyTo(FlowMw, 0);
        }
    }

    // Left in, it would give an area that loses nothing a whole hour of loss.
    protected override void ClearSolverNoise(Offers offers)
    {
        if (isOptimised)
        {
            offers.ClearCurtailmentBelow(NoiseShare);
        }
    }

    // Each aim keeps what the earlier ones reached. What a later aim settles is free, as it may relieve a loop flow.
    private static Column ColumnFor(Aim aim, Offer offer)
    {
        if (aim == Aim.Curtailment)
        {
            return new Column(0, offer.LimitMw, offer.Kind == OfferKind.Curtailment ? 1 : 0);
        }

        return offer.Kind switch
        {
            OfferKind.Curtailment => new(0, offer.TakenMw, 0),
            OfferKind.Charging when aim == Aim.Reserves => new(0, offer.LimitMw, 0),
            OfferKind.Reserve when aim == Aim.Charging => new(0, offer.TakenMw, offer.Cost),
            OfferKind.Payback when aim == Aim.Charging => new(offer.TakenMw, offer.TakenMw, 0),
            OfferKind.Charging or OfferKind.Reserve or OfferKind.Payback => new(0, offer.LimitMw, offer.Cost),
            OfferKind.Generation or OfferKind.BackingDown or OfferKind.Inflow => new(0, offer.LimitMw, offer.Cost),
        };
    }

    private bool CorridorsAllow()
    {
        for (int corridor = 0; corridor < Grid.Corridors.Length; corridor++)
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

        if (offers.Has(OfferKind.Reserve) || offers.Has(OfferKind.Payback) || offers.Has(OfferKind.Inflow))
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
            column = ColumnFor(aim, offers.All[index]) with { Preference = column.Preference };
        }

        program.Solve();
    }
}
