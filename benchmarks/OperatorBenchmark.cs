using System.Text.Json;

namespace Narp.Benchmarks;

/// <summary>
/// Times studies of an operator's size on two threads, beside the first release, and prints Markdown tables.
/// </summary>
internal sealed class OperatorBenchmark(Workbench bench)
{
    private const string FirstRelease = "8f8ccd2";

    private readonly List<string> focusedRows = [];
    private string firstNarp = "";

    public void Run()
    {
        string generator = Path.Combine(bench.Outside, "yardstick", "region.py");
        string nodal = Path.Combine(bench.Outside, "published", "rts79_nodal", "ratings_80");
        if (!File.Exists(generator) || !Directory.Exists(nodal))
        {
            Print(
                "The operator's studies are absent. Set NARP_SHARED to the folder that holds yardstick and published."
            );
            return;
        }

        firstNarp = Environment.GetEnvironmentVariable("NARP_FIRST_EXE") ?? Workbench.PublishCommit(FirstRelease);
        string region = Generate(generator, "region", areas: 20, weatherYears: 10);
        Print("\n| Study | Years | First release, s | Now, s | Times as fast | Peak MB |\n|---|--:|--:|--:|--:|--:|");
        Compare(new Case("Small region", Generate(generator, "small", areas: 6, weatherYears: 2), Years: 2000));
        Compare(new Case("Region", region, Years: 2000) { SpreadYears = 20_000, FocusedYears = 200 });
        Compare(new Case("Region, transport", region, Years: 2000) { Options = ["--network", "transport"] });
        Compare(
            new Case("Large region", Generate(generator, "large", areas: 60, weatherYears: 2), Years: 100)
            {
                SpreadYears = 4000,
                FocusedYears = 100,
            }
        );
        Compare(new Case("Nodal RTS-79", nodal, Years: 1000) { SpreadYears = 10_000, FocusedYears = 100 });

        Print("\n| Study | Plain EUE | Focused EUE | Years | Seconds | Peak MB | First release, s | Times as fast |");
        Print("|---|--:|--:|--:|--:|--:|--:|--:|");
        focusedRows.ForEach(Print);
        CompareWithLevelsAndSteps(region);
        CompareWithRatings(region);
    }

    private static void Print(string line) => System.Console.WriteLine(line);

    private static string Generate(string generator, string name, int areas, int weatherYears)
    {
        string folder = Workbench.Work("studies", name);
        Workbench.Execute(
            "python3",
            generator,
            folder,
            Invariant($"{areas}"),
            Invariant($"{weatherYears}"),
            "1",
            "0.8"
        );
        return folder;
    }

    private static Timed Time(string narp, Case study, int years, params string[] options)
    {
        string results = Workbench.Work("results");
        string[] machine = ["--threads", "2", "--quiet", "--force", "--out", results];
        var measured = Workbench.Measure([
            narp,
            "run",
            study.Path,
            "--years",
            Invariant($"{years}"),
            .. study.Options,
            .. options,
            .. machine,
        ]);
        var eue = JsonElement
            .Parse(File.ReadAllText(Path.Combine(results, "results.json")))
            .GetProperty("pool")
            .GetProperty("eue");
        return new Timed(
            measured,
            new Estimate(eue.GetProperty("mean").GetDouble(), eue.GetProperty("stderr").GetDouble())
        );
    }

    private static string Shown(Estimate eue) => Invariant($"{eue.Mean:N1} ± {eue.StandardError:N1}");

    /// <summary>A copy with seven forecast levels 2% apart, and four emergency steps in every area.</summary>
    private static string WithLevelsAndSteps(string region)
    {
        string folder = Directory.CreateDirectory(Workbench.Work("studies", "region with levels")).FullName;
        foreach (string file in Directory.GetFiles(region))
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)), overwrite: true);
        }

        string[] levels = [".006,1.06", ".061,1.04", ".242,1.02", ".382,1", ".242,.98", ".061,.96", ".006,.94"];
        File.WriteAllLines(Path.Combine(folder, "forecast.csv"), ["WEIGHT,ALL", .. levels]);

        string[] steps = ["Interruptible,2%,6,10,", "Outside,50,,,", "Voltage,1.5%,,,yes", "Appeal,1%,,5,"];
        var areas = StudyReader.Read(region).Study.Areas;
        var rows = steps.SelectMany(step => areas.Select(area => $"{area.Name},{step}"));
        File.WriteAllLines(
            Path.Combine(folder, "emergency.csv"),
            ["AREA,STEP,MW,HOURS A DAY,DAYS A YEAR,LOCAL", .. rows]
        );
        return folder;
    }

    private void CompareWithLevelsAndSteps(string region)
    {
        var bare = new Case("Region", region, Years: 1000);
        var full = bare with { Path = WithLevelsAndSteps(region) };
        double ratio =
            Time(bench.Narp, full, full.Years).Measured.Seconds / Time(bench.Narp, bare, bare.Years).Measured.Seconds;
        Print(Invariant($"\nSeven levels and four steps make {bare.Years:N0} years {ratio:F1} times as long."));
    }

    private void CompareWithRatings(string region)
    {
        string[] options = [region, "--years", "2000", "--threads", "2", "--quiet", "--out", Workbench.Work("ratings")];
        double Seconds(params string[] command) => Workbench.Measure([bench.Narp, .. command, .. options]).Seconds;

        double runSeconds = Seconds("run", "--force");
        double ofClasses = Seconds("accredit") / runSeconds;
        double byArea = Seconds("accredit", "--by", "area") / runSeconds;
        Print(Invariant($"\nRating the region takes {ofClasses:F1} plain runs, and {byArea:F1} by area."));
    }

    private void Compare(Case study)
    {
        var first = Time(firstNarp, study, study.Years).Measured;
        var now = Time(bench.Narp, study, study.Years).Measured;
        string seconds = Invariant($"{first.Seconds:F1} | {now.Seconds:F2} | {first.Seconds / now.Seconds:F1}");
        Print(Invariant($"| {study.Name} | {study.Years:N0} | {seconds} | {now.PeakMegabytes:F0} |"));
        if (study.FocusedYears > 0)
        {
            focusedRows.Add(FocusedRow(study, first.Seconds));
        }
    }

    // Both releases draw the same plain years, so today's build tells how many the first would need for the same error.
    private string FocusedRow(Case study, double firstSeconds)
    {
        double startSeconds = Time(firstNarp, study, years: 2).Measured.Seconds;
        double secondsAYear = (firstSeconds - startSeconds) / (study.Years - 2);
        var plain = Time(bench.Narp, study, study.SpreadYears).Eue;
        var (measured, focused) = Time(bench.Narp, study, study.FocusedYears, "--sampling", "focused");
        double plainYears = study.SpreadYears * Math.Pow(plain.StandardError / focused.StandardError, 2);
        double neededSeconds = startSeconds + (plainYears * secondsAYear);
        string cost = Invariant($"{study.FocusedYears} | {measured.Seconds:F2} | {measured.PeakMegabytes:F0}");
        string gain = Invariant($"{neededSeconds:N0} | {neededSeconds / measured.Seconds:N0}");
        return $"| {study.Name} | {Shown(plain)} | {Shown(focused)} | {cost} | {gain} |";
    }

    private sealed record Timed(Measurement Measured, Estimate Eue);

    private sealed record Case(string Name, string Path, int Years)
    {
        public string[] Options { get; init; } = [];

        /// <summary>The plain years from which their spread is taken.</summary>
        public int SpreadYears { get; init; }

        /// <summary>0 to leave focused sampling out.</summary>
        public int FocusedYears { get; init; }
    }
}
