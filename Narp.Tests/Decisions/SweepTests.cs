using Narp.Tests.Library;
using Narp.Tests.Support;

namespace Narp.Tests.Decisions;

internal sealed class SweepTests : ScratchTest
{
    private static readonly Study Rts = Studies.Stored("rts79");
    private static readonly Unit Small = Rts.Units.First(unit => unit.NameplateMw == 20);

    private string[] Sweep => ["sweep", Scratch("study"), "--out", Scratch("out"), "--quiet"];

    [TestCase("--years 2000")]
    [TestCase("--years 50 --sampling focused")]
    [TestCase("--method convolution")]
    public void RetiringAUnitOfTheRtsGivesTheExactChange(string options)
    {
        Retire("retired");
        Cli.Succeed([.. Sweep, .. options.Split(' ')]);
        var scenarios = Schemas.Checked(Scratch("out"), "sweep").At("scenarios");
        var change = scenarios.Estimate("1.difference.eue");

        double exactMwh =
            new OneNode(Rts with { Units = Rts.Units.Remove(Small) }).UnservedMwh(0) - new OneNode(Rts).UnservedMwh(0);
        Studies.AssertWithinErrors(change, exactMwh, rounding: Leeway.OfSolver);
        Assert.That(
            change.StandardError,
            Is.AtMost(scenarios.Number("0.pool.eue.stderr") / (options.Contains("focused") ? 1 : 3))
        );
        Assert.That(scenarios.Estimate("0.difference.lold"), Is.Default);
        Assert.That(
            File.ReadLines(Scratch("out", "sweep.csv")).Select(line => line.Split(',')[0]),
            Is.EqualTo(["scenario", "base", "retired"])
        );
    }

    [Test]
    public void AScenarioHasTheFilesOfItsStudyInFullAndTheErrorOfItsPairedYears()
    {
        Retire("retired");
        Cli.Succeed([.. Sweep, "--cvt", "0.05", "--events"]);
        var sweep = Cli.Json(Scratch("out"), "sweep.json");
        string years = sweep.At("years").ToString();

        Edit(Copy("rts79", "full"), "ZZUD.csv", text =>
            string.Join('\n', text.Split('\n').Where(line => !line.Contains(Small.Name)))
        );
        RunInto("whole", Scratch("full"), "--rules", "modern", "--years", years, "--cvt", "0.05", "--events");
        var names = Directory.GetFiles(Scratch("whole")).Select(path => Path.GetFileName(path));
        foreach (string name in names.Except(["narp.log", "snapshot.narp", "report.html"]))
        {
            Assert.That(
                File.ReadAllText(Scratch("out", "retired", name)),
                Is.EqualTo(File.ReadAllText(Scratch("whole", name))),
                name
            );
        }

        IEnumerable<double> Mwh(string scenario) =>
            File.ReadLines(Scratch("out", scenario, "by-year.csv"))
                .Where(line => line.StartsWith("pool", StringComparison.Ordinal))
                .Select(line => double.Parse(line.Split(',')[6], CultureInfo.InvariantCulture));

        double[] paired = [.. Mwh("retired").Zip(Mwh("base"), (own, ofBase) => own - ofBase)];
        double error = MathNet.Numerics.Statistics.Statistics.StandardDeviation(paired) / Math.Sqrt(paired.Length);
        Assert.That(sweep.Number("scenarios.1.difference.eue.stderr"), Is.EqualTo(error).Within(Leeway.OfSolver));
    }

    [Test]
    public void OnlyWhatHasChangedIsRunOrWrittenAgain()
    {
        Retire("a");
        Retire("b");
        string[] sweep = [.. Sweep, "--years", "30"];
        Cli.Succeed(sweep);
        var longAgo = DateTime.UnixEpoch;
        string[] reports =
        [
            Scratch("out", "base", "results.json"),
            Scratch("out", "a", "results.json"),
            Scratch("out", "b", "results.json"),
        ];
        Array.ForEach(reports, report => File.SetLastWriteTimeUtc(report, longAgo));

        Put("scenarios/a/settings.csv", "SETTING,VALUE", "title,Another title");
        Put("scenarios/b/areas.csv", "NAME,PEAK", "A1,2900");
        string told = Cli.Succeed(sweep).Errors;
        Assert.That(
            told,
            Does.Contain("'base': unchanged").And.Contain("'a': unchanged").And.Contain("'b': simulating")
        );
        Assert.That(
            reports.Select(report => File.GetLastWriteTimeUtc(report) == longAgo),
            Is.EqualTo([true, false, false])
        );
        Assert.That(File.ReadAllText(Scratch("out", "a", "report.html")), Does.Contain("Another title"));

        Assert.That(Cli.Succeed([.. Sweep, "--years", "40"]).Errors, Does.Contain("'b': resuming after 30 years"));
        Assert.That(
            Cli.Succeed([.. Sweep, "--years", "20"]).Errors,
            Does.Contain("'b': simulating").And.Contain("replaces an earlier one of 40 years")
        );
    }

