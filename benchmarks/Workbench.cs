using System.Diagnostics;

namespace Narp.Benchmarks;

internal sealed record Measurement(double Seconds, double? PeakMegabytes);

/// <summary>A benchmark's programs and studies, built afresh under artifacts/, and its stopwatch.</summary>
internal sealed class Workbench
{
    private const string GnuTime = "/usr/bin/time";

    public Workbench()
    {
        Outside = Environment.GetEnvironmentVariable("NARP_SHARED") ?? Path.Combine(Root, "..", "shared");
        GeneratedStudies.Write(Work("studies"));
        Narp = Environment.GetEnvironmentVariable("NARP_EXE") ?? Publish();
        string source = Path.Combine(Outside, "yardstick", "draws.c");
        if (File.Exists(source))
        {
            Yardstick = Work("draws");
            Execute("gcc", "-O3", "-march=native", source, "-o", Yardstick);
        }
    }

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>The folder of the files that are not part of the repository.</summary>
    public string Outside { get; }

    public string Narp { get; }

    /// <summary>Null if its source is absent.</summary>
    public string? Yardstick { get; }

    public static string Work(params string[] parts) => Path.Combine([Root, "artifacts", "benchmark", .. parts]);

    /// <summary>The median of up to nine runs, fewer if they are long.</summary>
    public static Measurement Measure(params string[] command)
    {
        List<double> seconds = [];
        bool seesMemory = OperatingSystem.IsLinux() && File.Exists(GnuTime);
        while (seconds.Count < 9 && (seconds.Sum() < 4 || seconds.Count % 2 == 0))
        {
            seconds.Add(Execute(seesMemory ? [GnuTime, "-f", "%M", "-o", Work("memory"), .. command] : command));
        }

        return new(
            seconds.Order().ElementAt(seconds.Count / 2),
            seesMemory ? double.Parse(File.ReadAllText(Work("memory")), CultureInfo.InvariantCulture) / 1024 : null
        );
    }

    /// <summary>The median ratio of seven pairs of runs, taken in turn so that a slow spell hits both.</summary>
    public static double Ratio(string[] over, string[] under) =>
        Enumerable.Range(0, 7).Select(_ => Execute(over) / Execute(under)).Order().ElementAt(3);

    /// <summary>The native build of an earlier commit of this repository.</summary>
    public static string PublishCommit(string commit)
    {
        // Outside the repository, whose build settings it would otherwise take on.
        string source = Directory.CreateTempSubdirectory("narp-").FullName;
        Execute("git", "clone", "--quiet", Root, source);
        Execute("git", "-C", source, "checkout", "--quiet", commit);
        Execute("dotnet", "publish", Path.Combine(source, "Narp.Console"), "-c", "Release", "-o", Work(commit));
        return Work(commit, "narp");
    }

    /// <summary>Runs a command, and returns its seconds.</summary>
    public static double Execute(params string[] command)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        process.WaitForExit();
        if (process.ExitCode == 0)
        {
            return clock.Elapsed.TotalSeconds;
        }

        throw new InvalidOperationException($"{string.Join(' ', command)} failed: {output.Result}{errors.Result}");
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Narp.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);

    private static string Publish()
    {
        Execute("dotnet", "publish", Path.Combine(Root, "Narp.Console"), "-c", "Release", "-o", Work("narp"));
        return Work("narp", "narp");
    }
}
