using Narp.Core.Dispatch;
using Narp.Core.Dispatch.State;
using Narp.Core.Dispatch.Stepwise;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;
using Narp.Transmission.Arrays;

namespace Narp.Core.Decisions.Ratings;

/// <summary>The base case with a little more of something: more devices in its fleet, or more capacity.</summary>
/// <param name="ExtraMw">The added capacity by area, in the current step.</param>
internal sealed record PerturbedCase(FleetPlan FleetPlan, double[] ExtraMw);

/// <summary>
/// Paired simulation: dispatches a base case and some perturbed cases side by side, on the same outages. Its state is
/// all the cases' states, joined. It records no losses, but reports them to the derived class.
/// </summary>
internal abstract class PairedPolicy : DispatchPolicy
{
    private readonly PairedStoreOrder storeOrder;

    /// <summary>The base case's policy, followed by each perturbed case's.</summary>
    private readonly StepwisePolicy[] policies;
    private readonly YearOutcome ofCase = new();
    private readonly double[] baseCapacityMw;

    /// <summary>Whether any case has had a loss in the current step.</summary>
    private bool hasLoss;

    protected PairedPolicy(FleetPlan baseCase, PerturbedCase[] perturbed)
        : base(baseCase.Fleet.Plan)
    {
        Perturbed = perturbed;
        storeOrder = new PairedStoreOrder(baseCase);
        var network = new NetworkDispatch(baseCase);
        policies =
        [
            new(baseCase, network, storeOrder.OfBaseCase),
            .. perturbed.Select(other => new StepwisePolicy(other.FleetPlan, network, storeOrder.OfPerturbedCase)),
        ];
        baseCapacityMw = new double[Plan.AreaCount];
        UnservedMwh = new double[policies.Length];
    }

    protected StepwisePolicy BaseCase => policies[0];

    protected PerturbedCase[] Perturbed { get; }

    /// <summary>In the current step: of the base case, and then of each perturbed case.</summary>
    protected double[] UnservedMwh { get; }

    public override SystemState StartingState(int step, SystemState? warmedUp) =>
        SystemState.Join(
            policies.Select((policy, index) => policy.StartingState(step, warmedUp?.Part(index, Plan.Loads.LevelCount)))
        );

    public override void Start(Sampler outages, SystemState state, bool isWatched)
    {
        base.Start(outages, state, isWatched);
        for (int index = 0; index < policies.Length; index++)
        {
            policies[index].Start(outages, state.Part(index, Plan.Loads.LevelCount), isWatched);
        }
    }

    public override int NextStep(int step)
    {
        int next = int.MaxValue;
        for (int index = 0; index < policies.Length && next > step; index++)
        {
            next = Math.Min(next, policies[index].NextStep(step));
        }

        return next;
    }

    public override void Dispatch(int level, YearOutcome outcome)
    {
        if (level == 0)
        {
            hasLoss = false;
            Array.Clear(UnservedMwh);
            BeginStep(Outages.Now.Step);
        }

        storeOrder.Clear();
        if (DispatchCase(0, level))
        {
            AfterBaseCaseLoss(level, outcome);
        }

        DispatchPerturbed(level);
        if (hasLoss && level == Plan.Loads.LevelCount - 1)
        {
            AfterStepWithLoss(Outages.Now.Step, outcome);
        }
    }

    // The cases share one network.
    public override void Dispose() => BaseCase.Dispose();

    /// <summary>Whether a step is a regeneration point in every case. Always false with shortcuts off.</summary>
    protected bool IsAtRegenerationPoint(int step)
    {
        foreach (var policy in policies)
        {
            if (!policy.IsAtRegenerationPoint(step))
            {
                return false;
            }
        }

        return SkipsWork;
    }

    protected abstract void BeginStep(int step);

    /// <summary>Called while the network still holds the base case's dispatch.</summary>
    protected virtual void AfterBaseCaseLoss(int level, YearOutcome outcome) { }

    protected abstract void AfterStepWithLoss(int step, YearOutcome outcome);

    private void DispatchPerturbed(int level)
    {
        double[] capacityMw = Outages.CapacityMw;
        capacityMw.CopyTo(baseCapacityMw, 0);
        for (int index = 0; index < Perturbed.Length; index++)
        {
            RowOperations.AddMultiple(capacityMw, Perturbed[index].ExtraMw, 1);
            DispatchCase(index + 1, level);
            baseCapacityMw.CopyTo(capacityMw, 0);
        }
    }

    /// <summary>Returns whether the case had a loss.</summary>
    private bool DispatchCase(int index, int level)
    {
        ofCase.Start(Outages.Year, Outages.Weather);
        policies[index].Dispatch(level, ofCase);
        if (ofCase.Losses is not [.., var ofPool])
        {
            return false;
        }

        UnservedMwh[index] += Plan.Loads.Weights[level] * ofPool.Mw * Plan.Calendar.StepHours;
        hasLoss = true;
        return true;
    }
}
