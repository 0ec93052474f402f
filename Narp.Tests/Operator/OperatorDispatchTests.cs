using Narp.Tests.Support;

namespace Narp.Tests.Operator;

/// <summary>Studies in which nothing fails, so that each answer is a short sum.</summary>
internal sealed class OperatorDispatchTests : ScratchTest
{
    private const int HoursInYear = 8760;

    // The area lacks 10 MW in every hour of the year.
    [TestCase(",,", 8760)]
    [TestCase("4,,", 4 * 365)]
    [TestCase(",2,", 24 * 2 * 12)]
    [TestCase(",,5", 24 * 5)]
    [TestCase("3,2,7", 3 * 7)]
    [TestCase(",0,", 0)]
    public void AStepIsCalledAsFarAsItsLimitsAllow(string limits, double hours)
    {
        PutShortYear("NAME,MW,FOR", "G,90,0");
        var pool = Run(
            Put("emergency.csv", "STEP,MW,HOURS A DAY,DAYS A MONTH,DAYS A YEAR", $"First,25,{limits}", "Second,4%,,,")
        ).Pool;
        double rest = HoursInYear - hours;
        double[] found =
        [
            pool.Emergency[0].Hours.Mean,
            pool.Emergency[0].Mwh.Mean,
            pool.Emergency[1].Mwh.Mean,
            pool.Eue.Mean,
        ];
        Assert.That(found, Is.EqualTo((double[])[hours, 10 * hours, 4 * rest, 6 * rest]).Within(Leeway.OfSolver));
    }

    [TestCase(371, 1)]
    [TestCase(730, 2)]
    [TestCase(3652, 10)]
    public void TheYearsCallsAreRenewedOnEachAnniversary(int days, int calls)
    {
        var start = new DateTimeOffset(2029, 1, 1, 0, 0, 0, TimeSpan.Zero);
        var load = Series.Generate(days, day => start.AddDays(day).DayOfYear == 1 ? 110 : 50);
        var study = new Study(
            new Timeline(TimeSpan.FromDays(1), [new("1", days, start)]),
            [new Area("A1", load)],
            Studies.Units((100, 0))
        )
        {
            EmergencySteps = [new("Appeal", "A1", 10) { DaysAYear = 1 }],
        };
        Assert.That(study.Run(1).Pool.Emergency[0].Days.Mean, Is.EqualTo(calls));
    }

    [Test]
    public void AFirmUnitIsWorthItsSizeBesideAStepThatIsAShareOfLoad()
    {
        var study = new Study(Timeline.Hourly(1), [new Area("A1", 100)], Studies.Units((100, 0.1), (5, 0)))
        {
            EmergencySteps = [new("Voltage", "A1", 0) { ShareOfLoad = 0.1 }],
        };
        var credit = new CapacityCredit(study.WithMethod(Method.Convolution), new CreditRequest(Resource.Named("U1")));
        Assert.That(credit.Find().Mw, Is.EqualTo(5).Within(0.001));
    }

    [TestCase("", 1)]
    [TestCase("day", 365)]
    [TestCase("week", 52)]
    [TestCase("Month", 12)]
    public void AnEnergyLimitIsRenewedInEachPeriod(string period, int periods)
    {
        string study = PutShortYear("NAME,MW,FOR,ENERGY LIMIT,LIMIT PERIOD", "G,90,0,,", $"Dam,50,0,105,{period}");
        Assert.That(Run(study).Pool.Eue.Mean, Is.EqualTo((10 * HoursInYear) - (105 * periods)).Within(Leeway.OfSolver));
    }

    // In the first hour both have more to give than is lacking, and neither may charge the store.
    [Test]
    public void NeitherALimitedUnitNorAStepChargesAStore()
    {
        Put("loads.csv", "A", "100", "200");
        Put("units.csv", "NAME,MW,FOR,ENERGY LIMIT", "G,100,0,", "Dam,30,0,1000");
        Put("storage.csv", "NAME,POWER MW,ENERGY MWH", "S,50,100");
        Assert.That(Run(Put("emergency.csv", "STEP,MW", "Appeal,20")).Pool.Eue.Mean, Is.EqualTo(50));
    }

    // The store lasts longer than the dam at first, so it goes first, and both are there for the peak.
    [Test]
    public void ALimitedUnitTakesItsTurnByItsHoursToGo()
    {
        Put("loads.csv", "A", "110", "120");
        Put("units.csv", "NAME,MW,FOR,ENERGY LIMIT", "G,100,0,", "Dam,10,0,10");
        string study = Put("storage.csv", "NAME,POWER MW,ENERGY MWH,INITIAL SOC", "S,10,20,1");
        Assert.That(Run(study).Pool.Eue.Mean, Is.Zero);
    }

