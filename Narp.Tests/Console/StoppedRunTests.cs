using System.Diagnostics;
using Narp.Core.Runs.Snapshots;
using Narp.Tests.Support;

namespace Narp.Tests.Console;

/// <summary>Runs that are signalled, killed or kept from writing.</summary>
internal sealed class StoppedRunTests : ScratchTest
{
    private string Snapshot => Scratch("out", "snapshot.narp");

    [Test]
    [Platform("Linux")]
    public void ARunIsSavedAlthoughItsMessagesCannotBeWritten()
    {
        string[] run =
        [
            Cli.Program,
            "run",
            Repository.Study("everything"),
            "--years",
            "10000000",
            "--out",
            Scratch("out"),
        ];
        var process = Cli.Start("sh", ["-c", "exec env --default-signal=HUP \"$@\" 2>/dev/full", "sh", .. run]);
        Cli.WaitFor(() => File.Exists(Snapshot), "a snapshot");
        Cli.Signal(process, "HUP");
        Cli.Finish(process).Expect(130);
        AssertResumesLikeAWholeRun();
    }

    [Test]
    [Platform("Linux")]
    public void UnderNohupAHangUpStopsNothing()
    {
        string[] run =
        [
            Cli.Program,
            "run",
            Repository.Study("everything"),
            "--years",
            "10000000",
            "--out",
            Scratch("out"),
        ];
        var process = Cli.Start("nohup", [.. run, "--quiet", "--threads", "1"]);
        Cli.WaitFor(() => File.Exists(Snapshot), "a snapshot");
        Cli.Signal(process, "HUP");
        AwaitANewerSnapshot();
        AwaitANewerSnapshot();
        Cli.Signal(process, "TERM");
        Cli.Finish(process).Expect(130);
    }

    [Test]
    public void ARunKilledAtRandomMomentsLosesNothingItSaved()
    {
        var random = new Random(7);
        int savedYears = 0;
        for (int kill = 0; kill < Cli.Count(3, 2); kill++)
        {
            var process = kill == 0 ? StartEndlessRun() : StartResuming();
            Cli.WaitFor(() => File.Exists(Snapshot) && SavedYears() > savedYears, "a newer snapshot");
            Thread.Sleep(random.Next(600));
            process.Kill();
            Cli.Finish(process);
            savedYears = SavedYears();
        }

        string refusal = Cli.Refuse("run", Repository.Study("everything"), "--years", "1", "--out", Scratch("out"));
        Assert.That(refusal, Does.Contain("unfinished run").And.Contain("--force"));
        AssertResumesLikeAWholeRun();
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void ASignalSavesTheRun([Values("INT", "TERM", "HUP")] string signal)
    {
        var process = StartEndlessRun();
        Cli.WaitFor(() => File.Exists(Snapshot), "a snapshot");
        string refusal = Cli.Refuse("run", Repository.Study("two_area"), "--out", Scratch("out"), "--force");
        Assert.That(refusal, Does.Contain("another narp run"));

        Cli.Signal(process, signal);
        Assert.That(Cli.Finish(process).Expect(130).Errors, Does.Contain("narp resume"));
        var names = Directory.GetFiles(Scratch("out")).Select(Path.GetFileName);
        Assert.That(names, Is.EquivalentTo(["snapshot.narp", "narp.log"]));
        AssertResumesLikeAWholeRun();
    }

    [Test]
    [Platform("Linux")]
    public void ACommandThatIsStuckIsAbandonedAndFreesItsFolder()
    {
        // Reading a pipe that nobody writes to never ends.
        Directory.CreateDirectory(Scratch("out"));
        Cli.Finish(Cli.Start("mkfifo", [Scratch("out", "checkpoint-target.narp")])).Expect(0);
        var process = Cli.Start(Cli.Program, ["target", Repository.Study("two_area"), "--out", Scratch("out")]);
        Cli.WaitFor(() => File.Exists(Scratch("out", "narp.log")), "the log");
        Cli.Signal(process, "TERM");

        Assert.That(Cli.Finish(process).Expect(130).Errors, Does.Contain("Interrupted"));
        var names = Directory.GetFiles(Scratch("out")).Select(Path.GetFileName);
        Assert.That(names, Is.EquivalentTo(["checkpoint-target.narp", "narp.log"]));
    }

    [Test]
    [Platform("Linux")]
    public void AFullDiskOnTheWayEndsNoRun()
    {
        var process = StartEndlessRun();
        Cli.WaitFor(() => File.Exists(Snapshot), "a snapshot");

        // Every write to /dev/full fails as on a full disk.
        string[] link = ["-s", "/dev/full", Snapshot + ".narp-tmp"];
        Cli.WaitFor(() => Cli.Finish(Cli.Start("ln", link)).Status == 0, "a pause between snapshots");
        AwaitANewerSnapshot();
        Cli.Signal(process, "TERM");
        string errors = Cli.Finish(process).Expect(130).Errors;
        Assert.That(
            errors,
            Does.Contain("snapshot.narp cannot be written: No space left on device").And.Contain("The run goes on")
        );
        Cli.Succeed("resume", Snapshot, "--years", Invariant($"{SavedYears() + 1}"), "--quiet");
    }

    [Test]
    [Platform("Linux")]
    public void AnUnwritableFolderLeavesTheSnapshot()
    {
        RunInto("out", Repository.Study("everything"), "--years", "5");
        Cli.Finish(Cli.Start("chmod", ["a-w", Scratch("out")]));

        // Root may write anywhere unless it gives up that right.
        string[] unprivileged = Environment.IsPrivilegedProcess ? ["setpriv", "--bounding-set=-dac_override"] : [];
        var outcome = Cli.Finish(Cli.Start("env", [.. unprivileged, Cli.Program, "resume", Snapshot, "--years", "9"]));
        Cli.Finish(Cli.Start("chmod", ["u+w", Scratch("out")]));
        Assert.That(outcome.Expect(3).Errors, Does.Contain("Permission denied"));
        AssertResumesLikeAWholeRun();
    }

    // A process started in the background inherits an ignored SIGINT, which env restores.
    private Process StartEndlessRun()
    {
        string[] options = ["--years", "10000000", "--quiet", "--threads", "1"];
        string[] run = ["run", Repository.Study("everything"), "--out", Scratch("out"), .. options];
        if (OperatingSystem.IsLinux())
        {
            return Cli.Start("env", ["--default-signal=INT,HUP", Cli.Program, .. run]);
        }

        return Cli.Start(Cli.Program, run);
    }

    private Process StartResuming() => Cli.Start(Cli.Program, ["resume", Snapshot, "--quiet", "--threads", "1"]);

    private int SavedYears() => SnapshotFile.Read(Snapshot).Years;

    private void AwaitANewerSnapshot()
    {
        int years = SavedYears();
        Cli.WaitFor(() => SavedYears() > years, "a newer snapshot");
    }

    private void AssertResumesLikeAWholeRun()
    {
        string years = Invariant($"{SavedYears() + 10}");
        Cli.Succeed("resume", Snapshot, "--years", years, "--quiet");
        AssertSameResults(Scratch("out"), RunInto("whole", Repository.Study("everything"), "--years", years));
    }
}
