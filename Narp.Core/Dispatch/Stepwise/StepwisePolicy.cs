using Narp.Core.Dispatch.State;
using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;
using Narp.Transmission.Dispatching;

namespace Narp.Core.Dispatch.Stepwise;

/// <summary>
/// Dispatches each step by itself, without foresight, in the order of <see cref="OfferKind"/>. It skips the steps and
/// the dispatches that can be shown to have no loss.
/// </summary>
internal sealed class StepwisePolicy : DispatchPolicy
{
    private readonly Fleet fleet;
    private readonly NetworkDispatch network;
    private readonly Margins margins;
    private readonly FeasibilityScreen screen;

    /// <summary>One for each forecast level.</summary>
    private readonly FleetDispatch[] fleetAt;
    private readonly double[] unusedMw;
    private readonly List<int> bindingTies = [];

    /// <param name="network">Policies on one thread may share it.</param>
    /// <param name="newOrder">Makes the stores' merit order. Null to order them by their own hours to go.</param>
    public StepwisePolicy(
        FleetPlan fleetPlan,
        NetworkDispatch network,
        Func<QueuedDispatch[], StoreOrder>? newOrder = null
    )
        : base(fleetPlan.Fleet.Plan)
    {
        fleet = fleetPlan.Fleet;
        this.network = network;
        margins = new Margins(Plan);
        screen = new FeasibilityScreen(Plan, network);
        newOrder ??= stores => new StoreOrder(stores, fleetPlan.Conventions.GapBetweenStores);
        fleetAt = [.. Plan.Loads.Weights.Select(_ => new FleetDispatch(fleetPlan, network.InjectionMw, newOrder))];
        unusedMw = new double[Plan.AreaCount];
    }

    public override SystemState StartingState(int step, SystemState? warmedUp) => fleet.StartingState(step, warmedUp);

    public override void Start(Sampler outages, SystemState state, bool isWatched)
    {
        base.Start(outages, state, isWatched);
        network.Start(outages);
        for (int level = 0; level < fleetAt.Length; level++)
        {
            fleetAt[level].Start(outages, state.Levels[level]);
        }
    }

    /// <remarks>
    /// The steps in between are safe to skip. The sampler has proved that no area is short in them, and they change no
    /// device. A step's draws do not depend on which steps were visited before it.
    /// </remarks>
    public override int NextStep(int step)
    {
        if (!SkipsWork)
        {
            return base.NextStep(step);
        }

        int next = Outages.NextRiskyStep(step);
        foreach (var devices in fleetAt)
        {
            next = Math.Min(next, devices.NextBusyStep(step));
        }

        return next;
    }

    public override void Dispatch(int level, YearOutcome outcome)
    {
        var devices = fleetAt[level];
        int step = Outages.Now.Step;
        network.Reset();
        Plan.Loads.Fill(step, level, LoadMw);
        bool isAnyShort = margins.Find(Outages, LoadMw);

        // Idle devices need no charge, and are not called on while spare generation serves all load.
        bool isIdle = SkipsWork && devices.NextBusyStep(step) > step;
        if (isIdle && !isAnyShort)
        {
            return;
        }

        devices.Begin(margins.Mw, withIdle: !SkipsWork);
        if (!screen.Passes(devices, margins.Mw, IsWatched))
        {
            DispatchInFull(level, outcome);
        }
        else if (isIdle)
        {
            return;
        }
        else
        {
            devices.End(offers: null);
            Array.Clear(ShortfallMw);
        }

        if (level == Plan.Loads.BaseLevel)
        {
            outcome.NoteStoredEnergy(step, fleet.Scale.TotalMwh(State.Levels[level].StoredEnergy));
        }
    }

    /// <inheritdoc cref="Fleet.IsRegenerationPoint"/>
    public bool IsAtRegenerationPoint(int step)
    {
        foreach (var state in State.Levels)
        {
            if (!fleet.IsRegenerationPoint(state, step))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A fleet member's net output at the level just dispatched, which must have had a loss.</summary>
    public double OutputMw(int level, int member) => fleetAt[level].OutputMw(member, network.Offers);

    public override void Describe(StepView view)
    {
        var devices = fleetAt[view.ForecastLevel];
        for (int area = 0; area < unusedMw.Length; area++)
        {
            double chargingMw = network.HasRun ? 0 : devices.DemandMw[area];
            unusedMw[area] = Math.Max(0, margins.Mw[area] - chargingMw);
        }

        if (network.HasRun)
        {
            network.SubtractUsedGeneration(unusedMw);
        }

        devices.Describe(view.Details, unusedMw, network.HasRun ? network.Offers : null);
        network.GetFlows(view.Details.FlowMw);
    }

    public override void Dispose() => network.Dispose();

    private void DispatchInFull(int level, YearOutcome outcome)
    {
        var devices = fleetAt[level];
        devices.BeginIdle();
        network.Run(devices, margins.Mw, LoadMw);
        network.CallEmergencySteps(State.Levels[level].Calls, level, outcome);
        devices.End(network.Offers);
        RecordShortfalls(devices, level, outcome);
    }

    /// <summary>An area's shortfall is the load that the dispatch dropped, and the debts that went unserved.</summary>
    private void RecordShortfalls(FleetDispatch devices, int level, YearOutcome outcome)
    {
        network.Offers.SumTaken(OfferKind.Curtailment, ShortfallMw);
        bool isCurtailed = false;
        bool hasLoss = false;
        double poolSpareMw = network.EmergencyMw;
        for (int area = 0; area < ShortfallMw.Length; area++)
        {
            isCurtailed |= ShortfallMw[area] > Loss.SmallestMw;
            double totalMw = ShortfallMw[area] + devices.Totals.UnservedMw[area];
            ShortfallMw[area] = totalMw > Loss.SmallestMw ? totalMw : 0;
            hasLoss |= totalMw > Loss.SmallestMw;
            poolSpareMw += margins.Mw[area] + devices.SupplyMw[area];
        }

        if (hasLoss)
        {
            // Transmission is the cause if the pool as one node would have served the load.
            bool isTransmission = isCurtailed && poolSpareMw >= -Loss.SmallestMw;
            var cause = LossCause.OnTransmissionIf(isTransmission);
            RecordLosses(outcome, level, cause, cause);
            network.FindBindingTies(bindingTies);
            RecordBindingTies(outcome, level, bindingTies);
            outcome.UnrepaidAssistanceMwh += Plan.Loads.Weights[level] * devices.Totals.UnrepaidAssistanceMwh;
        }
    }
}
