using Narp.Tests.Support;

namespace Narp.Tests.Answers;

/// <summary>The verdict and the targets hold loss days, for a year, against the standard.</summary>
internal sealed class StandardTests : KnownAnswerTest
{
    [Test]
    public void RiskAfterSunsetFailsTheStandard([Values("sequential", "hourly", "convolution")] string method)
    {
        var run = Ask("run", "verdict-solar", "--method", method, "--years", "1500");
        Assert.That(run.Number("pool.lold.mean"), Is.EqualTo(2.95).Within(0.2));
        Assert.That(run.Number("pool.lole.mean"), Is.LessThan(0.01));
        Assert.That(run.Finding, Is.EqualTo("fails"));
        Assert.That(run.Output, Does.Match(@"^Area +LOLD").And.Contain("does not meet the standard"));
        Assert.That(run.Warnings, Does.Contain("LOLD is clearly higher than LOLE"));
    }

    [Test]
    public void TheUsualTargetIsOneOfLossDays()
    {
        double mw = AskExactly("target", "verdict-solar").Number("mw");
        var study = SampleStudy("verdict-solar");
        double LoldWith(double firmMw)
        {
            var firmer = study with { Units = study.Units.Add(new Unit("FIRM", "A", firmMw)) };
            return firmer.ExactPool().Lold.Mean;
        }

        Assert.That(LoldWith(mw + 0.01), Is.AtMost(0.1));
        Assert.That(LoldWith(mw - 0.01), Is.GreaterThan(0.1));
        Assert.That(AskExactly("target", "verdict-solar", "--lold", "0.1").Number("mw"), Is.EqualTo(mw));
        Assert.That(AskExactly("target", "verdict-solar", "--lole", "0.1").Number("mw"), Is.Negative);
    }

    [Test]
    public void AnAreasLossCountsOutsideThePoolsPeakHour()
    {
        var run = Ask("run", "area-lole", "--years", "100");
        Assert.That(run.Number("areas.1.lold.mean"), Is.EqualTo(365));
        Assert.That(run.Number("pool.lold.mean"), Is.EqualTo(365));
        Assert.That(run.Number("pool.lole.mean"), Is.Zero);
        Assert.That(run.Finding, Is.EqualTo("fails"));
    }

    [Test]
    public void WithoutProfilesTheRiskiestHourIsThePeak()
    {
        const double SixDecimals = 5e-7;
        var run = AskExactly("run", Repository.Study("rts79"));
        Assert.That(run.Number("pool.lold.mean"), Is.EqualTo(1.368669).Within(SixDecimals));
        Assert.That(run.Warnings, Does.Not.Contain("LOLD"));
    }

    [Test]
    public void AStandardIsForAYear([Values("target-three-years", "target-three-years/one-year")] string study) =>
        Assert.That(AskExactly("target", study).Number("mw"), Is.EqualTo(334.5).Within(0.05));

    [TestCase("4", "meets")]
    [TestCase("1.3", "fails")]
    public void TheVerdictOfThreeYearsIsForOne(string standardDays, string finding)
    {
        var run = AskExactly("run", "target-three-years", "--standard", standardDays);
        Assert.That(
            run.Number("verdict.daysAYear"),
            Is.EqualTo(run.Number("pool.lold.mean") / 3).And.EqualTo(1.37).Within(0.01)
        );
        Assert.That(run.Finding, Is.EqualTo(finding));
    }

    [Test]
    public void TheHoursOfDailyPeaksAreNotShownAsAYears()
    {
        string study = Repository.Study("daily_peaks");
        string everyHour = Write(
            Studies.Stored("daily_peaks").With(settings => settings with { DailyPeaksOnly = false })
        );
        string[] modern = ["--rules", "modern", "--years", "300"];
        Assert.That(
            Ask("run", study, modern).Estimate("pool.hlole"),
            Is.EqualTo(Ask("run", everyHour, modern).Estimate("pool.hlole"))
        );

        string[] hours = ["--hlole", "2.4", "--years", "300"];
        Assert.That(
            Ask("target", study, hours).Number("mw"),
            Is.EqualTo(Ask("target", everyHour, hours).Number("mw")).And.Positive
        );

        var fortran = Ask("run", study, "--years", "30");
        Assert.That(fortran.Output, Does.Not.Contain("HLOLE").And.Not.Contain("EUE"));
        Assert.That(fortran.Warnings, Does.Contain("are not a year's"));
    }

    // One unit serves one load in the first hour of the year, so LOLD is the unit's outage rate.
    [TestCase(0.01, 5000, "meets", "meets the standard")]
    [TestCase(0.3, 500, "fails", "does not meet")]
    [TestCase(0.1, 2000, "undecided", "too close to call")]
    [TestCase(0.03, 30, "undecided", "too few losses")]
    [TestCase(1e-9, 30, "undecided", "too few losses")]
    [TestCase(1e-9, 40, "meets", "below 0.09222 days a year")]
    public void TheVerdictSaysNoMoreThanTheYearsShow(double rate, int years, string finding, string words)
    {
        var run = Ask("run", Write(OneRiskyHour(rate)), "--years", years.ToString(CultureInfo.InvariantCulture));
        Assert.That(run.Finding, Is.EqualTo(finding));
        Assert.That(run.Output, Does.Contain(words));
        Assert.That(run.Number("verdict.upper"), Is.GreaterThan(rate));
    }

