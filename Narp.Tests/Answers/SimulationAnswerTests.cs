using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Runs;
using Narp.Core.Model.Planning;
using Narp.Tests.Support;
using Narp.Transmission.Programs;

namespace Narp.Tests.Answers;

internal sealed class SimulationAnswerTests : KnownAnswerTest
{
    // No outside answer is known for these meshes, but a transport network can do all that a DC network can.
    [Test]
    public void AStiffMeshWithStorageIsSolved([Values("mesh-30", "stressed-20", "stressed-30", "slow")] string name)
    {
        string years = Invariant($"{Cli.Count(3, 2)}");
        var run = Ask("run", "solver/" + name, "--years", years);
        double areasMwh = run.Json.At("areas").EnumerateArray().Sum(area => area.Number("eue.mean"));
        Assert.That(run.Number("pool.eue.mean"), Is.EqualTo(areasMwh).Within(Leeway.Percent).Percent);

        var transport = Ask("run", "solver/" + name, "--years", years, "--network", "transport");
        Assert.That(transport.Number("pool.eue.mean"), Is.AtMost(areasMwh));
    }

    [Test]
    public void AProgramThatFailsNamesItsStepAndSavesTheYearsDone()
    {
        string path = Write(RarelyNeedingAProgram());
        var files = new PreparedStudy(path, SettingOverrides.None.With(Setting.Years, 400));
        var noSolver = new Tuning { Solvers = new SolverChoice(BuiltInRowLimit: -1, UsesOrTools: false) };
        var study = new CheckedStudy(files.Study, files.Overrides, noSolver);
        SimulationException failure;
        using (var folder = new ResultsFolder(Scratch("failed")))
        {
            failure = Assert.Throws<SimulationException>(() =>
                new RunDriver(files, folder, new Execution(1, Quiet: true)).Finish(StudyRun.Start(study))
            )!;
        }

        RunLog.Close();
        string snapshot = Scratch("failed", Snapshot.FileName);
        int saved = StudyRun.Resume(study, Snapshot.Read(snapshot)).Years;
        int year = FirstYearWithLoss(RunInto("events", path, "--years", "400", "--events"));
        Assert.That(failure.Message, Does.Match(Invariant($@"Year {year}, step \d+")));
        Assert.That(saved, Is.InRange(1, year - 1));

        Cli.Succeed("resume", snapshot, "--quiet");
        AssertSameResults(Scratch("failed"), RunInto("whole", path, "--years", "400"));
    }

    // The local unit is out a tenth of the time, and then the tie's cap of 100 MW is halved.
    [Test]
    public void DeratingAppliesToATiesCap() =>
        Studies.AssertWithinErrors(Ask("run", "tie-cap-derating", "--years", "20").Estimate("pool.hlole"), 876);

    [Test]
    public void TheChanceOfBeingDownIsCarriedFromStepToStep(
        [Values("sequential", "hourly", "convolution")] string method
    )
    {
        // The last digits of the known answers.
        const double RoundingHours = 1e-7;
        const double RoundingMwh = 1e-5;
        var run = Ask("run", "varying-rates", "--method", method, "--years", "20000");
        Studies.AssertWithinErrors(run.Estimate("pool.hlole"), 0.6256035, rounding: RoundingHours);
        Studies.AssertWithinErrors(run.Estimate("pool.eue"), 31.28018, rounding: RoundingMwh);
    }

    [Test]
    public void OwnershipHoldsWhenAllAreasAreShort([Values("all-short", "all-short/with-island")] string study)
    {
        var run = Ask("run", study, "--years", "1");
        Assert.That(run.Number("areas.0.eue.mean"), Is.Zero);
        Assert.That(run.Number("areas.1.eue.mean"), Is.EqualTo(202).Within(Leeway.OfSolver));
    }

    [Test]
    public void StoresAreUsedInTheBestOrder(
        [Values("store-order", "store-order/renamed", "store-to-store")] string study
    ) => Assert.That(Ask("run", study, "--years", "1").Number("pool.eue.mean"), Is.Zero);

    [TestCase]
    [TestCase("--series", "shortfall")]
    public void ATiesHoursAtItsLimitDoNotDependOnSeries(params string[] options)
    {
        Ask("run", "by-tie-series", ["--years", "1", .. options]);
        Assert.That(Column("by-tie.csv", "hours_at_limit"), Is.EqualTo((double[])[1]));
    }

