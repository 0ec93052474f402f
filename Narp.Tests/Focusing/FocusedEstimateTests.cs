using Narp.Tests.Support;

namespace Narp.Tests.Focusing;

/// <summary>
/// Focused estimates against exact answers. NARP_COVERAGE_SEEDS tries the intervals of every system, on so many seeds.
/// </summary>
internal sealed class FocusedEstimateTests
{
    private const int Years = 40;

    private static readonly Dictionary<string, TinySystem> Systems = new()
    {
        ["common"] = new(),
        ["rare"] = new()
        {
            OutageRate = 0.0015,
            PeakMw = 100,
            Network = NetworkModel.Transport,
        },
        ["store"] = new() { StoreMwh = 90, PeakMw = 140 },
        ["rare with a store"] = new()
        {
            StoreMwh = 90,
            OutageRate = 0.002,
            PeakMw = 110,
        },
        ["short repairs and a store"] = new()
        {
            StoreMwh = 60,
            OutageRate = 0.005,
            RepairHours = 4,
        },
        ["a cold week, a hot year and a store"] = new()
        {
            StoreMwh = 60,
            OutageRate = 0.003,
            ColdFactor = 6,
            HotYearMw = 20,
            RepairHours = 12,
        },
    };

    private static IEnumerable<string> SystemNames => Systems.Keys;

    private static IEnumerable<string> CoverageNames => Studies.CoverageSeeds is null ? ["rare"] : SystemNames;

    // Four weeks of RTS-79 with its peak. The lowest peak has a loss on about one day in ten thousand years.
    private static IEnumerable<TestCaseData> IndependentSystems =>
        new TestCaseData[] { new(1850, 0, false), new(2100, 5, false), new(2850, 0, false), new(2100, 0, true) }.Take(
            Studies.CoverageSeeds is null ? 1 : int.MaxValue
        );

    [TestCaseSource(nameof(SystemNames))]
    public void OutagesThatLastGiveTheExactIndices(string name) =>
        AssertPrecise(Systems[name].ToStudy().Run(600, threads: 1).Pool, Systems[name].Exact());

    [TestCaseSource(nameof(CoverageNames))]
    public void TheirIntervalsCover(string name) =>
        AssertUnbiasedAndCovering(Systems[name].ToStudy(), Systems[name].Exact(), Studies.CoverageSeeds ?? 200);

    [TestCaseSource(nameof(IndependentSystems))]
    public void IndependentDrawsGiveIntervalsThatCover(double peakMw, double uncertaintyPercent, bool drawsDaily)
    {
        var (study, exact) = FourWeeks(peakMw, uncertaintyPercent, drawsDaily);
        AssertUnbiasedAndCovering(study, exact, Studies.CoverageSeeds ?? 400);
    }

    [TestCase(2850, 0, false)]
    [TestCase(2100, 5, false)]
    [TestCase(2100, 0, true)]
    public void IndependentDrawsGiveTheExactIndices(double peakMw, double uncertaintyPercent, bool drawsDaily)
    {
        var (study, exact) = FourWeeks(peakMw, uncertaintyPercent, drawsDaily);
        AssertPrecise(study.Run(1000, threads: 1).Pool, exact);
    }

