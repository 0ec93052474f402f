using Narp.Tests.Support;

namespace Narp.Tests.Console;

/// <summary>A command that writes no results leaves none that could pass for its own, and loses none.</summary>
internal sealed class EarlierResultTests : ScratchTest
{
    private const string Moved = "were moved to";

    private string Results => Scratch("study", "results");

    [SetUp]
    public void WriteStudy()
    {
        Put("units.csv", "NAME,MW,FOR", "G1,100,0.2", "G2,50,0.2", "G3,20,0.2");
        Put("loads.csv", ["MW", .. Enumerable.Range(0, 24).Select(hour => Invariant($"{60 + (3 * hour)}"))]);
        Put("scenarios/more/units.csv", "NAME,MW", "G2,60");
        Put("results/by-me.csv", "The user's own");
    }

    [TestCase("run study --years 5 --events", "run")]
    [TestCase("credit study --unit G3 --method convolution", "credit")]
    [TestCase("target study --eue 30 --method convolution", "target")]
    [TestCase("accredit study --years 200", "accredit")]
    [TestCase("sweep study --years 5", "sweep")]
    [TestCase("cost study", "cost")]
    public void AnUnreadableStudySetsAsideJustThatCommandsFiles(string command, string name)
    {
        Give(name == "cost" ? "run study --years 5" : "cost study").Expect(0);
        var others = Files(Results);
        Give(command).Expect(0);
        var own = Files(Results).Except(others).ToList();

        Put("units.csv", "NAME,MW", "G1,much");
        Assert.That(Give("check study").Expect(2).Errors, Does.Not.Contain(Moved));
        Assert.That(Give(command).Expect(2).Errors, Does.Contain(Moved));
        string aside = Path.Combine(Results, "earlier", $"{name}-1");
        Assert.That(Files(aside), Is.EqualTo(own).And.Not.Empty);
        Assert.That(
            Files(Results).Where(file => !file.StartsWith("earlier", StringComparison.Ordinal)),
            Is.EqualTo(others)
        );
        Assert.That(Directory.GetFiles(aside, "*.narp", SearchOption.AllDirectories), Is.Empty);
    }

    [TestCase("run study --yeers 9", true)]
    [TestCase("run --yeers 9 study", true)]
    [TestCase("run study --years many", true)]
    [TestCase("run nowhere --out study/results", true)]
    [TestCase("resume study/results --years 2", true)]
    [TestCase("merge part", true)]
    [TestCase("submit study", true)]
    [TestCase("run study --output elsewhere", false)]
    [TestCase("run study --out", false)]
    [TestCase("run study/nowhere", false)]
    [TestCase("run study --part 3/2", false)]
    [TestCase("submit study --dry-run", false)]
    [TestCase("target study --eue 1 --lold 1", false)]
    public void ARefusalSetsARunAsideIfItWasToReplaceThatRun(string command, bool isSetAside)
    {
        Give("run study --years 5").Expect(0);
        Give("run study --years 6 --part 1/2 --out part").Expect(0);
        Give(command).Expect(2);
        Assert.That(File.Exists(Path.Combine(Results, "results.json")), Is.Not.EqualTo(isSetAside));
        Assert.That(Path.Combine(Results, "snapshot.narp"), Does.Exist);
    }

    [Test]
    public void ResultsThatWereSetAsideAreNeverReplaced()
    {
        foreach (int years in (int[])[1, 2])
        {
            Give(Invariant($"run study --years {years}")).Expect(0);
            Give("run study --years 0").Expect(2);
        }

        Assert.That(Cli.Json(Path.Combine(Results, "earlier", "run-1")).Number("years"), Is.EqualTo(1));
        Assert.That(Cli.Json(Path.Combine(Results, "earlier", "run-2")).Number("years"), Is.EqualTo(2));
    }

    [Test]
    public void AFolderThatIsProtectedIsNotTouched()
    {
        Give("run study --years 5").Expect(0);
        var before = Files(Results);
        Give("run study --years 6 --part 1/2 --out study/results").Expect(0);
        Assert.That(Give("run study --years 7").Expect(2).Errors, Does.Contain("unfinished run"));

        string lease = Path.Combine(Results, ".narp.claim-1");
        File.WriteAllText(lease, "node17 boot\n4242\n1\n/mounted/elsewhere/.narp.claim-1");
        Give("run study --years many").Expect(2);
        File.Delete(lease);
        Assert.That(Files(Results), Is.EqualTo(before));
    }

    [Test]
    public void ASweepThatFailsKeepsWhatItFinishedAndTheOldComparison()
    {
        Give("sweep study --years 4").Expect(0);
        Give("sweep study --years 5").Expect(0);
        Assert.That(Path.Combine(Results, "earlier"), Does.Not.Exist);

        File.Delete(Path.Combine(Results, "more", "by-area.csv"));
        Directory.CreateDirectory(Path.Combine(Results, "more", "by-area.csv"));
        Give("sweep study --years 6").Expect(3);
        string aside = Path.Combine(Results, "earlier", "sweep-1");
        Assert.That(Cli.Json(Path.Combine(Results, "base")).Number("years"), Is.EqualTo(6));
        Assert.That(Cli.Json(Path.Combine(aside, "more")).Number("years"), Is.EqualTo(5));
        Assert.That(Cli.Json(aside, "sweep.json").Number("years"), Is.EqualTo(5));
    }

    [Test]
    [Platform("Linux")]
    public void ASignalSetsTheEarlierRunAside()
    {
        Give("run study --years 5").Expect(0);
        var process = Cli.Start(Cli.Program, ["run", "study", "--years", "100000000", "--threads", "1"], Scratch());
        Cli.WaitFor(() => File.Exists(Path.Combine(Results, "output.txt.narp-tmp")), "the run to start");
        Cli.Signal(process, "TERM");
        Assert.That(Cli.Finish(process).Expect(130).Errors, Does.Contain(Moved));
        var left = Directory.GetFiles(Results).Select(Path.GetFileName);
        Assert.That(left, Is.EquivalentTo(["snapshot.narp", "narp.log", "by-me.csv"]));
    }

    /// <summary>The path and the text of each file but the logs and snapshots.</summary>
    private static List<string> Files(string folder)
    {
        var paths = Directory
            .GetFiles(folder, "*", SearchOption.AllDirectories)
            .Where(path => Path.GetExtension(path) is not (".log" or ".narp"));
        return [.. paths.Order().Select(path => $"{Path.GetRelativePath(folder, path)}: {File.ReadAllText(path)}")];
    }

    private Outcome Give(string command) => Cli.RunIn(Scratch(), command.Split(' '));
}
