using Narp.Core.Planning;
using Narp.Core.Sampling;
using Narp.Core.Steps;

namespace Narp.Core.FortranRules;

/// <summary>RANDU's streams and their screens, and a network for each connected group of areas.</summary>
internal sealed class FortranEquipment : Equipment
{
    private readonly Plan plan;
    private readonly FortranStreams streams;
    private readonly Screen[][] screens;
    private readonly NetworkPlan[] networks;

    public FortranEquipment(Plan plan, Precision precision)
    {
        this.plan = plan;
        streams = new FortranStreams(plan);
        screens = DrawSampler.MakeScreens(streams);

        int[][] groups = plan.Network.Grid.Groups();
        NetworkPlan NetworkOf(int[] areas) => new(plan.Study, plan.Ties, areas, precision);
        networks = groups.Length == 1 ? [plan.Network] : Array.ConvertAll(groups, NetworkOf);
    }

    public override StepResolver NewResolver()
    {
        var sampler = new DrawSampler(streams, screens, DrawKernel.Create<Randu>(plan.Tuning.VectorBits));
        return new FortranResolver(plan, sampler, networks);
    }

    public override YearOutcome NewOutcome() => new FortranOutcome();
}
