using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Steps;

namespace Narp.Core.FortranRules;

/// <summary>One step by the Fortran's rules. Each connected group of areas is solved alone.</summary>
internal sealed class FortranResolver : StepResolver
{
    private readonly DrawSampler sampler;
    private readonly FortranCapacity capacity;
    private readonly FortranGroup[] groups;
    private readonly long[] marginsMw;
    private readonly List<int> bindingTies = [];

    /// <summary>Whether a level of this step has had no loss. In the Fortran that ends the step.</summary>
    private bool isSettled;

    public FortranResolver(Plan plan, DrawSampler sampler, NetworkPlan[] networks)
        : base(plan, sampler)
    {
        this.sampler = sampler;
        capacity = new FortranCapacity(plan, sampler);
        groups = [.. networks.Select(network => new FortranGroup(plan, network, sampler, capacity))];
        marginsMw = new long[plan.AreaCount];
    }

    public override void Resolve(int level, YearOutcome outcome)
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

        Plan.Loads.Fill(sampler.Now.Step, level, LoadMw);
        var counted = isSettled ? null : (FortranOutcome)outcome;
        bool hasLoss = false;
        foreach (var group in groups)
        {
            group.IsWatched = IsWatched;
            hasLoss |= group.Resolve(LoadMw, marginsMw, counted);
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
        var inPool = new Blame(HoursOnTransmission: sumMw >= 0, EnergyOnTransmission: sumMw > 0);
        RecordLosses(outcome, level, Blame.OnTransmissionIf(sumMw > 0), inPool);
        foreach (var group in groups)
        {
            group.FindBindingTies(bindingTies);
        }

        RecordBindingTies(outcome, level, bindingTies);
    }
}
