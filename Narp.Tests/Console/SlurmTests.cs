using Narp.Tests.Support;

namespace Narp.Tests.Console;

[Platform(Exclude = "Win")]
internal sealed class SlurmTests : ScratchTest
{
    private string PartsScript => Scratch("out", "slurm-parts.sh");

    private string[] Submit => ["submit", Repository.Study("two_area"), "--years", "4000", "--out", Scratch("out")];

    [Test]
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
        RequireSlurm();
        string study = Copy("five_area", "a planner's 100% study, %a");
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

    [Test]
    public void ASweepHasATaskForEachScenarioWhateverItsName([Values] bool onSlurm)
    {
        string study = Copy("two_area");
        string[] names = ["--force", "it's \"a\" $(touch oops)\n`case`; 100% %a"];
        Array.ForEach(names, name =>
            Put($"scenarios/{name}/areas.csv", "NAME,LFU", Invariant($"A1,{name.Length % 5}"))
        );
        string[] options = [study, "--cvt", "0.3", "--out"];
        if (onSlurm)
        {
            RequireSlurm();
            string told = Cli.Succeed(["submit", "--sweep", "--cores", "1", .. options, Scratch("out")]).Output;
            Assert.That(told, Does.Contain("with 3 scenarios"));
            Cli.WaitFor(() => Slurm("squeue", "-h").Length == 0, "the jobs to end");
            Assert.That(File.ReadAllText(Scratch("out", "slurm-merge.log")), Does.Not.Contain("simulating"));
        }
        else
        {
            Cli.Succeed(["submit", "--sweep", "--dry-run", .. options, Scratch("out")]);
            const string Jobs =
                "for task in 3 1 2; do SLURM_ARRAY_TASK_ID=$task sh slurm-parts.sh; done; sh slurm-merge.sh";
            Cli.Finish(Cli.Start("sh", ["-ec", Jobs], Scratch("out"))).Expect(0);
        }

        Cli.Succeed(["sweep", .. options, Scratch("whole")]);
        Assert.That(
            File.ReadAllText(Scratch("out", "sweep.json")),
            Is.EqualTo(File.ReadAllText(Scratch("whole", "sweep.json")))
        );
        Array.ForEach(names, name => AssertSameResults(Scratch("out", name), Scratch("whole", name)));
        Assert.That(Directory.GetFiles(Scratch(), "oops", SearchOption.AllDirectories), Is.Empty);
    }

    [Test]
    public void AJobUsesAllTheProcessorsThatItIsGiven()
    {
        RequireSlurm();

        // A task that has the node to itself gets both its processors, without asking for them.
        Cli.Finish(Cli.Start("env", ["SBATCH_EXCLUSIVE=", Cli.Program, .. Submit, "--parts", "1"])).Expect(0);
        Cli.WaitFor(() => Slurm("squeue", "-h").Length == 0, "the jobs to end");
        Assert.That(File.ReadAllText(Scratch("out", "part-1", "narp.log")), Does.Contain("--threads 2"));
        Assert.That(File.ReadAllText(Scratch("out", "slurm-merge.log")), Does.Contain("4,000 years"));
    }

    [Test]
    public void AFolderIsKeptForItsJobsUntilTheyHaveEnded()
    {
        RequireSlurm();
        string[] run = ["run", Repository.Study("two_area"), "--years", "3", "--out", Scratch("out"), "--force"];
        Cli.Succeed([.. Submit, "--parts", "1", "--dry-run"]);
        Edit(Scratch("out"), "slurm-parts.sh", script =>
            script.Replace("--requeue", "--hold", StringComparison.Ordinal)
        );
        Cli.Succeed([.. Submit, "--parts", "1"]);

        Assert.That(Cli.Refuse(run), Does.Contain("will still write to this results folder"));
        Assert.That(Cli.Refuse([.. Submit, "--parts", "2", "--force"]), Does.Contain("will still write"));
        Assert.That(File.ReadAllText(PartsScript), Does.Contain("--hold"));

        Slurm("scancel", "--partition=test");
        Cli.WaitFor(() => Slurm("squeue", "-h").Length == 0, "the jobs to end");
        Cli.Succeed(run);
        Assert.That(Scratch("out", "slurm-jobs.txt"), Does.Not.Exist);
    }

    [Test]
    public void TooManyPartsAreRefusedWithTheClustersLimit()
    {
        RequireSlurm();
        Assert.That(
            Cli.Refuse([.. Submit, "--parts", "1001"]),
            Does.Contain("MaxArraySize is 1001, so --parts can be at most 1000")
        );
    }

    [Test]
    public void TheMergeGoesToTheClusterOfTheArray()
    {
        Directory.CreateDirectory(Scratch("bin"));
        File.WriteAllText(
            Scratch("bin", "sbatch"),
            "#!/bin/sh\necho \"$@\" >>asked\necho 'A notice of the site'\necho '41;north'\n"
        );
        Cli.Finish(Cli.Start("chmod", ["+x", Scratch("bin", "sbatch")]));
        string path = $"PATH={Scratch("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        Cli.Finish(Cli.Start("env", [path, Cli.Program, .. Submit, "--parts", "2"])).Expect(0);
        Assert.That(
            File.ReadAllLines(Scratch("out", "asked"))[1],
            Is.EqualTo("--parsable --dependency=afterok:41 --clusters=north slurm-merge.sh")
        );
    }

    [Test]
    public void AnEditedScriptIsNeverLost()
    {
        string[] twoParts = [.. Submit, "--dry-run", "--parts", "2"];
        string[] threeParts = [.. Submit, "--dry-run", "--parts", "3"];
        Cli.Succeed(threeParts);
        Assert.That(Cli.Succeed(twoParts).Errors, Does.Not.Contain("slurm-parts.sh"));

        Edit(Scratch("out"), "slurm-parts.sh", script =>
            script.Replace("#SBATCH --requeue", "#SBATCH --mem=9G", StringComparison.Ordinal)
        );
        string edited = File.ReadAllText(PartsScript);
        Assert.That(Cli.Succeed(twoParts).Output, Does.Contain("--mem=9G"));
        Assert.That(Cli.Refuse(threeParts), Does.Contain("it has been edited"));
        Assert.That(File.ReadAllText(PartsScript), Is.EqualTo(edited));

        Cli.Succeed([.. threeParts, "--force"]);
        Assert.That(File.ReadAllText(PartsScript), Does.Contain("--array=1-3"));
        Assert.That(File.ReadAllText(PartsScript + ".1"), Is.EqualTo(edited));

        File.WriteAllText(PartsScript, "# One of the first release, or the user's own");
        Assert.That(Cli.Succeed(threeParts).Errors, Does.Contain("slurm-parts.sh.2"));
        Assert.That(File.ReadAllText(PartsScript + ".2"), Does.Contain("the user's own"));
    }

    // Only the throwaway cluster of .ci/slurm is used, never one that happens to be on the machine.
    private static void RequireSlurm()
    {
        if (Environment.GetEnvironmentVariable("NARP_TEST_SLURM") is null)
        {
            Assert.Ignore("Skipped: there is no test Slurm. .ci/run installs and starts one.");
        }
    }

    private static string Slurm(string program, params string[] arguments) =>
        Cli.Finish(Cli.Start(program, arguments)).Expect(0).Output.Trim();
}
