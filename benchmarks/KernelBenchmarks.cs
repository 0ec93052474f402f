using BenchmarkDotNet.Attributes;
using Narp.Core.Model.Planning;
using Narp.Core.Sampling;
using Narp.Core.Simulation;
using Narp.Transmission.Flow;

namespace Narp.Benchmarks;

/// <summary>The inner loops, on a mesh of 100 areas.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    private readonly Dictionary<(Rules, int), Sampler> samplers = [];
    private readonly Plan plan = Planner.Make(GeneratedStudies.Mesh(100, 2900));
    private readonly DcLoadFlow loadFlow;
    private readonly byte[] tieStates;
    private readonly double[] injectionMw;
    private readonly double[] flowMw;
    private int count;

    public KernelBenchmarks()
    {
        loadFlow = new DcLoadFlow(plan.Network.Grid);
        tieStates = [.. plan.Ties.Select(tie => (byte)(tie.Number % 12 == 0 ? 1 : 0))];
        injectionMw = [300, -100, -100, -100, .. new double[96]];
        flowMw = new double[tieStates.Length];
    }

    public static IEnumerable<object[]> Kernels =>
        from rules in Enum.GetValues<Rules>()
        from bits in (int[])[32, 128, 256, 512]
        select new object[] { rules, bits };

    [Benchmark]
    [ArgumentsSource(nameof(Kernels))]
    public void ScreenAYear(Rules rules, int bits) => Sampler(rules, bits).StartYear(++count);

    [Benchmark]
    [ArgumentsSource(nameof(Kernels))]
    public void DrawAnHour(Rules rules, int bits) => Sampler(rules, bits).MoveTo(++count % 8760);

    [Benchmark]
    public void UpdateFactorsAndFlow()
    {
        loadFlow.SetTieStates(tieStates);
        loadFlow.GetFlows(injectionMw, flowMw);
    }

    [Benchmark]
    public double[] FactorAfresh() => plan.Network.Grid.Factors.Invert(plan.Network.Grid.Factors.UsualSusceptances);

    private Sampler Sampler(Rules rules, int bits)
    {
        if (!samplers.TryGetValue((rules, bits), out var sampler))
        {
            sampler = Create(rules, bits);
            samplers[(rules, bits)] = sampler;
        }

        return sampler;
    }

    private Sampler Create(Rules rules, int bits)
    {
        var study = SettingOverrides.None.With(Setting.Rules, rules).ApplyTo(plan.Source);
        var sampler = Planner.NewFactory(Planner.Make(study, new Tuning { VectorBits = bits })).NewSampler();
        sampler.StartYear(1);
        return sampler;
    }
}
