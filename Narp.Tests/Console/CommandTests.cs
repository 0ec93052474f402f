using Narp.Core.Runs.Snapshots;
using Narp.Tests.Support;

namespace Narp.Tests.Console;

internal sealed class CommandTests : ScratchTest
{
    private static IEnumerable<string> Commands =>
        Narp.Console.Program.Commands().Subcommands.Select(command => command.Name);

    // The manual runs the operator's example, and shows its one warning.
    private static IEnumerable<string> Examples => ExampleStudies.Names.Except(["operator"]);

    [TestCaseSource(nameof(Commands))]
    public void HelpHasAnExample(string command) =>
        Assert.That(Cli.Succeed(command, "--help").Output, Does.Match($@"Example:\s+narp {command} "));

    [Test]
    public void VersionIsPrinted() =>
        Assert.That(Cli.Succeed("--version").Output.Trim(), Does.Match(@"^\d+\.\d+\.\d+$"));

    [TestCaseSource(nameof(Examples))]
    public void TheExamplesConvergeWithoutAWarning(string name)
    {
        Cli.Succeed("init", Scratch("study"), "--example", name);
        Assert.That(Cli.Succeed("run", Scratch("study"), "--quiet").Errors, Is.Empty);
        Assert.That(Cli.Json(Scratch("study", "results")).At("converged").GetBoolean());
        Assert.That(Cli.Refuse("init", Scratch("study")), Does.Contain("not empty"));
    }

    [Test]
    public void CheckShowsTheReservesOfTheFortransReport()
    {
        string study = Copy("printouts");
        string table = Cli.Succeed("check", study).Output;
        Assert.That(table, Does.Match(@"A2 +2923 +3589 +666 +22\.8 +400"));
        Assert.That(table, Does.Match(@"Pool +8735 +10215 +1480 +16\.9"));
        Assert.That(Directory.Exists(Path.Combine(study, "results")), Is.False);
    }

    [Test]
    public void AFileThatCannotBeReplacedLeavesTheEarlierResultsWhole()
    {
        string results = RunInto("out", Repository.Study("two_area"), "--years", "5");
        string earlier = File.ReadAllText(Path.Combine(results, "by-area.csv"));
        File.Delete(Path.Combine(results, "report.html"));
        Directory.CreateDirectory(Path.Combine(results, "report.html"));

        var outcome = Cli.Run("run", Repository.Study("two_area"), "--years", "6", "--out", results).Expect(3);
        Assert.That(outcome.Errors, Does.Contain("report.html cannot be written"));
        Assert.That(File.ReadAllText(Path.Combine(results, "earlier", "run-1", "by-area.csv")), Is.EqualTo(earlier));
        Assert.That(SnapshotFile.Read(Path.Combine(results, "snapshot.narp")).Years, Is.EqualTo(6));
    }

    [Test]
    public void ANewRunClearsAwayOnlyTheEarlierRunsFiles()
    {
        string results = RunInto("out", Repository.Study("printouts"));
        Assert.That(File.Exists(Path.Combine(results, "TRAOUT")));
        File.WriteAllText(Path.Combine(results, "by-me.csv"), "mine");

        RunInto("out", Repository.Study("two_area"), "--years", Invariant($"{Cli.Count(300, 5)}"));
        var names = Directory.GetFiles(results).Select(Path.GetFileName);
        Assert.That(names, Does.Contain("by-me.csv").And.Not.Contain("TRAOUT"));
    }
}
