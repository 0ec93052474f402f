using Narp.Tests.Support;

namespace Narp.Tests.Decisions;

internal sealed class StandardsTests : ScratchTest
{
    private const string Header = "PLACE,INDEX,LIMIT,MONTHS,EXCEEDANCE";

    [Test]
    public void TailsAgreeWithTheExactChancesOfAMarkovSystem()
    {
        const int Years = 20_000;
        const int SummerHours = 24 * (30 + 31 + 31 + 30);
        static int Length(int hours, int before, int mw) => mw > 0 ? hours + 1 : 0;
        static int Total(int hours, int before, int mw) => hours + Math.Sign(mw);
        static int Events(int events, int before, int mw) => events + (before == 0 && mw > 0 ? 1 : 0);

        (string Row, double Exact, string Verdict)[] cases =
        [
            ("eventHours,12,,0.01", MarkovPair.ChanceAbove(12, MarkovPair.Hours, Length), "fails"),
            ("eventHours,48,,1%", MarkovPair.ChanceAbove(48, MarkovPair.Hours, Length), "meets"),
            ("eventMw,60,,0.05", MarkovPair.ChanceAbove(0, MarkovPair.Hours, (_, _, mw) => mw > 60 ? 1 : 0), "meets"),
            ("eventMw,59,,0.5", MarkovPair.ChanceAbove(0, MarkovPair.Hours, (_, _, mw) => mw > 59 ? 1 : 0), "fails"),
            ("events,5,,0.1", MarkovPair.ChanceAbove(5, MarkovPair.Hours, Events), "fails"),
            ("hlole,40,,0.3", MarkovPair.ChanceAbove(40, MarkovPair.Hours, Total), "meets"),
            ("hlole,20,6-9,0.1", MarkovPair.ChanceAbove(20, SummerHours, Total), "fails"),
            ("eue,1000,12-2,0.5", MarkovPair.ChanceAbove(50, 24 * 90, (sum, _, mw) => sum + (mw / 20)), "meets"),
        ];
        Write(MarkovPair.Study);
        string study = Put("standards.csv", [Header, .. cases.Select(one => $"pool,{one.Row}")]);
        var results = Schemas.Checked(RunInto("out", study, "--years", Invariant($"{Years}")), "results");
        foreach (var ((row, exact, verdict), found) in cases.Zip(results.At("standards").EnumerateArray()))
        {
            var share = new Estimate(found.Number("value"), Math.Sqrt(exact * (1 - exact) / Years));
            Studies.AssertWithinErrors(share, exact, row);
            Assert.That(found.At("verdict").GetString(), Is.EqualTo(verdict), row);
        }
    }

    [Test]
    public void ALimitInsideTheIntervalOrTooFewLossesLeaveItUndecided()
    {
        Finding FindingOf(Standard standard, int years) =>
            (MarkovPair.Study with { Standards = [standard] }).Run(years).Standards[0].Finding;

        double exactHours = MarkovPair.Hours * (1 - Math.Pow(0.125 / 0.1252, 2));
        var longEvent = new Standard(StandardIndex.EventHours, 200) { Exceedance = 0.01 };
        Assert.That(FindingOf(new(StandardIndex.Hlole, exactHours), years: 500), Is.EqualTo(Finding.Undecided));
        Assert.That(FindingOf(longEvent, years: 200), Is.EqualTo(Finding.Undecided));
        Assert.That(FindingOf(longEvent, years: 500), Is.EqualTo(Finding.Meets));
    }

    [Test]
    public void IndependentDrawsGiveNoVerdictOnEvents([Values(Method.Hourly, Method.Convolution)] Method method)
    {
        var study = MarkovPair.Study.WithMethod(method) with { Standards = [new(StandardIndex.Events, 1000)] };
        Assert.That(study.Run(20).Standards[0].Finding, Is.EqualTo(Finding.Undecided));
    }

    [TestCase(Method.Convolution, SamplingMode.Plain)]
    [TestCase(Method.Hourly, SamplingMode.Plain)]
    [TestCase(Method.Hourly, SamplingMode.Focused)]
    public void ASeasonOfEachAreaIsTheSumOfItsMonths(Method method, SamplingMode sampling)
    {
        var winter = new Standard(StandardIndex.Lold, 1) { IsForEachArea = true, Months = new(11, 2) };
        StandardIndex[] indices = [StandardIndex.Lold, StandardIndex.Lole, StandardIndex.Hlole, StandardIndex.Eue];
        var study = Studies.Stored("two_area").With(settings => settings with { Method = method, Sampling = sampling });
        var results = (study with { Standards = [.. indices.Select(index => winter with { Index = index })] }).Run(40);

        Assert.That(results.Standards.Select(verdict => verdict.Value), Has.Exactly(8).Items.And.Some.GreaterThan(0));
        foreach (var verdict in results.Standards)
        {
            var months = results.Places[verdict.Place].Months().Where(month => month.Month is >= 11 or <= 2);
            double sum = months.Sum(month =>
                new[] { month.Lold, month.Lole, month.Hlole, month.Eue }[(int)verdict.Standard.Index].Mean
            );
            Assert.That(verdict.Value, Is.EqualTo(sum).Within(Leeway.OfSolver), verdict.Description);
        }
    }

