using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Transmission.Arrays;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>
/// The network's part in the emergency steps. Each of its dispatches changes the one before, within the room that is
/// left on the ties. Generation and reserves may move too, since in a mesh a step can clear the way for them.
/// </summary>
internal sealed class EmergencyAssistance(Plan plan, FleetPlan fleetPlan) : IDisposable
{
    private readonly Network network = Networks.Of(
        plan,
        plan.Tuning.Solvers,
        fleetPlan.Conventions.AssistsNearestFirst
    );
    private readonly Offers changes = new(plan.AreaCount);

    // By area: what it still lacks, the most that it could be made to lack, and how far its generation can go each way.
    private readonly double[] shortfallMw = new double[plan.AreaCount];
    private readonly double[] largestShortfallMw = new double[plan.AreaCount];
    private readonly double[] upMw = new double[plan.AreaCount];
    private readonly double[] downMw = new double[plan.AreaCount];

    /// <summary>For each of the first changes, the reserve offer that it adds to.</summary>
    private readonly List<int> reserves = [];

    private Network first = null!;
    private Offers offers = null!;

    /// <summary>
    /// Once a local step is reached, no loss is moved between areas, which would let that step help others.
    /// </summary>
    private bool keepsShortfalls;

    /// <summary>By area: before a dispatch what the steps offer, and after it what they give.</summary>
    public double[] OfferedMw { get; } = new double[plan.AreaCount];

    /// <summary>What its dispatches have added to the flows.</summary>
    public double[] FlowMw { get; } = new double[plan.Ties.Length];

    /// <summary>By area, what they have added to generation.</summary>
    public double[] GenerationMw { get; } = new double[plan.AreaCount];

    /// <summary>Whether it has dispatched since it was started.</summary>
    public bool HasRun { get; private set; }

    public void Start(Network dispatched, Offers taken)
    {
        first = dispatched;
        offers = taken;
        HasRun = false;
        keepsShortfalls = false;
        Array.Clear(shortfallMw);
        Array.Clear(largestShortfallMw);
        foreach (ref var offer in offers.All)
        {
            if (offer.Kind == OfferKind.Curtailment)
            {
                shortfallMw[offer.Area] = offer.TakenMw > Loss.SmallestMw ? offer.TakenMw : 0;
                largestShortfallMw[offer.Area] = offer.LimitMw;
            }
        }
    }

    public bool HasShortfall() => shortfallMw.Max() > Loss.SmallestMw;

    /// <summary>Returns how much of a step's MW its own area needs.</summary>
    public double Serve(int area, double mw, bool isLocal)
    {
        double usedMw = Math.Min(mw, shortfallMw[area]);
        shortfallMw[area] -= usedMw;
        keepsShortfalls |= isLocal;

        // Without loss sharing, an area's own steps serve it before any neighbour, as its stores do.
        largestShortfallMw[area] -= plan.Settings.SharesLoss ? 0 : mw;
        return usedMw;
    }

    public void Dispatch()
    {
        if (!HasRun)
        {
            TakeOverFirstDispatch();
        }

        var last = HasRun ? network : first;
        network.Limits.Subtract(last.InjectionMw, last.FlowMw);
        MakeOffers();
        network.Dispatch(changes, sharesGeneration: false);
        HasRun = true;
        TakeChanges();
    }

    /// <summary>Gives the first dispatch's offers the curtailment that is left.</summary>
    public void Finish()
    {
        foreach (ref var offer in offers.All)
        {
            offer.TakenMw = offer.Kind == OfferKind.Curtailment ? shortfallMw[offer.Area] : offer.TakenMw;
        }
    }

    public void FindBindingTies(List<int> found) => network.FindBindingTies(found);

    public void Dispose() => network.Dispose();

    private void TakeOverFirstDispatch()
    {
        network.Limits.CopyFrom(first.Limits);
        Array.Clear(FlowMw);
        Array.Clear(GenerationMw);
        Array.Clear(upMw);
        Array.Clear(downMw);
        foreach (ref var offer in offers.All)
        {
            if (offer.Kind is OfferKind.Generation or OfferKind.BackingDown)
            {
                upMw[offer.Area] += offer.IsSupply ? offer.RoomMw : offer.TakenMw;
                downMw[offer.Area] += offer.IsSupply ? offer.TakenMw : offer.RoomMw;
            }
        }
    }

    private void MakeOffers()
    {
        changes.Clear();
        reserves.Clear();
        for (int index = 0; index < offers.Count; index++)
        {
            var offer = offers.All[index];
            if (offer is { Kind: OfferKind.Inflow or OfferKind.Discharge or OfferKind.Borrowing, RoomMw: > 0 })
            {
                changes.Add(offer.Kind, offer.Area, offer.RoomMw, offer.Cost);
                reserves.Add(index);
            }
        }

        for (int area = 0; area < plan.AreaCount; area++)
        {
            double largestMw = keepsShortfalls ? 0 : largestShortfallMw[area];
            changes.NeedMw[area] = shortfallMw[area];
            changes.Add(OfferKind.Generation, area, upMw[area] - GenerationMw[area], cost: 0);
            changes.Add(OfferKind.BackingDown, area, downMw[area] + GenerationMw[area], cost: 0);
            changes.Add(OfferKind.Emergency, area, OfferedMw[area], fleetPlan.Costs.Emergency);
            changes.Add(
                OfferKind.Curtailment,
                area,
                Math.Max(shortfallMw[area], largestMw),
                fleetPlan.Costs.Curtailment
            );
        }
    }

    private void TakeChanges()
    {
        changes.SumTaken(OfferKind.Curtailment, shortfallMw);
        changes.SumTaken(OfferKind.Emergency, OfferedMw);
        for (int index = 0; index < changes.Count; index++)
        {
            var change = changes.All[index];
            if (index < reserves.Count)
            {
                offers.All[reserves[index]].TakenMw += change.TakenMw;
            }
            else if (change.Kind is OfferKind.Generation or OfferKind.BackingDown)
            {
                GenerationMw[change.Area] += change.Sign * change.TakenMw;
            }
        }

        RowOperations.AddMultiple(FlowMw, network.FlowMw, factor: 1);
    }
}
