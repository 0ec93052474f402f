using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Steps;
using Narp.Transmission.Arrays;
using Narp.Transmission.Dispatching;

namespace Narp.Core.ModernRules;

/// <summary>
/// One step by modern rules. It takes the cheapest route that is sure to give the full dispatch's answer.
/// </summary>
internal sealed class ModernResolver : StepResolver
{
    private readonly StepDispatch dispatch;

    /// <summary>One for each forecast level.</summary>
    private readonly Fleet[] fleets;
    private readonly CallLog[] calls;
    private readonly bool usesShortcuts;
    private readonly double[] freeCapacityMw;
    private readonly double[] marginMw;
    private readonly double[] spareMw;
    private readonly List<int> bindingTies = [];
    private readonly Variant variant;

    /// <param name="variant">Null for the plan's own system.</param>
    public ModernResolver(Plan plan, Sampler sampler, FleetPlan fleetPlan, Variant? variant = null)
        : base(plan, sampler)
    {
        variant ??= new Variant(FleetMember.Of(plan));
        this.variant = variant;
        usesShortcuts = plan.Tuning.UsesShortcuts;
        dispatch = variant.Leader?.dispatch ?? new StepDispatch(plan, sampler, fleetPlan);
        Fleet FleetAt(int level) =>
            new(plan, fleetPlan, variant.Members, sampler, dispatch.InjectionMw)
            {
                Leader = variant.Leader?.fleets[level],
            };

        fleets = [.. Enumerable.Range(0, plan.Loads.LevelCount).Select(FleetAt)];
        calls = [.. plan.Loads.Weights.Select(_ => new CallLog(plan))];
        freeCapacityMw = new double[plan.AreaCount];
        marginMw = new double[plan.AreaCount];
        spareMw = new double[plan.AreaCount];
    }

    public override void StartYear(YearOutcome outcome)
    {
        dispatch.StartYear();
        Array.ForEach(calls, log => log.StartYear());
        foreach (var fleet in fleets)
        {
            fleet.StartYear(outcome.Weather);
        }
    }

    /// <summary>Starts without any calls, and each device in the way given.</summary>
    public void Start(Action<DeviceState> start)
    {
        dispatch.StartYear();
        Array.ForEach(calls, log => log.StartYear());
        Array.ForEach(fleets, fleet => fleet.Start(start));
    }

    /// <summary>Whether nothing that came before this step bears on it.</summary>
    public bool HasForgotten(int step)
    {
        for (int level = 0; level < fleets.Length; level++)
        {
            if (Math.Max(fleets[level].ForgetsAt, calls[level].ForgetsAt) > step)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>What a member of the fleet gave at the level just resolved, which must have had a loss.</summary>
    public double OutputMw(int level, int member) => fleets[level].OutputMw(member, dispatch.Offers);

    public override void CarryOver(StepResolver ended)
    {
        foreach (var (fleet, source) in fleets.Zip(((ModernResolver)ended).fleets))
        {
            fleet.CarryOver(source);
        }
    }

    public override void TakeOver(StepResolver other)
    {
        var source = (ModernResolver)other;
        for (int level = 0; level < fleets.Length; level++)
        {
            fleets[level].TakeOver(source.fleets[level]);
            calls[level].TakeOver(source.calls[level]);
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
        int step = Sampler.Now.Step;
        dispatch.Reset();
        bool isAnyShort = FindMargins(step, level);

        // Safe to skip: a fleet at rest wants nothing, and it is not called on while spare generation, which is
        // cheaper, serves all load. A dispatch would find no loss, and leave every device as it is.
        bool skipsRest = usesShortcuts && !IsWatched;
        bool isAtRest = skipsRest && fleet.NextBusyStep(step) > step;
        if (isAtRest && !isAnyShort)
        {
            return;
        }

        fleet.Begin(marginMw, withAll: !skipsRest);
        if (usesShortcuts && GetsAllItWants(fleet))
        {
            if (isAtRest)
            {
                return;
            }

            fleet.End(step, offers: null);
            Array.Clear(ShortfallMw);
        }
        else
        {
            fleet.CallOnAll();
            dispatch.Run(fleet, marginMw, LoadMw);
            dispatch.CallEmergencySteps(calls[level], (step, level), outcome);
            fleet.End(step, dispatch.Offers);
            RecordShortfalls(fleet, level, outcome);
        }

        if (level == Plan.Loads.BaseLevel)
        {
            outcome.NoteStoredEnergy(step, fleet.StoredMwh());
        }
    }

    public override void Describe(StepView view)
    {
        var fleet = fleets[view.ForecastLevel];
        for (int area = 0; area < marginMw.Length; area++)
        {
            double givenMw = dispatch.HasRun ? 0 : fleet.WantedMw[area];
            spareMw[area] = Math.Max(0, marginMw[area] - givenMw);
        }

        if (dispatch.HasRun)
        {
            dispatch.SubtractUsedGeneration(spareMw);
        }

        fleet.Describe(view.Details, spareMw, dispatch.HasRun ? dispatch.Offers : null);
        dispatch.GetFlows(view.Details.FlowMw);
    }

    public override void Dispose()
    {
        if (variant.Leader is null)
        {
            dispatch.Dispose();
        }
    }

    /// <summary>Returns whether any area is short. A shortage that is only round-off becomes a margin of 0.</summary>
    private bool FindMargins(int step, int level)
    {
        Plan.Loads.Fill(step, level, LoadMw);
        if (Plan.Devices.LimitedUnits.Length == 0 && variant.ExtraMw is null)
        {
            return Margins.Find(Sampler.CapacityMw, LoadMw, marginMw);
        }

        Sampler.CapacityMw.CopyTo(freeCapacityMw, 0);
        if (variant.ExtraMw is { } extraMw)
        {
            RowOperations.AddMultiple(freeCapacityMw, extraMw, 1);
        }

        foreach (int unit in Plan.Devices.LimitedUnits)
        {
            freeCapacityMw[Plan.Devices.AreaOfUnit[unit]] -= Sampler.UnitMw(unit);
        }

        return Margins.Find(freeCapacityMw, LoadMw, marginMw);
    }

    /// <summary>Whether spare generation plainly covers all load and all that the devices want.</summary>
    /// <remarks>
    /// If so, the dispatch can be skipped. Spare generation is the cheapest supply and every wish has a reward, so it
    /// would give each device its wish and take nothing from any. Between areas, the rewards must also pay for the
    /// import. Only a dispatch finds the flows, so it runs if they are watched, or if a debt may end as a loss.
    /// </remarks>
    private bool GetsAllItWants(Fleet fleet)
    {
        if (fleet.HasDebtDue)
        {
            return false;
        }

        if (!Margins.Subtract(marginMw, fleet.WantedMw, spareMw))
        {
            return true;
        }

        return !IsWatched && fleet.PaysForImports && dispatch.PlainlyServes(spareMw);
    }

    /// <summary>An area's shortfall is the load that the dispatch dropped, and the debts that went unserved.</summary>
    private void RecordShortfalls(Fleet fleet, int level, YearOutcome outcome)
    {
        dispatch.Offers.SumTaken(OfferKind.Curtailment, ShortfallMw);
        bool isCurtailed = false;
        bool hasLoss = false;
        double poolSpareMw = dispatch.EmergencyMw;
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
            dispatch.FindBindingTies(bindingTies);
            RecordBindingTies(outcome, level, bindingTies);
            outcome.LentLossMwh += Plan.Loads.Weights[level] * fleet.Totals.LentLossMwh;
        }
    }
}