    [Test]
    public void NothingOutdatedPassesForAResult()
    {
        Retire("a");
        string[] sweep = [.. Sweep, "--years", "5"];
        Cli.Succeed(sweep);
        Directory.Move(Scratch("study", "scenarios", "a"), Scratch("study", "scenarios", "b"));
        Put("scenarios/b/standards.csv", "INDEX,LIMIT", "hlole,1000");
        Cli.Succeed([.. sweep, "--part", "2/2"]);
        Assert.That(Directory.GetFiles(Scratch("out"), "sweep.*"), Is.Empty);
        Assert.That(
            Cli.Succeed(sweep).Errors,
            Does.Contain("a: these results are of no scenario").And.Contain("'b': it is held against other standards")
        );
    }

    [Test]
    public void AnUnfinishedScenarioIsProtectedBeforeAnyIsReplaced()
    {
        Retire("a");
        Cli.Succeed([.. Sweep, "--years", "5"]);
        string report = Scratch("out", "a", "by-area.csv");
        File.Delete(report);
        Directory.CreateDirectory(report);
        Cli.Run([.. Sweep, "--years", "6"]).Expect(3);
        Directory.Delete(report);

        Assert.That(Cli.Refuse([.. Sweep, "--years", "6", "--seed", "9"]), Does.Contain("unfinished run of 6 years"));
        Assert.That(Cli.Succeed([.. Sweep, "--years", "6"]).Errors, Does.Contain("'base': unchanged"));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void AStoppedSweepGoesOnWhereItWas()
    {
        Retire("a");
        using var process = Cli.Start(Cli.Program, [.. Sweep, "--years", "100000000"]);
        string snapshot = Scratch("out", "base", "snapshot.narp");
        Cli.WaitFor(() => File.Exists(snapshot), "the base's snapshot");
        Cli.Signal(process, "TERM");
        Assert.That(Cli.Finish(process).Expect(130).Errors, Does.Contain("the same command goes on from there"));
        Assert.That(Scratch("out", "sweep.json"), Does.Not.Exist);

        int done = Snapshot.Read(snapshot).Years;
        Assert.That(Cli.Refuse([.. Sweep, "--years", "1"]), Does.Contain("--force"));
        string told = Cli.Succeed([.. Sweep, "--years", Invariant($"{done + 1}"), "--part", "1/2"]).Errors;
        Assert.That(told, Does.Contain(Invariant($"'base': resuming after {done:N0} years")));
    }

    [Test]
    public void AllAreCheckedBeforeAnyRuns()
    {
        Retire("a");
        Put("scenarios/b/settings.csv", "SETTING,VALUE", "seed,5");
        Put("scenarios/c/settings.csv", "SETTING,VALUE", "rules,fortran");
        Assert.That(
            Cli.Refuse(Sweep),
            Does.Contain("line 2, column 2").And.Contain("'b': it has a seed").And.Contain("'c': Runs share")
        );

        Put("scenarios/d/units.csv", "NAME,FOR", "nobody,0.1");
        Retire("BASE");
        Assert.That(Cli.Refuse(Sweep), Does.Contain("'d': the study has no 'nobody'").And.Contain("Rename the folder"));
        Assert.That(Scratch("out"), Does.Not.Exist);
    }

    [Test]
    public void AScenarioCannotTakeTheNameOfAResult()
    {
        Assert.That(Cli.Refuse("sweep", Copy("rts79")), Does.Contain("there are no scenarios"));
        Retire("Sweep.json");
        Assert.That(Cli.Refuse(Sweep), Does.Contain("Rename the scenario"));
    }

    private void Retire(string scenario)
    {
        Copy("rts79");
        Put($"scenarios/{scenario}/units.csv", "NAME,REMOVE", $"{Small.Name},yes");
    }
}