    [Test]
    public void AVerdictIsSeldomWrongAtTheStandard([Values(20, 50, 200)] int years)
    {
        const int Seeds = 200;
        const double WrongShare = 0.05;
        var study = OneRiskyHour(0.1);
        bool IsDecided(int seed) => FindingOf(study.WithSeed(seed).Run(years, threads: 1)) != Finding.Undecided;

        int decided = Enumerable.Range(1, Seeds).Count(IsDecided);
        double error = Math.Sqrt(Seeds * WrongShare * (1 - WrongShare));
        Assert.That(decided, Is.AtMost((WrongShare * Seeds) + (3 * error)));
    }

    [Test]
    public void AFigureThatLeavesOutRiskMeetsNoStandard()
    {
        var run = Ask("run", "energy-limit", "--years", "100", "--rules", "fortran");
        Assert.That(run.Warnings, Does.Contain("ENERGY LIMIT is not kept"));
        Assert.That(run.Finding, Is.EqualTo("undecided"));
        Assert.That(Ask("run", "energy-limit", "--years", "2").Number("pool.eue.mean"), Is.EqualTo(349_400));
        Assert.That(Ask("cost", "energy-limit").Number("eue"), Is.EqualTo(349_400).Within(Leeway.OfSolver));
    }

    // The unit is out for 0.365 days a year on average, but in one year of a hundred.
    [Test]
    public void YearsWithoutALossSayLittleIfOutagesLastLong()
    {
        var unit = new Unit("U", "A", 100) { ForcedOutageRate = 0.001, Durations = new(1 / 1000.0) };
        var study = new Study(Timeline.Hourly(8760), [new Area("A", 50)], [unit]);
        var findings = Enumerable.Range(1, 20).Select(seed => FindingOf(study.WithSeed(seed).Run(50)));
        Assert.That(findings, Has.None.EqualTo(Finding.Meets));
        Assert.That(Cli.Refuse("target", Write(study), "--years", "20"), Does.Contain("no loss was seen in 20 years"));
    }

    // One weather year in fifty has 20 loss days, which makes 0.4 a year.
    [Test]
    public void AWeatherYearThatTheRunIsTooShortForIsNotTakenAsSafe()
    {
        var timeline = new Timeline(
            TimeSpan.FromDays(1),
            [new WeatherYear("mild", 365) { Weight = 49 }, new WeatherYear("cold", 365)]
        );
        var study = new Study(
            timeline,
            [new Area("A", Series.Generate(730, day => day >= 710 ? 20 : 5))],
            [new Unit("U", "A", 10)]
        );
        Assert.That((study.Run(1).Pool.Lold.Mean, FindingOf(study.Run(1))), Is.EqualTo((0, Finding.Undecided)));
        Assert.That(study.Run(2).Pool.Lold.Mean, Is.EqualTo(20 / 50.0).Within(Leeway.OfSums));
        Assert.That(FindingOf(study.Run(2)), Is.EqualTo(Finding.Fails));
    }

    [Test]
    public void AVerdictThatAKnownBiasCouldReverseIsWithheld()
    {
        var allDay = OneRiskyHour(0) with
        {
            Areas = [new Area("A", 10)],
            Units = [new Unit("U", "A", 10) { ForcedOutageRate = 1e-4 }],
        };
        var idle = new Unit("IDLE", "A", 0.01) { ForcedOutageRate = 0.1, Durations = new(0.1) };
        var withStore = allDay with { Stores = [new Store("S", "A", 10, 40) { InitialStateOfCharge = 1 }] };
        var withFewDurations = allDay with { Units = allDay.Units.Add(idle) };
        var withWeeklySteps = allDay with
        {
            Timeline = new Timeline(TimeSpan.FromDays(7), [new WeatherYear("1", 52)]),
            Units = [allDay.Units[0] with { ForcedOutageRate = 0.001 }],
        };
        Study[] studies = [withStore, withFewDurations, withWeeklySteps];

        Assert.That(FindingOf(allDay.Run(300)), Is.EqualTo(Finding.Meets));
        Assert.That(
            studies.Select(study => Verdict.Of(study.Run(study == withFewDurations ? 100 : 1000), 0.1).Text),
            Has.All.StartsWith("Undecided").And.All.EndsWith("See the warnings.")
        );
    }

    private static Finding FindingOf(Results results) => Verdict.Of(results, standardDays: 0.1).Finding;

    private static Study OneRiskyHour(double rate) =>
        new(
            new Timeline(TimeSpan.FromHours(1), [new WeatherYear("1", 8760)]),
            [new Area("A", Series.Generate(8760, hour => hour == 0 ? 10 : 0))],
            [new Unit("U", "A", 10) { ForcedOutageRate = rate }]
        )
        {
            Settings = new() { Rules = Rules.Modern },
        };
}
