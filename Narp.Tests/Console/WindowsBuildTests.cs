using System.Diagnostics;
using Narp.Console.Files;
using Narp.Tests.Support;

namespace Narp.Tests.Console;

/// <summary>The win-x64 build under wine, in the prefix that .ci/wine makes. It has that build in C:\narp.</summary>
[Platform("Linux")]
internal sealed class WindowsBuildTests : ScratchTest
{
    private const string Narp = @"C:\narp\narp.exe";

    private static readonly string? Prefix = Environment.GetEnvironmentVariable("NARP_TEST_WINE");

    private static string Inputs => Path.Combine(Prefix!, "drive_c", "inputs");

    private static string Results => Path.Combine(Inputs, "results");

    [SetUp]
    public void CopyTheStudy()
    {
        if (Prefix is null)
        {
            Assert.Ignore("Skipped: there is no Windows build under wine. .ci/run makes one.");
        }

        if (Directory.Exists(Inputs))
        {
            Directory.Delete(Inputs, recursive: true);
        }

        Copy("everything", Inputs, "*");
    }

    [Test]
    public void ItRunsResumesAndComparesAsOnLinux()
    {
        Wine("run", @"C:\inputs", "--years", "20").Expect(0);
        AssertSameResults(Results, RunInto("short", Inputs, "--years", "20"));

        // Each system goes on with the other's snapshot too.
        Wine("resume", "Z:" + Scratch("short"), "--study", @"C:\inputs", "--years", "30").Expect(0);
        Cli.Succeed("resume", Results, "--years", "25");
        Wine("resume", @"C:\inputs\results\snapshot.narp", "--years", "30").Expect(0);
        string whole = RunInto("whole", Inputs, "--years", "30");
        AssertSameResults(Results, whole);
        AssertSameResults(Scratch("short"), whole);
        string compared = Wine("compare", @"C:\inputs\results\output.txt", "Z:" + whole, "--exact").Expect(0).Output;
        Assert.That(compared, Does.Contain("Every figure is the same."));
    }

    [Test]
    public void ThatStudyNeedsOrToolsAndSaysSoWithoutIt()
    {
        var outcome = Cli.Finish(Start("mshtml=;google-ortools-native=", Narp, "run", @"C:\inputs", "--years", "20"));
        Assert.That(outcome.Expect(3).Errors, Does.Contain("This study needs OR-Tools").And.Contain("Visual C++"));
    }

    [Test]
    public void ATableThatIsOpenIsNamedAndTheSameCommandThenWorks()
    {
        Wine("run", @"C:\inputs", "--years", "3").Expect(0);
        var spreadsheet = Hold("by-area.csv");
        string errors = Wine("run", @"C:\inputs", "--years", "5").Expect(3).Errors;
        Release(spreadsheet);
        Assert.That(errors, Does.Contain("by-area.csv is open in another program, such as Excel. Close it"));
        Assert.That(errors, Does.Contain("by-area.csv: this is an earlier result"));
        Assert.That(Cli.Json(Path.Combine(Results, "earlier", "run-1")).Number("years"), Is.EqualTo(3));

        Wine("run", @"C:\inputs", "--years", "5").Expect(0);
        AssertSameResults(Results, RunInto("whole", Inputs, "--years", "5"));
    }

    [Test]
    public void ASnapshotThatIsOpenForAWhileEndsNoRun()
    {
        string snapshot = Path.Combine(Results, Snapshot.FileName);
        var run = Start("mshtml=", Narp, "run", @"C:\inputs", "--years", "10000000", "--threads", "1", "--quiet");
        Cli.WaitFor(() => File.Exists(snapshot), "a snapshot");
        var scanner = Hold(Snapshot.FileName);
        string log = Path.Combine(Results, "narp.log");
        Cli.WaitFor(
            () => File.ReadAllText(log).Contains("could not be saved", StringComparison.Ordinal),
            "a failed save"
        );
        int years = Snapshot.Read(snapshot).Years;
        Release(scanner);
        Cli.WaitFor(() => Snapshot.Read(snapshot).Years > years, "a newer snapshot");
        run.Kill();
        Assert.That(Cli.Finish(run).Errors, Does.Not.Contain("error"));
    }

    [Test]
    public void TheLastSaveWaitsForASnapshotThatIsOpen()
    {
        Wine("run", @"C:\inputs", "--years", "3").Expect(0);
        var scanner = Hold(Snapshot.FileName);
        var run = Start("mshtml=", Narp, "resume", @"C:\inputs\results", "--years", "4", "--quiet");
        Cli.WaitFor(
            () => File.Exists(Path.Combine(Results, "snapshot.narp.narp-tmp")) || run.HasExited,
            "the last save"
        );
        Thread.Sleep(LockedFiles.ShortWait * 2);
        Release(scanner);
        Cli.Finish(run).Expect(0);
        Assert.That(Snapshot.Read(Results).Years, Is.EqualTo(4));
    }

    [Test]
    public void AQuotedPathThatEndsInABackslashIsExplained()
    {
        File.WriteAllText(Path.Combine(Inputs, "go.bat"), $"@{Narp} run \"C:\\inputs\\\" --years 3\r\n");
        var outcome = Cli.Finish(Start("mshtml=", "cmd", "/c", @"C:\inputs\go.bat"));
        Assert.That(outcome.Errors, Does.Contain("Leave out the last backslash: \"C:\\inputs\"."));
    }

    [Test]
    public void RedirectedOutputKeepsItsAccents()
    {
        string study = Write(
            new Study(Timeline.Hourly(24), [new Area("Łódź-Zürich", 1)], [new Unit("U", "Łódź-Zürich", 2)])
        );
        Assert.That(Wine("check", "Z:" + study).Expect(0).Output, Does.Contain("Łódź-Zürich"));
    }

    // A test that fails must not leave a run or a held file to the next.
    [TearDown]
    public void EndPrograms()
    {
        if (Prefix is not null)
        {
            Cli.Finish(Start("mshtml=", "taskkill", "/f", "/im", "narp.exe", "/im", "cmd.exe"));
        }
    }

    private static Outcome Wine(params string[] arguments) => Cli.Finish(Start("mshtml=", [Narp, .. arguments]));

    private static Process Start(string dllOverrides, params string[] arguments)
    {
        var start = new ProcessStartInfo("wine", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["WINEPREFIX"] = Prefix,
                ["WINEDEBUG"] = "-all",
                ["WINEDLLOVERRIDES"] = dllOverrides,
            },
        };
        return Process.Start(start)!;
    }

    /// <summary>Starts a program that has a file open until it gets a line.</summary>
    private static Process Hold(string result)
    {
        File.WriteAllText(Path.Combine(Inputs, "wait.bat"), "@echo held 1>&2\r\n@set /p line=\r\n");
        File.WriteAllText(
            Path.Combine(Inputs, "hold.bat"),
            $"@cmd /c C:\\inputs\\wait.bat >> C:\\inputs\\results\\{result}\r\n"
        );
        var holder = Start("mshtml=", "cmd", "/c", @"C:\inputs\hold.bat");
        Assert.That(holder.StandardError.ReadLine(), Does.StartWith("held"));
        return holder;
    }

    private static void Release(Process holder)
    {
        using (holder)
        {
            holder.StandardInput.WriteLine("done");
            holder.WaitForExit();
        }
    }
}
