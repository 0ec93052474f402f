using Narp.Core.Dispatch;
using Narp.Core.Dispatch.Stepwise;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Simulation;

/// <summary>Makes samplers and policies for modern rules, and holds their random streams, screens and costs.</summary>
internal sealed class ModernFactory : SimulationFactory
{
    private readonly Plan plan;
    private readonly HashedStreams streams;
    private readonly Func<Sampler> newSampler;

    public ModernFactory(Plan plan)
    {
        this.plan = plan;
        streams = new HashedStreams(plan);
        FleetPlan = new FleetPlan(plan);
        double[] MarginsOf(int area) => SafeMargins.Fill(plan, area, new double[plan.Calendar.StepCount]);
        SafeMarginsMw = new(() => [.. Enumerable.Range(0, plan.AreaCount).Select(MarginsOf)]);
        newSampler = ChooseSampler();
    }

    public FleetPlan FleetPlan { get; }

    public OutageChain[] Chains => streams.Chains;

    /// <summary>By area and step.</summary>
    public Lazy<double[][]> SafeMarginsMw { get; }

    public override Sampler NewSampler() => newSampler();

    public override DispatchPolicy NewPolicy() => new StepwisePolicy(FleetPlan, new NetworkDispatch(FleetPlan));

    // Without any duration, a sequential run is the same as independent draws, which are quicker.
    private Func<Sampler> ChooseSampler()
    {
        if (plan.DrawsSpells)
        {
            return () => new SpellSampler(plan, streams, SafeMarginsMw.Value);
        }

        var screens = DrawSampler.MakeScreens(streams);
        return () => new DrawSampler(streams, screens, DrawKernel.Create<HashedDraw>(plan.Tuning.VectorBits));
    }
}
