using Narp.Tests.Support;

namespace Narp.Tests.Console;

internal sealed class PartTests : ScratchTest
{
    private static string Study => Repository.Study("five_area");

    [TestCase("--years 50")]
    [TestCase("--max-years 400 --cvt 0.1")]
    public void MergedPartsEqualTheUndividedRun(string options)
    {
        int[] order = [3, 1, 4, 2];
        string[] parts = [.. order.Select(part => Part(Study, part, 4, options.Split(' ')))];
        Cli.Succeed(["merge", .. parts, "--out", Scratch("merged")]);
        AssertSameResults(Scratch("merged"), RunInto("whole", Study, options.Split(' ')));
        Assert.That(Cli.Json(Scratch("merged")).Number("years"), Is.LessThan(300));
    }

    [Test]
    public void StorageAndSeriesAreTheSameMergedResumedOrWhole()
    {
        Cli.Succeed("init", Scratch("study"), "--example", "renewables");
        string[] outputs = ["--series", "flow,energy", "--samples", "shortfall", "--events"];
        string whole = RunInto("whole", Scratch("study"), ["--years", "9", "--threads", "1", .. outputs]);
        string second = Part(Scratch("study"), 2, 2, ["--years", "6", .. outputs]);
        string first = Part(Scratch("study"), 1, 2, ["--years", "6", .. outputs]);
        Cli.Succeed("merge", second, first, "--out", Scratch("merged"));
        Cli.Succeed("resume", Scratch("merged"), "--years", "9", "--threads", "3");
        AssertSameResults(Scratch("merged"), whole);
        Assert.That(File.ReadLines(Path.Combine(whole, "samples-shortfall.csv")).Count(), Is.EqualTo(1 + (9 * 8760)));
    }

    [Test]
    public void WrongPartsAreRefusedByName()
    {
        string first = Part(Study, 1, 3, "--years", "9");
        string second = Part(Study, 2, 3, "--years", "9");
        string foreign = Part(Study, 3, 3, "--years", "9", "--seed", "5");
        string Refusal(params string[] parts) => Cli.Refuse(["merge", .. parts, "--out", Scratch("merged")]);

        Assert.That(Refusal(first, second), Does.Contain("part 3/3 is missing"));
        Assert.That(Refusal(first, second, second), Does.Contain("part 2/3 is repeated"));
        Assert.That(
            Refusal(foreign, first, second),
            Does.Contain($"{Path.Combine(foreign, "snapshot.narp")}: part 3/3 is foreign: its settings")
        );
        Assert.That(Directory.Exists(Scratch("merged")), Is.False);
    }

    [Test]
    public void AKilledPartIsUnfinishedUntilItIsRunAgain()
    {
        string[] options = ["--part", "1/1", "--years", "20000", "--threads", "1", "--quiet"];
        string[] run = ["run", Study, "--out", Scratch("part"), .. options];
        var process = Cli.Start(Cli.Program, run);
        Cli.WaitFor(() => File.Exists(Scratch("part", "snapshot.narp")), "a snapshot");
        process.Kill();
        Cli.Finish(process);

        string refusal = Cli.Refuse("merge", Scratch("part"), "--out", Scratch("merged"));
        Assert.That(refusal, Does.Contain("part 1/1 is unfinished"));
        Assert.That(Cli.Succeed(run).Errors, Does.Contain("Resuming part 1/1"));
        Cli.Succeed("merge", Scratch("part"), "--out", Scratch("merged"));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void TheScriptsOfADryRunAreSafeWithAnyPath()
    {
        string study = Copy("two_area", "it's \"a\" $(touch oops) `study`; 100%");
        string results = Path.Combine(study, "results");
        string[] resources = ["--partition", "short", "--account", "grid", "--time", "10:00", "--cores", "3"];
        string shown = Cli.Succeed(["submit", study, "--parts", "2", "--years", "8", .. resources, "--dry-run"]).Output;
        Assert.That(shown, Does.Contain("--array=1-2").And.Contain("--partition=short").And.Contain("--account=grid"));
        Assert.That(shown, Does.Contain("--time=10:00").And.Contain("--cpus-per-task=3"));

        const string Jobs = "for task in 2 1; do SLURM_ARRAY_TASK_ID=$task sh slurm-parts.sh; done; sh slurm-merge.sh";
        Cli.Finish(Cli.Start("sh", ["-ec", Jobs], results)).Expect(0);
        AssertSameResults(results, RunInto("whole", study, "--years", "8"));

        string refusal = Cli.Refuse("submit", study, "--parts", "2", "--partition", "a\nreboot", "--dry-run");
        Assert.That(refusal, Does.Contain("Give only letters, digits and the signs '_-.,:@/+'."));
    }

    [Test]
    public void SlurmRunsThePartsAndMergesThemAfterOneIsKilledAndRequeued()
    {
        // Only the throwaway cluster of .ci/slurm is used, never one that happens to be on the machine.
        if (Environment.GetEnvironmentVariable("NARP_TEST_SLURM") is null)
        {
            Assert.Ignore("Skipped: there is no test Slurm. .ci/run installs and starts one.");
        }

        string study = Copy("five_area", "a planner's study");
        string results = Path.Combine(study, "results");
        string[] resources = ["--partition", "test", "--cores", "1", "--time", "5"];
        string submitted = Cli.Succeed(["submit", study, "--parts", "2", "--years", "100000", .. resources]).Output;
        string job = submitted["Submitted job array ".Length..].Split(' ')[0];

        Cli.WaitFor(() => File.Exists(Path.Combine(results, "part-1", "snapshot.narp")), "the first task's snapshot");
        Slurm("scontrol", "requeue", $"{job}_1");
        Cli.WaitFor(() => Slurm("squeue", "-h").Length == 0, "the jobs to end");
        Assert.That(File.ReadAllText(Path.Combine(results, "slurm-part-1.log")), Does.Contain("Resuming part 1/2"));
        AssertSameResults(results, RunInto("whole", study, "--years", "100000"));
    }

    private static string Slurm(string program, params string[] arguments) =>
        Cli.Finish(Cli.Start(program, arguments)).Expect(0).Output.Trim();

    private string Part(string study, int number, int count, params string[] options) =>
        RunInto(Invariant($"part{number}"), study, ["--part", Invariant($"{number}/{count}"), .. options]);
}
