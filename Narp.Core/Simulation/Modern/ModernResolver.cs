using Narp.Transmission;

namespace Narp.Core;

/// <summary>One step by modern rules. It takes the cheapest route that is sure to give the full dispatch's answer.</summary>
internal sealed class ModernResolver : StepResolver
{
    public const double SmallestLossMw = 1e-6;

    private readonly Sampler sampler;
    private readonly Network network;
    private readonly ScheduledTransfers? schedules;
    private readonly Fleet[] fleets;
    private readonly Offers offers;
    private readonly double curtailmentCost;
    private readonly double[] marginMw;
    private readonly double[] spareMw;
    private bool limitsAreSet;
    private bool isDispatched;
    private bool isScheduled;

    public ModernResolver(Plan plan, Sampler sampler, FleetPlan fleetPlan)
        : base(plan)
    {
        (this.sampler, curtailmentCost, offers) = (sampler, fleetPlan.CurtailmentCost, new Offers(plan.AreaCount));
        var (grid, settings) = (plan.Network.Grid, plan.Settings);
        var limits = new Limits(grid);
        plan.Network.SetAreaLimits(limits);
        network = settings.Network == NetworkModel.Dc
            ? new DcNetwork(grid, limits)
            : new TransportNetwork(grid, limits, nearestFirst: settings.PrasUnits is not null && !settings.SharesLoss);
        schedules = plan.HasSchedules ? new ScheduledTransfers(plan, network, curtailmentCost) : null;
        fleets = [.. plan.Loads.Weights.Select(_ => new Fleet(plan, fleetPlan))];
        (marginMw, spareMw) = (new double[plan.AreaCount], new double[plan.AreaCount]);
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
        var (fleet, step) = (fleets[level], sampler.Now.Step);
        limitsAreSet = isDispatched = isScheduled = false;
        bool anyShort = FindMargins(step, level);
        if (!IsWatched && fleet.NextBusyStep(step) > step && (!anyShort || PlainlyServes(marginMw)))
        {
            return;
        }

        fleet.Begin(sampler, marginMw);
        if (!GetsAllItWants(fleet))
        {
            Dispatch(fleet);
        }

        fleet.End(step, isDispatched ? offers : null);
        Record(fleet, level, outcome);
        if (level == Plan.Loads.BaseLevel && fleet.StoredMwh != (outcome.StoredEnergy.Count > 0 ? outcome.StoredEnergy[^1].Mwh : 0))
        {
            outcome.StoredEnergy.Add((step, fleet.StoredMwh));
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
            spareMw[offer.Area] -= offer.Kind is OfferKind.Generation or OfferKind.BackingDown ? offer.Sign * offer.TakenMw : 0;
        }

        fleet.Describe(view.Details, spareMw);
        for (int tie = 0; tie < network.FlowMw.Length; tie++)
        {
            view.Details.FlowMw[tie] = (isDispatched ? network.FlowMw[tie] : 0) + (isScheduled ? schedules!.FlowMw[tie] : 0);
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
            anyShort |= margin < -SmallestLossMw;
            marginMw[area] = margin < -SmallestLossMw ? margin : double.MaxNative(0, margin);
        }

        return anyShort;
    }

    private void SetLimits()
    {
        if (!limitsAreSet)
        {
            if (schedules is not null)
            {
                Plan.Network.SetAreaLimits(network.Limits);
            }

            Plan.Network.SetTieLimits(network.Limits, sampler);
            limitsAreSet = true;
        }
    }

    private bool PlainlyServes(double[] margins)
    {
        SetLimits();
        return schedules is null && network.PlainlyServes(margins);
    }

    private bool GetsAllItWants(Fleet fleet)
    {
        bool locally = true;
        for (int area = 0; area < marginMw.Length; area++)
        {
            locally &= (spareMw[area] = marginMw[area] - fleet.WantedMw[area]) >= 0;
        }

        return locally || (!IsWatched && fleet.PaysForImports && PlainlyServes(spareMw));
    }

    private void Dispatch(Fleet fleet)
    {
        SetLimits();
        bool someButNotAllShort =
            schedules is not null && Array.Exists(marginMw, margin => margin < 0) && Array.Exists(marginMw, margin => margin >= 0);
        isScheduled = someButNotAllShort && schedules!.Deliver(sampler, marginMw);
        offers.Clear();
        for (int area = 0; area < marginMw.Length; area++)
        {
            // Without loss sharing, an area's own stores serve it before any neighbour.
            double need = offers.NeedMw[area] = Math.Max(0, -marginMw[area]);
            offers.Add(OfferKind.Generation, area, marginMw[area], 0);
            offers.Add(
                OfferKind.Curtailment,
                area,
                Plan.Settings.SharesLoss ? Math.Max(need, LoadMw[area]) : need - fleet.ReserveMw[area],
                curtailmentCost);
            offers.Add(OfferKind.BackingDown, area, Plan.Settings.SharesLoss ? LoadMw[area] - need : 0, 0);
        }

        fleet.AddOffers(offers);
        network.Dispatch(offers, sharesGeneration: false);
        isDispatched = true;
    }

    private void Record(Fleet fleet, int level, YearOutcome outcome)
    {
        (isDispatched ? offers : null)?.SumTaken(OfferKind.Curtailment, ShortfallMw);
        (bool curtailed, bool loss, double spare) = (false, false, 0);
        for (int area = 0; area < marginMw.Length; area++)
        {
            double dropped = isDispatched ? ShortfallMw[area] : 0, total = dropped + fleet.UnservedMw[area];
            ShortfallMw[area] = total > SmallestLossMw ? total : 0;
            (curtailed, loss, spare) = (
                curtailed || dropped > SmallestLossMw,
                loss || total > SmallestLossMw,
                spare + marginMw[area] + fleet.ReserveMw[area]);
        }

        if (loss)
        {
            // The network is to blame if the pool as one node would have served the load.
            bool transmission = curtailed && spare >= -SmallestLossMw;
            RecordLosses(outcome, new Loss(sampler.Now.Step, level, 0, 0, transmission), transmission);
            if (isDispatched)
            {
                network.FindBindingTies(AtLimitMw, outcome.BindingTies, level);
            }
        }
    }
}
