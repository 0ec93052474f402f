using Narp.Core.Dispatch;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Fortran;

/// <summary>RANDU's streams and their screens, and a network for each connected group of areas.</summary>
internal sealed class FortranFactory : SimulationFactory
{
    private readonly Plan plan;
    private readonly FortranStreams streams;
    private readonly Screen[][] screens;
    private readonly NetworkPlan[] networks;

    public FortranFactory(Plan plan, Precision precision)
    {
        this.plan = plan;
        streams = new FortranStreams(plan);
        screens = DrawSampler.MakeScreens(streams);

        int[][] groups = plan.Network.Grid.Groups();
        NetworkPlan NetworkOf(int[] areas) => new(plan.Study, plan.Ties, areas, precision, plan.Rules);
        networks = groups.Length == 1 ? [plan.Network] : Array.ConvertAll(groups, NetworkOf);
    }

    public override Sampler NewSampler() =>
        new DrawSampler(streams, screens, DrawKernel.Create<Randu>(plan.Tuning.VectorBits));

    public override DispatchPolicy NewPolicy() => new FortranPolicy(plan, networks);
}
