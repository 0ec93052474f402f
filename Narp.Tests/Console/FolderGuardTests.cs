using System.Diagnostics;
using Narp.Tests.Support;

namespace Narp.Tests.Console;

/// <summary>The guard of a results folder, where the file system has no locks.</summary>
[Platform("Linux")]
internal sealed class FolderGuardTests : ScratchTest
{
    private const string NoLocks = "DOTNET_SYSTEM_IO_DISABLEFILELOCKING=1";

    private string[] ShortRun =>
        ["run", Repository.Study("two_area"), "--years", "3", "--force", "--out", Scratch("out")];

    private string Claim => Directory.GetFiles(Scratch("out"), ".narp.claim-*").Single();

    [Test]
    public void ASecondRunIsRefusedUntilTheFirstIsDead()
    {
        var first = StartEndlessRun();
        var second = Cli.Finish(Cli.Start("env", [NoLocks, Cli.Program, .. ShortRun]));
        Assert.That(second.Expect(2).Errors, Does.Contain("another narp run").And.Contain($"process {first.Id}"));
        Assert.That(File.Exists(Scratch("out", "output.txt.narp-tmp")));

        // A copy of the folder is free, although it has the claim.
        Directory.CreateDirectory(Scratch("copy"));
        File.Copy(Claim, Scratch("copy", Path.GetFileName(Claim)));
        RunInto("copy", Repository.Study("two_area"), "--years", "3");

        first.Kill();
        Cli.Finish(first);
        Cli.Succeed(ShortRun);
        Assert.That(
            Directory.GetFiles(Scratch("out"), "*narp-tmp").Concat(Directory.GetFiles(Scratch("out"), ".narp*")),
            Is.Empty
        );
    }

    [Test]
    public void AnotherMachinesClaimHoldsUntilItLapses()
    {
        Directory.CreateDirectory(Scratch("out"));
        File.WriteAllText(Scratch("out", ".narp.claim-1"), "node17 boot\n4242\n1\n/mounted/elsewhere/.narp.claim-1");
        Assert.That(Cli.Refuse(ShortRun), Does.Contain("It is on node17."));
        File.SetLastWriteTimeUtc(Claim, DateTime.UtcNow - TimeSpan.FromMinutes(2));
        Cli.Succeed(ShortRun);
    }

    [Test]
    public void ARunThatLostItsClaimWritesNoMore()
    {
        var run = StartEndlessRun();
        File.Delete(Claim);
        Assert.That(Cli.Finish(run).Expect(3).Errors, Does.Contain("another narp run took it"));
        Assert.That(File.Exists(Scratch("out", "output.txt.narp-tmp")), "It removed what may be the other run's file.");
    }

    private Process StartEndlessRun()
    {
        string[] run = ["run", Repository.Study("everything"), "--years", "10000000", "--threads", "1", "--quiet"];
        var process = Cli.Start("env", [NoLocks, Cli.Program, .. run, "--out", Scratch("out")]);
        Cli.WaitFor(() => File.Exists(Scratch("out", "output.txt.narp-tmp")), "the first run to start");
        return process;
    }
}