    // B is safe behind its tie, except in one light day or while both of A's small units are out. Then it stands alone.
    [Test]
    public void RiskThatOnlyALowLimitBringsIsFound([Values("tie", "interface", "rule")] string cause)
    {
        const int Hours = 24 * 14;
        const double RuleRate = 0.003;
        bool IsLightDay(int hour) => hour / 24 == 3;
        var load = Series.Generate(Hours, hour => IsLightDay(hour) ? 250 : 380);
        var limitMw = Series.Generate(Hours, hour => IsLightDay(hour) ? 0 : 800);
        var own = Studies.Units([.. Enumerable.Repeat((100.0, 0.01), 6)]);
        var small = ((string[])["S1", "S2"]).Select(name => new Unit(name, "A", 10) { ForcedOutageRate = RuleRate });
        var tie = new Tie(1, "A", "A1", [new(-10, 800, 800, 1)]) { ForwardLimitMw = cause == "tie" ? limitMw : null };
        var study = new Study(
            Timeline.Hourly(Hours),
            [new Area("A", 0), new Area("A1", load)],
            [new("G", "A", 5000), .. small, .. own]
        )
        {
            Ties = [tie],
            InterfaceLimits = cause == "interface" ? [new("A", "A1", limitMw, 800)] : [],
            DeratingRules = cause == "rule" ? [new(1, ["S1", "S2"], 0, 0)] : [],
            Settings = new() { Sampling = SamplingMode.Focused },
        };

        var cutOffLoad = cause == "rule" ? load : Series.Generate(Hours, hour => IsLightDay(hour) ? load[hour] : 0);
        double aloneMwh = new Study(study.Timeline, [new Area("A1", cutOffLoad)], own).ExactPool().Eue.Mean;
        double exactMwh = cause == "rule" ? RuleRate * RuleRate * aloneMwh : aloneMwh;
        var found = study.Run(Years, threads: 1).Pool.Eue;
        Assert.That(found.StandardError, Is.LessThan(0.1 * exactMwh));
        Assert.That(found.Mean, Is.EqualTo(exactMwh).Within(4 * found.StandardError));
    }

    private static (Study Focused, double[] Exact) FourWeeks(double peakMw, double uncertaintyPercent, bool drawsDaily)
    {
        const int Hours = 4 * 168;
        var rts = ExampleStudies.Find("rts79");
        var load = Series.Of([.. Enumerable.Range(48 * 168, Hours).Select(hour => rts.Areas[0].Load[hour])]);
        var area = new Area(rts.Areas[0].Name, load)
        {
            PeakMw = peakMw,
            ForecastUncertaintyPercent = uncertaintyPercent,
        };
        var units = rts.Units.Select(unit => new Unit(unit.Name, unit.Area, unit.NameplateMw)
        {
            ForcedOutageRate = unit.ForcedOutageRate,
        });
        var study = new Study(Timeline.Hourly(Hours), [area], [.. units])
        {
            Settings = new() { DailyDraws = drawsDaily },
        };
        double[] exact = [.. Headline(study.ExactPool()).Select(index => index.Mean)];
        return (study.With(settings => settings with { Sampling = SamplingMode.Focused }), exact);
    }

    private static void AssertPrecise(Indices place, double[] exactIndices)
    {
        foreach (var (estimate, exact) in Headline(place).Zip(exactIndices))
        {
            Assert.That(estimate.StandardError, Is.LessThan(0.02 * exact));
            Assert.That(estimate.Mean, Is.EqualTo(exact).Within(4 * estimate.StandardError));
        }
    }

    private static Estimate[] Headline(Indices place) => [place.Lold, place.Hlole, place.Eue];

    private static void AssertUnbiasedAndCovering(Study study, double[] exact, int seeds)
    {
        Estimate[][] runs =
        [
            .. Enumerable.Range(1, seeds).Select(seed => Headline(study.WithSeed(seed).Run(Years, threads: 1).Pool)),
        ];
        using (Assert.EnterMultipleScope())
        {
            for (int index = 0; index < exact.Length; index++)
            {
                double covered = runs.Count(run =>
                    run[index].Lower <= exact[index] && exact[index] <= run[index].Upper
                );
                var overall = Estimate.Of([.. runs.Select(run => run[index].Mean)]);
                string figures = Invariant(
                    $"exact {exact[index]:G5}, mean {overall.Mean:G5}, {covered / seeds:P1} cover"
                );
                TestContext.Out.WriteLine(figures);
                Assert.That(overall.Mean, Is.EqualTo(exact[index]).Within(4 * overall.StandardError), figures);
                Assert.That(covered / seeds, Is.AtLeast(0.92), figures);

                // The interval is wider than Student's on purpose, so only that shows an error too large.
                double withinError = runs.Count(run =>
                    Math.Abs(run[index].Mean - exact[index]) <= run[index].HalfWidth
                );
                Assert.That(withinError / seeds, Is.InRange(0.92, 0.98), figures);
            }
        }
    }
}
