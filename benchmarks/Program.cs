using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Narp.Benchmarks;

switch (args)
{
    case []:
        var bench = new Workbench();
        new ProcessBenchmark(bench).Run();
        new OperatorBenchmark(bench).Run();
        return 0;
    case ["operator"]:
        new OperatorBenchmark(new Workbench()).Run();
        return 0;
    case ["kernels"]:
        BenchmarkRunner.Run<KernelBenchmarks>(
            DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
        );
        return 0;
    case ["studies", string folder]:
        GeneratedStudies.Write(folder);
        return 0;
    default:
        Console.Error.WriteLine("Usage: dotnet run -c Release --project benchmarks [operator | kernels | studies DIR]");
        return 2;
}
