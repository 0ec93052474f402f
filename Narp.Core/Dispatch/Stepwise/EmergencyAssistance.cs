using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Transmission.Arrays;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>
/// Carries the MW of emergency steps to other areas. Each dispatch is an increment on the one before, within the ties'
/// remaining capacity. Generation, discharge and borrowing may change too, since in a meshed network an emergency step
/// can relieve the congestion that held them back.
/// </summary>
internal sealed class EmergencyAssistance(Plan plan, FleetPlan fleetPlan) : IDisposable
{
    private readonly Network network = Networks.Of(
        plan,
        plan.Tuning.Solvers,
        fleetPlan.Conventions.AssistsNearestFirst
    );
    private readonly Offers changes = new(plan.AreaCount);

    // By area: its remaining shortfall, the most that it may be curtailed, and the room to raise and lower generation.
    private readonly double[] shortfallMw = new double[plan.AreaCount];
    private readonly double[] largestShortfallMw = new double[plan.AreaCount];
    private readonly double[] upMw = new double[plan.AreaCount];
    private readonly double[] downMw = new double[plan.AreaCount];

    /// <summary>The first offers in <see cref="changes"/> extend devices' offers. These are their indexes.</summary>
    private readonly List<int> deviceOffers = [];

    private Network first = null!;
    private Offers offers = null!;

    /// <summary>
    /// Whether no area's shortfall may rise. It holds from the first call of a local emergency step until the next
    /// <see cref="Start"/>. Say that equal areas A and B each lack 10 MW, and a local step covers A's 10 MW. If a later
    /// step gives B 2 MW, loss sharing would split the remaining 8 MW as 4 and 4, in effect exporting A's local step.
    /// With this set, A lacks nothing and B lacks 8 MW.
    /// </summary>
    private bool keepsShortfalls;

    /// <summary>By area: the MW that emergency steps offer before a dispatch, and the MW taken after it.</summary>
    public double[] OfferedMw { get; } = new double[plan.AreaCount];

    /// <summary>What its dispatches have added to the flows.</summary>
    public double[] FlowMw { get; } = new double[plan.Ties.Length];

    /// <summary>By area, what its dispatches have added to generation.</summary>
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

    /// <summary>Applies an emergency step's MW to its own area's shortfall, and returns the MW used.</summary>
    public double Serve(int area, double mw, bool isLocal)
    {
        double usedMw = Math.Min(mw, shortfallMw[area]);
        shortfallMw[area] -= usedMw;
        keepsShortfalls |= isLocal;

        // Without loss sharing, an area's own emergency steps serve it before any neighbour, as its stores do.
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

    /// <summary>Writes the remaining shortfalls back to the curtailment offers of the first dispatch.</summary>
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
        deviceOffers.Clear();
        for (int index = 0; index < offers.Count; index++)
        {
            var offer = offers.All[index];
            if (offer is { Kind: OfferKind.Inflow or OfferKind.Discharge or OfferKind.Borrowing, RoomMw: > 0 })
            {
                changes.Add(offer.Kind, offer.Area, offer.RoomMw, offer.Cost);
                deviceOffers.Add(index);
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
            if (index < deviceOffers.Count)
            {
                offers.All[deviceOffers[index]].TakenMw += change.TakenMw;
            }
            else if (change.Kind is OfferKind.Generation or OfferKind.BackingDown)
            {
                GenerationMw[change.Area] += change.Sign * change.TakenMw;
            }
        }

        RowOperations.AddMultiple(FlowMw, network.FlowMw, factor: 1);
    }
}
