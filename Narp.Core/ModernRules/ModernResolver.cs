using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Steps;
using Narp.Transmission.DcDispatch;
using Narp.Transmission.Dispatching;
using Narp.Transmission.Grids;
using Narp.Transmission.TransportDispatch;

namespace Narp.Core.ModernRules;

/// <summary>
/// One step by modern rules. It takes the cheapest route that is sure to give the full dispatch's answer.
/// </summary>
internal sealed class ModernResolver : StepResolver
{
    private readonly Sampler sampler;
    private readonly Network network;
    private readonly ScheduledTransfers? schedules;
    private readonly Fleet[] fleets;
    private readonly Offers offers;
    private readonly double curtailmentCost;
    private readonly bool usesShortcuts;
    private readonly double[] marginMw;
    private readonly double[] spareMw;
    private readonly List<int> bindingTies = [];
    private bool limitsAreSet;
    private bool isDispatched;
    private bool isScheduled;

    public ModernResolver(Plan plan, Sampler sampler, FleetPlan fleetPlan)
        : base(plan, sampler)
    {
        this.sampler = sampler;
        curtailmentCost = fleetPlan.CurtailmentCost;
        usesShortcuts = plan.Tuning.UsesShortcuts;
        offers = new Offers(plan.AreaCount);
        var grid = plan.Network.Grid;
        var limits = new Limits(grid);
        plan.Network.SetAreaLimits(limits);
        network =
            plan.Settings.Network == NetworkModel.Dc
                ? new DcNetwork(grid, limits, plan.Tuning.Solvers)
                : new TransportNetwork(grid, limits, fleetPlan.Conventions.HelpsNearestFirst);
        schedules = plan.HasSchedules ? new ScheduledTransfers(plan, network, curtailmentCost) : null;
        fleets = [.. plan.Loads.Weights.Select(_ => new Fleet(plan, fleetPlan, network.InjectionMw))];
        marginMw = new double[plan.AreaCount];
        spareMw = new double[plan.AreaCount];
    }

    public override void StartYear(YearOutcome outcome)
    {
        foreach (var fleet in fleets)
        {
            fleet.StartYear(outcome.Weather);
        }
    }

    public override int NextBusyStep(int step)
    {
        int next = int.MaxValue;
        foreach (var fleet in fleets)
        {
            next = Math.Min(next, fleet.NextBusyStep(step));
        }

        return next;
    }

    public override void Resolve(int level, YearOutcome outcome)
    {
        var fleet = fleets[level];
        int step = sampler.Now.Step;
        limitsAreSet = false;
        isDispatched = false;
        isScheduled = false;
        bool anyShort = FindMargins(step, level);

        // Stores at rest want nothing, and are not called on while generation serves all load.
        bool maySkip = usesShortcuts && !IsWatched && fleet.NextBusyStep(step) > step;
        if (maySkip && (!anyShort || PlainlyServes(marginMw)))
        {
            return;
        }

        fleet.Begin(sampler, marginMw);
        if (!usesShortcuts || !GetsAllItWants(fleet))
        {
            Dispatch(fleet);
        }

        fleet.End(step, isDispatched ? offers : null);
        Record(fleet, level, outcome);
        if (
            level == Plan.Loads.BaseLevel
            && fleet.Totals.StoredMwh != (outcome.StoredEnergy.Count > 0 ? outcome.StoredEnergy[^1].Mwh : 0)
        )
        {
            outcome.StoredEnergy.Add((step, fleet.Totals.StoredMwh));
        }
    }

    public override void Describe(StepView view)
    {
        var fleet = fleets[view.ForecastLevel];
        for (int area = 0; area < marginMw.Length; area++)
        {
            spareMw[area] = Math.Max(0, isDispatched ? marginMw[area] : marginMw[area] - fleet.WantedMw[area]);
        }

        foreach (var offer in isDispatched ? offers.All : [])
        {
            if (offer.Kind is OfferKind.Generation or OfferKind.BackingDown)
            {
                spareMw[offer.Area] -= offer.Sign * offer.TakenMw;
            }
        }

        fleet.Describe(view.Details, spareMw);
        for (int tie = 0; tie < network.FlowMw.Length; tie++)
        {
            view.Details.FlowMw[tie] =
                (isDispatched ? network.FlowMw[tie] : 0) + (isScheduled ? schedules!.FlowMw[tie] : 0);
        }
    }

