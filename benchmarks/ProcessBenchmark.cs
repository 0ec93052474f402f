using System.Text.Json;

namespace Narp.Benchmarks;

/// <summary>Times the whole published process beside the yardstick, and prints a Markdown table.</summary>
internal sealed class ProcessBenchmark(Workbench bench)
{
    private double? plainSeconds;
    private double? vectorSeconds;

    public void Run()
    {
        if (bench.Yardstick is { } draws)
        {
            plainSeconds = Workbench.Measure(draws, "plain", "3549").Seconds;
            vectorSeconds = Workbench.Measure(draws, "vector", "3549").Seconds;
            Print(Invariant($"`draws plain 3549`: {plainSeconds:F2} s. `draws vector 3549`: {vectorSeconds:F3} s."));
        }
        else
        {
            Print(
                "The yardstick is absent, so there are no ratios to it. "
                    + "Set NARP_SHARED to the folder that holds yardstick/draws.c."
            );
        }

        Print("\n| Study | Options | Threads | Years | Seconds | Years a second | Peak MB | Of plain | Of vector |");
        Print("|---|---|--:|--:|--:|--:|--:|--:|--:|");
        var ratios = FortranRules().Concat(NewerMethods()).Where(ratio => ratio.Value is not null).ToList();
        Print("\n| Ratio | Value |\n|---|--:|");
        ratios.ForEach(ratio => Print(Invariant($"| {ratio.Name} | {ratio.Value:F2} |")));
    }

    private static void Print(string line) => System.Console.WriteLine(line);

    private IEnumerable<(string Name, double? Value)> FortranRules()
    {
        string published = Path.Combine(bench.Outside, "published", "five_area");
        string stored = Path.Combine(Workbench.Root, "integration_test");
        string fiveArea = Directory.Exists(published) ? published : Path.Combine(stored, "five_area");
        EachWay(fiveArea, "--years 3549 --seed 123456");
        EachWay(Path.Combine(stored, "everything"), "--years 1000");
        EachWay(Workbench.Work("studies", "stressed"), "--years 200");
        var ten = EachWay(Workbench.Work("studies", "mesh10"), "--years 2000");
        var hundred = Workbench.Work("studies", "mesh100");

        // The Fortran's dense simplex takes minutes for 2,000 years of 100 areas.
        Row("run", hundred, "--years 20 --solver fortran", 2);
        Row("run", hundred, "--years 2000", 1);
        var shorter = Row("run", hundred, "--years 2000", 2);
        var longer = Row("run", hundred, "--years 20000", 2);
        yield return ("100 areas over 10, time", shorter?.Seconds / ten?.Seconds);
        yield return ("Ten times the years at 100 areas, time", longer?.Seconds / shorter?.Seconds);
        yield return ("Ten times the years at 100 areas, memory", longer?.PeakMegabytes / shorter?.PeakMegabytes);
        string[] longRun =
        [
            bench.Narp,
            "run",
            fiveArea,
            "--years",
            "60000",
            "--out",
            Workbench.Work("results"),
            "--threads",
        ];
        yield return (
            "One thread over two, 60,000 years of five areas, time",
            Workbench.Ratio([.. longRun, "1"], [.. longRun, "2"])
        );
    }

    private IEnumerable<(string Name, double? Value)> NewerMethods()
    {
        string Pras(string name) => Path.Combine(bench.Outside, "pras", name, "system.pras");
        Row("run", Pras("rts_gmlc"), "--years 10000", 2);
        Row("run", Pras("rts_gmlc_plus700"), "--years 10000", 2);
        Row("run", Pras("rts_gmlc"), "--method convolution", 2);
        string rts79 = Path.Combine(Workbench.Root, "integration_test", "rts79");
        yield return CreditOverRun(rts79, "--years 50000 --rules modern", "A03201");
        yield return CreditOverRun(Pras("rts_gmlc_load125"), "--years 4000", "313_STORAGE_1");
    }

    private (string Name, double? Value) CreditOverRun(string study, string options, string unit)
    {
        var credit = Row("credit", study, $"{options} --unit {unit}", 2);
        var run = Row("run", study, options, 2);
        return ($"An ELCC of {unit} over a plain run, time", credit?.Seconds / run?.Seconds);
    }

    /// <summary>Both solvers on one and two threads. Returns the default solver's on two.</summary>
    private Measurement? EachWay(string study, string options)
    {
        Row("run", study, options + " --solver fortran", 1);
        Row("run", study, options + " --solver fortran", 2);
        Row("run", study, options, 1);
        return Row("run", study, options, 2);
    }

    private Measurement? Row(string command, string study, string options, int threads)
    {
        string name = Path.GetFileName(
            study.EndsWith(".pras", StringComparison.Ordinal) ? Path.GetDirectoryName(study)! : study
        );
        string results = Workbench.Work("results");
        if (!Path.Exists(study))
        {
            Print($"| {name} | absent |");
            return null;
        }

        string[] machine = ["--threads", Invariant($"{threads}"), "--out", results];
        var measured = Workbench.Measure([bench.Narp, command, study, .. options.Split(' '), .. machine]);
        string json = File.ReadAllText(Path.Combine(results, command == "run" ? "results.json" : command + ".json"));
        double years = JsonElement.Parse(json).GetProperty("years").GetDouble();
        double seconds = measured.Seconds;
        string figures = Invariant($"{threads} | {years:N0} | {seconds:F3} | {years / seconds:N0}");
        string ratios = Invariant($"{seconds / plainSeconds:F3} | {seconds / vectorSeconds:F2}");
        Print(
            Invariant($"| {name} | {Shown(command, options)} | {figures} | {measured.PeakMegabytes:F0} | {ratios} |")
        );
        return measured;
    }

    private static string Shown(string command, string options)
    {
        var pairs = options.Split(' ').Chunk(2).Where(option => option[0] is not ("--years" or "--seed"));
        string shown = string.Join(' ', pairs.SelectMany(option => option));
        return command == "run" ? shown : $"{command} {shown}";
    }
}