    [Test]
    public void PartsAndALaterStandardGiveTheResultsOfOneRun()
    {
        Write(MarkovPair.Study);
        string study = Put("standards.csv", Header, "each,neue,20,,", "pool,eventHours,12,1-6,0.5");
        string[] parts =
        [
            RunInto("1", study, "--years", "60", "--part", "1/2"),
            RunInto("2", study, "--years", "60", "--part", "2/2"),
        ];
        Cli.Succeed(["merge", .. parts, "--out", Scratch("out")]);
        AssertSameResults(Scratch("out"), RunInto("whole", study, "--years", "60"));

        Put("standards.csv", Header, "A,events,3,,0.2");
        Assert.That(Cli.Succeed("resume", Scratch("out")).Errors, Does.Contain("simulated again"));
        AssertSameResults(Scratch("out"), RunInto("whole", study, "--years", "60"));
    }

    [Test]
    public void TheyAreWrittenAndReadBack([Values] StudyForm form)
    {
        var study = MarkovPair.Study with
        {
            Areas = [new Area("A", 100), new Area("Pool", 1)],
            Standards =
            [
                new(StandardIndex.Lold, 0.1),
                new(StandardIndex.Neue, 20) { IsForEachArea = true, Months = new(12, 2) },
                new(StandardIndex.EventMw, 50) { Area = "Pool", Exceedance = 0.01 },
            ],
        };
        StudyWriter.Write(study, Scratch("study"), form);
        Assert.That(StudyReader.Read(Scratch("study")).Study.Standards, Is.EqualTo(study.Standards));
    }

    [TestCase("B,lold,0.1,,", "column 1 (PLACE)", "no area named 'B'")]
    [TestCase("pool,lolp,0.1,,", "column 2 (INDEX)", "Give one of: lold")]
    [TestCase("pool,lold,-1,,", "column 3 (LIMIT)", "out of range")]
    [TestCase("pool,lold,0.1,9-Jun,", "column 4 (MONTHS)", "write 6 to 9")]
    [TestCase("pool,lold,0.1,6-13,", "column 4 (MONTHS)", "no range of months")]
    [TestCase("pool,lold,0.1,,5", "column 5 (EXCEEDANCE)", "such as 0.01 or 1%")]
    public void ABadRowIsRefusedWithItsCell(string row, string cell, string advice)
    {
        Copy("rts79");
        Assert.That(
            Cli.Refuse("check", Put("standards.csv", Header, row)),
            Does.Contain($"standards.csv, line 2, {cell}").And.Contain(advice)
        );
    }

    [TestCase("INDEX,LIMIT (%),EXCEEDANCE (%),Note", "neue,0.002,0.5,Australia")]
    [TestCase("ZONE,INDEX,LIMIT,EXCEEDENCE", "pool,neue,0.002%,0.005")]
    public void PercentagesAreReadAsSuch(string header, string row)
    {
        Copy("rts79");
        var standard = StudyReader.Read(Put("standards.csv", header, row)).Study.Standards[0];
        Assert.That((standard.Limit, standard.Exceedance), Is.EqualTo((20, 0.005)).Within(1e-9));
    }

    [TestCase("INDEX,LIMIT,PROBABILITY", "eventHours,12,1%", "line 1, column 3 (PROBABILITY)")]
    [TestCase("INDEX,LIMIT (%)", "lold,10", "only a limit on neue")]
    public void AHeadingThatWouldChangeAStandardIsRefused(string header, string row, string told)
    {
        Copy("rts79");
        Assert.That(Cli.Refuse("check", Put("standards.csv", header, row)), Does.Contain(told));
    }

    // One hour is lost on each day, and the horizon runs from January to June of the next year.
    [TestCase(7, 8, 61, 62, Finding.Fails)]
    [TestCase(1, 1, 32, 31, Finding.Meets)]
    [TestCase(6, 8, 95, 91.5, Finding.Undecided)]
    [TestCase(6, 8, 200, 91.5, Finding.Meets)]
    public void ASeasonCountsAsOftenAsTheHorizonHasIt(int first, int last, double limit, double hours, Finding finding)
    {
        var study = Certain(days: 365 + 181, hour => hour % 24 == 12 ? 10 : 0) with
        {
            Standards = [new(StandardIndex.Hlole, limit) { Months = new(first, last) }],
        };
        foreach (var method in (Method[])[Method.Convolution, Method.Hourly])
        {
            var verdict = study.WithMethod(method).Run(1).Standards[0];
            Assert.That((verdict.Value, verdict.Finding), Is.EqualTo((hours, finding)).Within(1e-9));
        }
    }

