using Narp.Core.Dispatch;
using Narp.Core.Dispatch.State;
using Narp.Core.Model;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Fortran;

/// <summary>One step by the Fortran's rules. Each connected group of areas is solved alone.</summary>
internal sealed class FortranPolicy : DispatchPolicy
{
    private readonly FortranCapacity capacity;
    private readonly FortranGroup[] groups;
    private readonly long[] marginsMw;
    private readonly List<int> bindingTies = [];

    /// <summary>Whether a forecast level of this step had no loss. The Fortran then skips the lower levels.</summary>
    private bool isSettled;

    public FortranPolicy(Plan plan, NetworkPlan[] networks)
        : base(plan)
    {
        capacity = new FortranCapacity(plan);
        groups = [.. networks.Select(network => new FortranGroup(plan, network, capacity))];
        marginsMw = new long[plan.AreaCount];
    }

    public override SystemState StartingState(int step, SystemState? warmedUp) => SystemState.None;

    public override YearOutcome NewOutcome() => new FortranOutcome();

    public override void Start(Sampler outages, SystemState state, bool isWatched)
    {
        base.Start(outages, state, isWatched);
        capacity.Outages = (DrawSampler)outages;
    }

    /// <remarks>The sampler has proved that the skipped steps have no loss, so there is nothing to record.</remarks>
    public override int NextStep(int step) => SkipsWork ? Outages.NextRiskyStep(step) : base.NextStep(step);

    public override void Dispatch(int level, YearOutcome outcome)
    {
        if (level == 0)
        {
            isSettled = false;
            capacity.Update();
        }

        if (isSettled && !IsWatched)
        {
            return;
        }

        Plan.Loads.Fill(Outages.Now.Step, level, LoadMw);
        var counted = isSettled ? null : (FortranOutcome)outcome;
        bool hasLoss = false;
        foreach (var group in groups)
        {
            group.IsWatched = IsWatched;
            hasLoss |= group.Dispatch(LoadMw, marginsMw, counted);
        }

        isSettled |= !hasLoss;
        if (!isSettled)
        {
            Record(level, outcome);
        }
    }

    public override void Describe(StepView view)
    {
        if (isSettled)
        {
            Array.Clear(ShortfallMw);
        }

        foreach (var group in groups)
        {
            group.GetFlows(view.Details.FlowMw);
        }

        for (int area = 0; area < marginsMw.Length; area++)
        {
            view.Details.SurplusMw[area] = Math.Max(0, marginsMw[area]);
        }
    }

    public override void Dispose() => Array.ForEach(groups, group => group.Dispose());

    private void Record(int level, YearOutcome outcome)
    {
        long sumMw = 0;
        for (int area = 0; area < marginsMw.Length; area++)
        {
            sumMw += marginsMw[area];
            ShortfallMw[area] = Math.Max(0, -(double)marginsMw[area]);
        }

        // Where the margins cancel exactly, the Fortran blames the pool's hour on transmission but its MWh on
        // generation.
        var inPool = new LossCause(HoursOnTransmission: sumMw >= 0, EnergyOnTransmission: sumMw > 0);
        RecordLosses(outcome, level, LossCause.OnTransmissionIf(sumMw > 0), inPool);
        foreach (var group in groups)
        {
            group.FindBindingTies(bindingTies);
        }

        RecordBindingTies(outcome, level, bindingTies);
    }
}
