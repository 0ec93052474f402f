using Narp.Tests.Support;

namespace Narp.Tests.Console;

/// <summary>Slurm's variables and job states, with stand-ins for sbatch and squeue.</summary>
[Platform(Exclude = "Win")]
internal sealed class SlurmVariableTests : ScratchTest
{
    private const string Live = "will still write to this results folder";
    private const string Unknown = "cannot say whether they have ended";

    private static readonly string[] Outranking =
    [
        "SBATCH_PARTITION=long",
        "SBATCH_TIMELIMIT=1",
        "SBATCH_ARRAY_INX=7",
        "SBATCH_JOB_NAME=mine",
        "SBATCH_OUTPUT=mine.log",
        "SBATCH_OPEN_MODE=truncate",
        "SBATCH_NO_REQUEUE=",
        "SBATCH_WAIT=1",
    ];

    private string[] Submit =>
        ["submit", Repository.Study("two_area"), "--years", "4", "--parts", "1", "--out", Scratch("out")];

    // It writes to the folder only if it gets past the guard, and then has little to do.
    private string[] Cost => ["cost", Repository.Study("two_area"), "--out", Scratch("out")];

    [SetUp]
    public void MakePrograms()
    {
        Directory.CreateDirectory(Scratch("bin"));
        Directory.CreateDirectory(Scratch("out"));
        Mock("sbatch", "env | grep ^SBATCH_ | sort >>seen; echo 41");
        Mock(
            "squeue",
            """
            if env | grep -q '^SQUEUE_\|^SLURM_CLUSTERS'; then exit; fi
            case "$*" in *--states=all*) printf "$ANSWER"; printf "$COMPLAINT" >&2;; esac
            """
        );
    }

    [Test]
    public void NoVariableReplacesAnOptionAndTheOthersStillWork()
    {
        File.WriteAllText(Scratch("out", "results.json"), "{}");
        string[] variables = [.. Outranking, "SBATCH_ACCOUNT=grid", "SBATCH_QOS=high"];
        var outcome = With(variables, [Cli.Program, .. Submit, "--partition", "short", "--time", "9"]).Expect(0);
        Assert.That(outcome.Errors, Does.Contain("SBATCH_PARTITION is ignored").And.Not.Contain("SBATCH_ACCOUNT"));
        Assert.That(
            File.ReadAllLines(Scratch("out", "seen")).Distinct(),
            Is.EqualTo(["SBATCH_ACCOUNT=grid", "SBATCH_QOS=high"])
        );
        Assert.That(Scratch("out", "earlier", "run-1", "results.json"), Does.Exist);
    }

    [Test]
    public void ScriptsThatAreSubmittedByHandKeepTheirOptionsOrSaySo()
    {
        string shown = Cli.Succeed([.. Submit, "--partition", "short", "--time", "9", "--dry-run"]).Output;
        With(Outranking, "sh", "-ec", shown[shown.IndexOf("# Nothing", StringComparison.Ordinal)..]).Expect(0);
        Assert.That(File.ReadAllText(Scratch("out", "seen")), Is.Empty);

        var task = With(["SBATCH_PARTITION=long", "SLURM_ARRAY_TASK_ID=1"], "sh", Scratch("out", "slurm-parts.sh"));
        Assert.That(task.Expect(0).Errors, Does.Contain("SBATCH_PARTITION is set"));
    }

    [TestCase("ANSWER=job 41_1 RUNNING|SQUEUE_PARTITION=other|SQUEUE_USERS=x|SLURM_CLUSTERS=south", Live)]
    [TestCase(@"ANSWER=job 41_1 COMPLETED\njob 42 COMPLETING", Live)]
    [TestCase("ANSWER=job 42 A_LATER_STATE", Live)]
    [TestCase("ANSWER=job 42 PENDING|SLURM_JOB_ID=42|SLURM_CLUSTER_NAME=south", Live)]
    [TestCase("ANSWER=Please try again later", Unknown)]
    [TestCase("COMPLAINT=squeue: error: no answer from north", Unknown)]
    public void AFolderIsRefusedUnlessItsJobsAreKnownToHaveEnded(string variables, string expected)
    {
        ListJobs();
        Assert.That(With(variables.Split('|'), [Cli.Program, .. Cost]).Expect(2).Errors, Does.Contain(expected));
    }

    [TestCase(@"ANSWER=CLUSTER: north\njob 41_1 TIMEOUT\njob 42 CANCELLED")]
    [TestCase("ANSWER=job 42 RUNNING|SLURM_JOB_ID=42|SLURM_CLUSTER_NAME=north")]
    [TestCase("ANSWER=job 42 PENDING|SLURM_JOB_ID=43|SLURM_ARRAY_JOB_ID=41")]
    public void AFolderIsOpenToItsOwnJobsAndAfterThem(string variables)
    {
        ListJobs();
        With(variables.Split('|'), [Cli.Program, .. Cost]).Expect(0);
    }

    [TestCase("sweep", "")]
    [TestCase("sweep --part 1/2", "")]
    [TestCase("run --part 1/2", "part-1")]
    public void AShellOfAnotherJobIsKeptOutAndChangesNothing(string command, string inner)
    {
        ListJobs();
        File.WriteAllText(Scratch("out", "sweep.json"), "{}");
        Copy("two_area");
        string study = Put("scenarios/a/areas.csv", "NAME,LFU", "A1,3");
        string[] words = [Cli.Program, .. command.Split(' '), study, "--years", "4", "--out", Scratch("out", inner)];
        Assert.That(With(["ANSWER=job 42 PENDING", "SLURM_JOB_ID=7"], words).Expect(2).Errors, Does.Contain(Live));
        Assert.That(Directory.GetFileSystemEntries(Scratch("out")), Has.Length.EqualTo(2));
    }

    [Test]
    public void AScenariosFolderIsKeptForItsJobAndAnotherFolderIsNot()
    {
        File.WriteAllText(Scratch("out", "slurm-jobs.txt"), "41,42 north\nbase\nhot summer\n");
        Directory.CreateSymbolicLink(Scratch("link"), Directory.CreateDirectory(Scratch("out", "base")).FullName);
        Outcome CostInto(string folder) =>
            With(["ANSWER=job 42 PENDING"], Cli.Program, "cost", Repository.Study("two_area"), "--out", folder);

        Assert.That(CostInto(Scratch("out", "hot summer")).Expect(2).Errors, Does.Contain(Live));
        Assert.That(CostInto(Scratch("link")).Expect(2).Errors, Does.Contain(Live));
        CostInto(Scratch("out", "mine")).Expect(0);
    }

    private void ListJobs() => File.WriteAllText(Scratch("out", "slurm-jobs.txt"), "41,42 north\n");

    private void Mock(string program, string script)
    {
        File.WriteAllText(Scratch("bin", program), $"#!/bin/sh\n{script}\n");
        Cli.Finish(Cli.Start("chmod", ["+x", Scratch("bin", program)])).Expect(0);
    }

    private Outcome With(string[] variables, params string[] command)
    {
        string path = $"PATH={Scratch("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        return Cli.Finish(Cli.Start("env", [path, .. variables, .. command]));
    }
}
