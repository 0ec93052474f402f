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
            Does.Contain($"{Path.Combine(foreign, "snapshot.narp")}: part 3/3 is foreign")
                .And.Contain("in its settings")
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

    private string Part(string study, int number, int count, params string[] options) =>
        RunInto(Invariant($"part{number}"), study, ["--part", Invariant($"{number}/{count}"), .. options]);
}