    public override void Dispose() => network.Dispose();

    private bool FindMargins(int step, int level)
    {
        Plan.Loads.Fill(step, level, LoadMw);
        bool anyShort = false;
        for (int area = 0; area < marginMw.Length; area++)
        {
            double margin = sampler.CapacityMw[area] - LoadMw[area];
            anyShort |= margin < -Loss.SmallestMw;
            marginMw[area] = margin < -Loss.SmallestMw ? margin : double.MaxNative(0, margin);
        }

        return anyShort;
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
            Plan.Network.SetAreaLimits(network.Limits);
        }

        sampler.SetTieLimits(Plan.Network, network.Limits);
        limitsAreSet = true;
    }

    private bool PlainlyServes(double[] margins)
    {
        if (schedules is not null)
        {
            return false;
        }

        SetLimits();
        return network.PlainlyServes(margins);
    }

    /// <summary>
    /// Whether spare generation, the cheapest supply, plainly covers all load and all that the devices want. A dispatch
    /// would then give each device its wish, and take nothing from any. It would also find the flows, which a step with
    /// a loss needs.
    /// </summary>
    private bool GetsAllItWants(Fleet fleet)
    {
        if (fleet.HasDebtDue)
        {
            return false;
        }

        bool locally = true;
        for (int area = 0; area < marginMw.Length; area++)
        {
            spareMw[area] = marginMw[area] - fleet.WantedMw[area];
            locally &= spareMw[area] >= 0;
        }

        return locally || (!IsWatched && fleet.PaysForImports && PlainlyServes(spareMw));
    }

    private void Dispatch(Fleet fleet)
    {
        SetLimits();
        isScheduled = schedules is not null && schedules.Deliver(sampler, marginMw, LoadMw);
        offers.Clear();
        for (int area = 0; area < marginMw.Length; area++)
        {
            AddOffers(area, fleet.ReserveMw[area]);
        }

        fleet.AddOffers(offers);
        network.Dispatch(offers, sharesGeneration: false);
        isDispatched = true;
    }

    private void AddOffers(int area, double reserveMw)
    {
        double needMw = Math.Max(0, -marginMw[area]);
        offers.NeedMw[area] = needMw;
        offers.Add(OfferKind.Generation, area, marginMw[area], 0);
        if (Plan.Settings.SharesLoss)
        {
            offers.Add(OfferKind.Curtailment, area, Math.Max(needMw, LoadMw[area]), curtailmentCost);
            offers.Add(OfferKind.BackingDown, area, LoadMw[area] - needMw, 0);
        }
        else
        {
            // An area's own stores serve it before any neighbour.
            offers.Add(OfferKind.Curtailment, area, needMw - reserveMw, curtailmentCost);
        }
    }

    // Only a dispatch drops load, and a debt that is due always gets one.
    private void Record(Fleet fleet, int level, YearOutcome outcome)
    {
        if (!isDispatched)
        {
            Array.Clear(ShortfallMw);
            return;
        }

        offers.SumTaken(OfferKind.Curtailment, ShortfallMw);
        bool isCurtailed = false;
        bool hasLoss = false;
        double poolSpareMw = 0;
        for (int area = 0; area < marginMw.Length; area++)
        {
            isCurtailed |= ShortfallMw[area] > Loss.SmallestMw;
            double totalMw = ShortfallMw[area] + fleet.Totals.UnservedMw[area];
            ShortfallMw[area] = totalMw > Loss.SmallestMw ? totalMw : 0;
            hasLoss |= totalMw > Loss.SmallestMw;
            poolSpareMw += marginMw[area] + fleet.ReserveMw[area];
        }

        if (hasLoss)
        {
            // The network is to blame if the pool as one node would have served the load.
            bool isTransmission = isCurtailed && poolSpareMw >= -Loss.SmallestMw;
            var blame = Blame.OnTransmissionIf(isTransmission);
            RecordLosses(outcome, level, blame, blame);
            network.FindBindingTies(bindingTies);
            RecordBindingTies(outcome, level, bindingTies);
            outcome.LentLossMwh += Plan.Loads.Weights[level] * fleet.Totals.LentLossMwh;
        }
    }
}
