using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Steps;

namespace Narp.Core.ModernRules;

/// <summary>
/// Streams keyed by name with the screens or margins that their sampler needs, and the fleet's costs.
/// </summary>
internal sealed class ModernEquipment(Plan plan) : Equipment
{
    private readonly Func<Sampler> newSampler = ChooseSampler(plan);
    private readonly FleetPlan fleetPlan = new(plan);

    public override StepResolver NewResolver() => new ModernResolver(plan, newSampler(), fleetPlan);

    public override YearOutcome NewOutcome() => new();

    // Without any duration, a sequential run is the same as independent draws, which are quicker.
    private static Func<Sampler> ChooseSampler(Plan plan)
    {
        var streams = new HashedStreams(plan);
        if (plan.DrawsSpells)
        {
            double[] MarginsOf(int area) => SafeMargins.Fill(plan, area, new double[plan.Calendar.StepCount]);
            double[][] marginsMw = [.. Enumerable.Range(0, plan.AreaCount).Select(MarginsOf)];
            return () => new SpellSampler(plan, streams, marginsMw);
        }

        var screens = DrawSampler.MakeScreens(streams);
        return () => new DrawSampler(streams, screens, DrawKernel.Create<HashedDraw>(plan.Tuning.VectorBits));
    }
}