    [TestCase("0", 40)]
    [TestCase("cyclic", 15)]
    public void ACyclicStoreStartsWithWhatAYearEndsWith(string initial, double unservedMwh)
    {
        Put("loads.csv", "A", "140", "100", "75");
        Put("units.csv", "NAME,MW,FOR", "G,100,0");
        string study = Put("storage.csv", "NAME,POWER MW,ENERGY MWH,INITIAL SOC", $"S,50,100,{initial}");
        Assert.That(Run(study).Pool.Eue.Mean, Is.EqualTo(unservedMwh).Within(Leeway.OfSums));
    }

    [Test]
    public void AStepHelpsOthersAsFarAsTheTieAllowsUnlessItIsLocal(
        [Values] NetworkModel network,
        [Values] bool sharesLoss,
        [Values] bool isLocal
    )
    {
        Put("loads.csv", "A,B", "100,150");
        Put("units.csv", "NAME,AREA,MW,FOR", "G,A,100,0", "H,B,100,0");
        Put("ties.csv", "FROM AREA,TO AREA,MW,REACTANCE", "A,B,30,1");
        var results = Run(Put("emergency.csv", "STEP,AREA,MW,LOCAL", $"Appeal,A,80,{isLocal}"), network, sharesLoss);

        // With loss sharing A first sheds 20 MW of its own load for B, which its local step then serves.
        double localMw = sharesLoss ? 20 : 0;
        double givenMw = isLocal ? localMw : 30;
        Assert.That(results.Areas[0].Emergency[0].Mwh.Mean, Is.EqualTo(givenMw).Within(Leeway.OfSolver));
        Assert.That(results.Areas[1].Eue.Mean, Is.EqualTo(50 - givenMw).Within(Leeway.OfSolver));
    }

    [Test]
    public void AJointLimitCapsTheSumOfItsTies(
        [Values("dc", "transport")] string network,
        [Values("yes", "no")] string sharing
    )
    {
        Put("loads.csv", "A,B,C", "0,0,500");
        Put("units.csv", "NAME,AREA,MW,FOR", "G,A,1000,0", "H,B,1000,0");
        Put("ties.csv", "FROM AREA,TO AREA,MW,REACTANCE", "A,C,300,1", "C,B,300,1");
        string study = Put("flow_limits.csv", "NAME,FROM AREA,TO AREA,MW", "Imports,A,C,400", "imports,B,C,");
        var json = Cli.Json(RunInto("out", study, "--years", "2", "--network", network, "--loss-sharing", sharing));
        Assert.That(json.Number("pool.eue.mean"), Is.EqualTo(100).Within(Leeway.OfSolver));
        Assert.That(File.ReadLines(Scratch("out", "by-tie.csv")).Last(), Is.EqualTo("Imports,,,1,0,1,0"));
    }

    [Test]
    public void EachAreaAndLevelMayHaveAShapeOfItsOwn()
    {
        Put("loads.csv", "A,B", "100,100", "100,100");
        Put("profiles.csv", "heat", "1", "1.5");
        Put("units.csv", "NAME,AREA,MW,FOR", "G,A,100,0", "H,B,100,0");
        var results = Run(
            Put("forecast.csv", "Remarks,WEIGHT,ALL,b", "low,10%,0.9,", "usual,70%,1,102%", "hot,20%,1.1,heat")
        );
        Assert.That(
            results.Areas.Select(area => area.Eue.Mean),
            Is.EqualTo((double[])[0.2 * 20, (0.7 * 4) + (0.2 * 50)]).Within(Leeway.OfSolver)
        );
        Assert.That(results.Areas[1].Reserve.PeakMw, Is.EqualTo(102).Within(Leeway.OfSums));
    }

    private static Results Run(string study, NetworkModel network = NetworkModel.Transport, bool sharesLoss = false) =>
        StudyReader
            .Read(study)
            .Study.With(settings => settings with { Network = network, SharesLoss = sharesLoss })
            .Run(2, threads: 1);

    private string PutShortYear(params string[] units)
    {
        Put("loads.csv", ["A", .. Enumerable.Repeat("100", HoursInYear)]);
        return Put("units.csv", units);
    }
}
