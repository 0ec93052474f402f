using Narp.Core.Dispatch.State;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;
using Narp.Transmission.Arrays;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>
/// The network's part in one step at one forecast level: its limits, the scheduled transfers and the full dispatch.
/// </summary>
internal sealed class NetworkDispatch : IDisposable
{
    private readonly Plan plan;
    private readonly Network network;
    private readonly ScheduledTransfers? schedules;
    private readonly EmergencyDispatch? emergency;
    private readonly double curtailmentCost;
    private Sampler outages = null!;
    private bool limitsAreSet;
    private bool isScheduled;
    private bool isEmergency;

    /// <summary>Whether the limits can be reused in later steps, as long as no tie changes state.</summary>
    private bool limitsLast;

    public NetworkDispatch(FleetPlan fleetPlan)
    {
        plan = fleetPlan.Fleet.Plan;
        curtailmentCost = fleetPlan.Costs.Curtailment;
        Offers = new Offers(plan.AreaCount);
        var conventions = fleetPlan.Conventions;
        network = Networks.Of(
            plan,
            plan.Tuning.Solvers,
            conventions.AssistsNearestFirst,
            conventions.DistanceChangesOrder
        );
        emergency = plan.Emergency.Rows.Length > 0 ? new EmergencyDispatch(plan, fleetPlan) : null;
        schedules = plan.HasSchedules ? new ScheduledTransfers(plan, network, curtailmentCost) : null;
    }

    /// <summary>Whether the full dispatch has been run since the last reset.</summary>
    public bool HasRun { get; private set; }

    /// <summary>The last run's offers, with the MW taken of each.</summary>
    public Offers Offers { get; }

    /// <summary>Each area's net export in the last run.</summary>
    public double[] InjectionMw => network.InjectionMw;

    /// <summary>What the emergency steps could have given.</summary>
    public double EmergencyMw => isEmergency ? emergency!.AvailableMw : 0;

    /// <summary>The dispatch of the emergency steps, if they needed the network.</summary>
    private EmergencyAssistance? EmergencyAssistance =>
        isEmergency && emergency!.Assistance.HasRun ? emergency.Assistance : null;

    /// <summary>Begins a window of steps.</summary>
    public void Start(Sampler outages)
    {
        this.outages = outages;
        network.ClearHistory();
    }

    /// <summary>Call at the start of each step and level.</summary>
    public void Reset()
    {
        limitsAreSet = false;
        isScheduled = false;
        isEmergency = false;
        HasRun = false;
    }

    /// <summary>Whether spare generation is sure to cover every negative margin. False proves nothing.</summary>
    /// <remarks>
    /// The proof is the network's, on the limits that a run would use. It does not hold with scheduled transfers, which
    /// go first and can use up both margins and limits.
    /// </remarks>
    public bool PassesScreen(double[] marginMw)
    {
        if (schedules is not null)
        {
            return false;
        }

        SetLimits();
        return network.PassesScreen(marginMw);
    }

    /// <param name="marginMw">Updated in place for the scheduled transfers.</param>
    public void Run(FleetDispatch fleet, double[] marginMw, double[] loadMw)
    {
        SetLimits();
        isScheduled = schedules is not null && schedules.Deliver(outages, marginMw, loadMw);
        Offers.Clear();
        for (int area = 0; area < marginMw.Length; area++)
        {
            AddOffers(area, marginMw[area], loadMw[area], fleet.SupplyMw[area]);
        }

        fleet.AddOffers(Offers);
        network.Dispatch(Offers, sharesGeneration: false);
        HasRun = true;
    }

    /// <summary>Lowers the curtailment of the last run, if it has any.</summary>
    public void CallEmergencySteps(CallCount[] calls, int level, YearOutcome outcome)
    {
        if (emergency is not null && Offers.TakesAny(OfferKind.Curtailment))
        {
            isEmergency = true;
            emergency.Run(network, Offers, calls, (outages.Now.Step, level));
            emergency.Record(calls, (outages.Now.Step, level), outcome);
        }
    }

    /// <summary>Subtracts the generation that the last run used, and adds the generation that it backed down.</summary>
    public void SubtractUsedGeneration(double[] spareMw)
    {
        foreach (var offer in Offers.All)
        {
            if (offer.Kind is OfferKind.Generation or OfferKind.BackingDown)
            {
                spareMw[offer.Area] -= offer.Sign * offer.TakenMw;
            }
        }

        if (EmergencyAssistance is { } assistance)
        {
            RowOperations.AddMultiple(spareMw, assistance.GenerationMw, -1);
        }
    }

    public void GetFlows(double[] flowMw)
    {
        for (int tie = 0; tie < network.FlowMw.Length; tie++)
        {
            double dispatchedMw = HasRun ? network.FlowMw[tie] : 0;
            double scheduledMw = isScheduled ? schedules!.FlowMw[tie] : 0;
            flowMw[tie] = dispatchedMw + scheduledMw + (EmergencyAssistance?.FlowMw[tie] ?? 0);
        }
    }

    public void FindBindingTies(List<int> found)
    {
        if (EmergencyAssistance is { } assistance)
        {
            assistance.FindBindingTies(found);
        }
        else
        {
            network.FindBindingTies(found);
        }
    }

    public void Dispose()
    {
        network.Dispose();
        emergency?.Dispose();
    }

    private void SetLimits()
    {
        if (limitsAreSet)
        {
            return;
        }

        // Scheduled transfers use up the areas' limits too.
        if (schedules is not null)
        {
            plan.Network.SetBindingAreaLimits(network.Limits);
        }

        var states = outages.TieStates();
        network.Limits.IsUnchanged = limitsLast && states.SequenceEqual(network.Limits.TieStates);
        if (!network.Limits.IsUnchanged)
        {
            plan.Network.SetTieLimits(network.Limits, outages.Now.Step, states, outages);
        }

        limitsAreSet = true;
        limitsLast = schedules is null && plan.Network.FollowsStatesAlone;
    }

    private void AddOffers(int area, double marginMw, double loadMw, double supplyMw)
    {
        double needMw = double.MaxNative(0, -marginMw);
        Offers.NeedMw[area] = needMw;
        Offers.Add(OfferKind.Generation, area, marginMw, cost: 0);
        if (plan.Settings.SharesLoss)
        {
            Offers.Add(OfferKind.BackingDown, area, loadMw - needMw, cost: 0);
            Offers.Add(OfferKind.Curtailment, area, Math.Max(needMw, loadMw), curtailmentCost);
        }
        else
        {
            // Without loss sharing, an area's own stores serve it before any neighbour.
            Offers.Add(OfferKind.Curtailment, area, needMw - supplyMw, curtailmentCost);
        }
    }
}