    [Test]
    public void HoursPastACommonYearAddUpToTheIndices([Values("hourly", "convolution")] string method)
    {
        var run = Ask("run", "by-hour-leap", "--method", method);
        Studies.AssertWithinErrors(run.Estimate("pool.hlole"), 0.5);
        Assert.That(
            Column("by-hour.csv", "lolp", "pool").Sum(),
            Is.EqualTo(run.Number("pool.hlole.mean")).Within(Leeway.OfSums)
        );
        Assert.That(
            Column("by-hour.csv", "eue_mwh", "pool").Sum(),
            Is.EqualTo(run.Number("pool.eue.mean")).Within(Leeway.OfSums)
        );
    }

    [TestCase("fortran", 0)]
    [TestCase("modern", 1)]
    public void APeakOnTheLeapDayScalesTheLoad(string rules, double hours) =>
        Assert.That(
            Ask("run", "leap-day-peak", "--years", "2", "--rules", rules).Number("pool.hlole.mean"),
            Is.EqualTo(hours)
        );

    [TestCase("small-units", "small-units/times-200", "hlole", 0.67)]
    [TestCase("maintenance-gross-load", "maintenance-gross-load/net", "lole", 1.68)]
    public void MaintenanceIsThatOfAnEquivalentStudy(string study, string twin, string index, double known)
    {
        double found = AskExactly("run", study).Number($"pool.{index}.mean");
        Assert.That(found, Is.EqualTo(known).Within(0.005));
        Assert.That(found, Is.EqualTo(AskExactly("run", twin).Number($"pool.{index}.mean")).Within(Leeway.OfSolver));
    }

    [TestCase("plant-names", "count as one plant", "differ in the first four characters")]
    [TestCase("storage-starts-empty", "Stores start each year empty", "INITIAL SOC")]
    [TestCase("reservoir-power", "bypasses POWER MW", "INJECTION MW")]
    [TestCase("dr-efficiency", "forgives part of the debt", "INTEREST")]
    [TestCase("neighbour-dr", "had helped a neighbour", "the area that lent it")]
    public void AConventionThatDecidesAResultIsPointedOut(string study, string convention, string advice) =>
        Assert.That(
            Ask("run", study, "--years", "20", "--rules", "modern").Warnings,
            Does.Contain(convention).And.Contain(advice)
        );

    [Test]
    public void StoresThatStartWithEnergyNeedNoWarning() =>
        Assert.That(
            Ask("run", "storage-starts-empty/sixty-percent", "--years", "100").Warnings,
            Does.Not.Contain("start each year empty")
        );

    /// <summary>Only the rare outage of the local unit loads the tie.</summary>
    private static Study RarelyNeedingAProgram()
    {
        var local = new Unit("LOCAL", "B", 50) { ForcedOutageRate = 0.001 };
        var remote = new Unit("REMOTE", "A", 100);
        return new Study(Timeline.Hourly(24), [new Area("A", 10), new Area("B", 50)], [remote, local])
        {
            Ties = [new Tie(1, "A", "B", [new(-1, 20, 20, 1)])],
        };
    }

    private static int FirstYearWithLoss(string results)
    {
        string firstEvent = File.ReadLines(Path.Combine(results, "events.csv")).ElementAt(1);
        return int.Parse(firstEvent.Split(',')[0], CultureInfo.InvariantCulture);
    }

    [Test]
    public void AUnitThatIsAlwaysOutHidesNoLossDay()
    {
        // At noon both units are needed. The dead one's profile would make that hour look the safest.
        var unit = new Unit("U1", "A", 100) { ForcedOutageRate = 0.1 };
        var noon = Series.Generate(24, hour => hour == 12 ? 1 : 0);
        var dead = new Unit("DEAD", "A", 200) { ForcedOutageRate = 1, Profile = noon };
        var area = new Area("A", noon.Select(share => 50 + (100 * share)));
        var study = new Study(Timeline.Hourly(24), [area], [unit, unit with { Name = "U2" }, dead]);
        Studies.AssertWithinErrors(study.Run(5000).Pool.Lold, 1 - (0.9 * 0.9));
    }
}