    [Test]
    public void AShortHorizonCanFailATotalButNoRatio()
    {
        var study = Certain(days: 30, hour => 10) with
        {
            Standards = [new(StandardIndex.Eue, 1), new(StandardIndex.Neue, 1)],
        };
        Assert.That(
            study.Run(1).Standards.Select(verdict => verdict.Finding),
            Is.EqualTo([Finding.Fails, Finding.Undecided])
        );
        Assert.Throws<StudyException>(() => _ = new ReliabilityTarget(study, TargetRequest.OfStandards()));
    }

    [Test]
    public void WhatWasNotSimulatedDecidesNothing()
    {
        var january = Certain(days: 30, hour => 10) with
        {
            Standards = [new(StandardIndex.Lold, 1) { Months = new(7, 7) }],
        };
        Assert.That(january.Run(1).Standards[0].Value, Is.Null);

        var peaks = Studies.Stored("daily_peaks") with { Standards = [new(StandardIndex.Neue, 1)] };
        Assert.That(peaks.Run(100).Standards[0].Reason, Does.Contain("may be too high"));
    }

    [Test]
    public void TheOneVerdictOfTheJsonIsThatOfTheTable()
    {
        Copy("rts79");
        var results = Cli.Json(
            RunInto("out", Put("standards.csv", "INDEX,LIMIT", "hlole,24"), "--method", "convolution")
        );
        Assert.That(results.At("verdict.finding").GetString(), Is.EqualTo("meets"));
    }

    [TestCase(1.1, true)]
    [TestCase(3, false)]
    public void APassByTheFloorOfLossDaysIsWarnedOf(double timesTheFloor, bool isWarned)
    {
        var study = MarkovPair.Study.WithMethod(Method.Convolution);
        var results = Simulator.Run(
            study with
            {
                Standards = [new(StandardIndex.Lold, timesTheFloor * study.ExactPool().Lold.Mean)],
            }
        );
        Assert.That(results.Warnings.Any(warning => warning.Message.Contains("too low")), Is.EqualTo(isWarned));
    }

    [Test]
    public void EventsThatSplitAreWarnedOf()
    {
        static double ShortMw(int hour) => hour is 2 or 6 or 10 ? 30 : 10;

        var study = Certain(days: 365, hour => hour < 13 ? ShortMw(hour) : 0) with
        {
            Standards = [new(StandardIndex.Events, 2), new(StandardIndex.Eue, 100)],
        };
        var found = new ReliabilityTarget(
            study.With(settings => settings with { Years = 2 }),
            TargetRequest.OfStandards()
        ).Find();
        Assert.That(found.Warnings.Select(warning => warning.Message), Has.One.Contain("splits events"));
    }

    [TestCase("pool,eue,1000", "lold", "--lold", "0.5")]
    [TestCase("pool,eue,50", "eue", "--eue", "50")]
    public void TheTargetIsThatOfTheStandardThatBinds(string row, string binding, string option, string limit)
    {
        Copy("rts79");
        string study = Put("standards.csv", "PLACE,INDEX,LIMIT", "pool,lold,0.5", row, "each,hlole,8");
        string[] target = ["target", study, "--method", "convolution", "--quiet", "--out"];
        string told = Cli.Succeed([.. target, Scratch("all"), "--standards"]).Output;
        Cli.Succeed([.. target, Scratch("one"), option, limit]);

        var all = Schemas.Checked(Scratch("all"), "target");
        Assert.That(all.Number("mw"), Is.EqualTo(Schemas.Checked(Scratch("one"), "target").Number("mw")).Within(0.01));
        Assert.That(all.At("binding.index").GetString(), Is.EqualTo(binding));
        Assert.That(told, Does.Contain("The standard that binds is for Pool").And.Not.Contain("not met"));
    }

    [Test]
    public void ATailBindsAtTheSizeOfTheUnitWhoseOutageBreaksIt()
    {
        // Only both units together are out in under half of the years, so the larger must be covered down to 25 MW.
        var study = MarkovPair.Study with
        {
            Standards = [new(StandardIndex.Hlole, 40), new(StandardIndex.EventMw, 25) { Exceedance = 0.5 }],
        };
        var found = new ReliabilityTarget(
            study.With(settings => settings with { Years = 300 }),
            TargetRequest.OfStandards()
        ).Find();
        Assert.That(found.Mw, Is.EqualTo(35).Within(0.5).And.AtLeast(35 - Leeway.OfSolver));
        Assert.That(found.Binding!.Standard.Index, Is.EqualTo(StandardIndex.EventMw));
    }

    private static Study Certain(int days, Func<int, double> shortMw) =>
        new(
            Timeline.Hourly(24 * days),
            [new Area("A", Series.Generate(24 * days, hour => 100 + shortMw(hour)))],
            [new Unit("U", "A", 100)]
        )
        {
            Settings = new() { Rules = Rules.Modern },
        };
}
