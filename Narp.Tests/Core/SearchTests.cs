using Narp.Core.Decisions;
using Narp.Core.Estimation.Statistics;
using Narp.Tests.Support;

namespace Narp.Tests.Core;

/// <summary>The search for MW, on risks that are given by a formula.</summary>
internal sealed class SearchTests
{
    /// <summary>The search closes in to a tenth of this, and rounds a jump to it.</summary>
    private const double PrecisionMw = 1e-3;

    private static readonly SearchRange Range = new(StartMw: 0, StrideMw: 10, LowestMw: -1000, HighestMw: 1000);

    [Test]
    public void TheRootOfAnExponentialRiskIsReachedInFewTrials(
        [Values] Trend trend,
        [Values(-312.5, 3.21, 77.7)] double rootMw
    )
    {
        double Risk(double mw) => 0.1 * Math.Exp(Sign(trend) * (mw - rootMw) / 60);
        var answer = SearchFor(0.1, Risk, trend).Find(Range)!;

        Assert.That(answer.Mw, Is.EqualTo(rootMw).Within(PrecisionMw));
        Assert.That((answer.Lower, answer.Upper), Is.EqualTo((answer.Mw, answer.Mw)));

        // A trial that hits the target exactly may be on a plateau, so more can follow it.
        var earlyTrialsMw = answer.Trials.Take(12).Select(trial => trial.Mw);
        Assert.That(earlyTrialsMw, Has.Some.EqualTo(rootMw).Within(PrecisionMw));
    }

    [Test]
    public void AStepwiseRiskIsMetUpToItsJump([Values] Trend trend, [Values(-42.125, 123.4)] double jumpMw)
    {
        // It doubles every 25 MW, and jumps past the target from 1 to 2.
        double Risk(double mw) => Math.Pow(2, Math.Ceiling(Sign(trend) * (mw - jumpMw) / 25));
        var answer = SearchFor(1.5, Risk, trend, isStepwise: true).Find(Range)!;

        Assert.That(answer.Mw, Is.EqualTo(jumpMw));
    }

    [Test]
    public void OnAPlateauTheAnswerIsItsRiskierEnd(
        [Values] Trend trend,
        [Values] bool isStepwise,
        [Values(-100, 0, 100)] double middleMw
    )
    {
        const double HalfWidthMw = 33;
        double Risk(double mw)
        {
            double offsetMw = mw - middleMw;
            double beyondMw = offsetMw - Math.Clamp(offsetMw, -HalfWidthMw, HalfWidthMw);
            return Math.Exp(Sign(trend) * beyondMw / 50);
        }

        var answer = SearchFor(1, Risk, trend, isStepwise).Find(Range)!;

        Assert.That(answer.Mw, Is.EqualTo(middleMw + (Sign(trend) * HalfWidthMw)).Within(PrecisionMw));
    }

    [Test]
    public void ARiskThatNeverLeavesItsTargetNeedsTheLowestCapacityAndBoundsNoLoad()
    {
        Assert.That(SearchFor(1, _ => 1, Trend.Falling).Find(Range)!.Mw, Is.EqualTo(Range.LowestMw));
        Assert.That(SearchFor(1, _ => 1, Trend.Rising).Find(Range), Is.Null);
    }

    [TestCase(Trend.Rising, "at -1000 MW")]
    [TestCase(Trend.Falling, "at 1000 MW")]
    public void WithoutABracketTheEndOfTheRangeIsNamed(Trend trend, string end)
    {
        var search = SearchFor(1, mw => 3 + (Sign(trend) * mw / 1000), trend);

        Assert.That(search.Find(Range), Is.Null);
        Assert.That(
            search.Unbracketed("risk", "target").Message,
            Does.Contain($"{end} the risk is 2, and the target is 1.")
        );
    }

    [Test]
    public void EachTrialIsMadeOnceAndReported()
    {
        List<double> measuredMw = [];
        List<Trial> reported = [];
        TrialRisk Measure(double mw)
        {
            measuredMw.Add(mw);
            return TrialRisk.Against(new Estimate(Math.Exp(mw / 60), 0), target: 2);
        }

        var trials = new SearchTrials(Measure, new Estimate(2, 0), Trend.Rising) { Progress = reported.Add };
        var answer = new Search(trials).Find(Range)!;

        Assert.That(measuredMw, Is.Unique.And.EqualTo(answer.Trials.Select(trial => trial.Mw)));
        Assert.That(reported, Is.EqualTo(answer.Trials));
    }

    // The years are the mean risk and -3, -1, 1 and 3 more. So the interval of every trial has the same half-width, and
    // each end is where the mean is that far from 10. Against years of 8, 9, 11 and 12 only the differences count.
    [Test]
    public void EachEndIsWhereTheRiskCanJustBeToldFromItsTarget([Values] Trend trend, [Values] bool isPaired)
    {
        const double RootMw = 57;
        double[] departures = [-3, -1, 1, 3];
        var strata = WeatherStrata.Of(new CheckedStudy(Studies.Stored("rts79")).Plan, departures.Length);
        double[] Years(double mw) =>
            Array.ConvertAll(departures, departure => (10 * Math.Exp(Sign(trend) * (mw - RootMw) / 50)) + departure);
        TrialRisk Measure(double mw) =>
            isPaired
                ? TrialRisk.Paired(new(Years(mw), strata), new([8, 9, 11, 12], strata))
                : TrialRisk.Against(Estimate.Of(Years(mw)), 10);
        double HalfWidths(double mw)
        {
            var excess = Measure(mw).Excess;
            return excess.Mean / (excess.Mean - (excess.Mean > 0 ? excess.Lower : excess.Upper));
        }

        var answer = new Search(new SearchTrials(Measure, new Estimate(10, 0), trend)).Find(Range)!;

        Assert.That(answer.Mw, Is.EqualTo(RootMw).Within(0.1).And.InRange(answer.Lower, answer.Upper));
        Assert.That((double[])[HalfWidths(answer.Lower), HalfWidths(answer.Upper)], Is.All.InRange(1, 1.1));
        Assert.That(answer.Trials, Has.Count.AtMost(10));
    }

    // The risk steps down through five levels, and those within 0.1 of the target of 1 cannot be told from it.
    [Test]
    public void TheEndsOfAnIntervalAreTheJumpsAroundIt([Values] Trend trend) => Studies.ForAll(cases: 200, random =>
        {
            double[] levels = [3, 1.101 + (random.NextDouble() / 50), 1.001 + (random.NextDouble() / 11), 0.999, 0.5];
            double unitMw = random.GetItems<double>([50, 5, 0.0137], 1)[0];
            double[] jumpsMw = new double[levels.Length - 1];
            double nextMw = -300;
            for (int jump = 0; jump < jumpsMw.Length; jump++)
            {
                nextMw += unitMw * Math.Ceiling(random.Next(10, 150) / unitMw);
                jumpsMw[jump] = nextMw;
            }

            int safer = -Sign(trend);
            var answer = SampledSearchFor(mw => levels[jumpsMw.Count(jumpMw => safer * mw >= jumpMw)], trend);

            double[] foundMw = [.. new[] { answer.Lower, answer.Mw, answer.Upper }.Select(mw => safer * mw).Order()];
            double toleranceMw = unitMw < 1 ? Range.StrideMw / 100 : 0;
            Assert.That(foundMw, Is.EqualTo(jumpsMw[1..]).Within(toleranceMw));
            Assert.That(foundMw[0], Is.AtMost(jumpsMw[1] + PrecisionMw));
            Assert.That(foundMw[1], Is.AtLeast(jumpsMw[2]));
            Assert.That(foundMw[2], Is.AtLeast(jumpsMw[3]));
        });

    [Test]
    public void AJumpClearAcrossTheTargetIsAPoint([Values] Trend trend)
    {
        var answer = SampledSearchFor(mw => Sign(trend) * (mw - 35) > 0 ? 2 : 0.5, trend);

        Assert.That((answer.Lower, answer.Mw, answer.Upper), Is.EqualTo((35.0, 35.0, 35.0)));
    }

    [Test]
    public void AnEndThatNoTrialDecidesIsOpen()
    {
        var answer = SampledSearchFor(mw => mw < 35 ? 2 : 0.95, Trend.Falling);

        Assert.That((answer.Lower, answer.Mw, answer.Upper), Is.EqualTo((35.0, 35.0, Range.HighestMw)));
        Assert.That((answer.IsLowerOpen, answer.IsUpperOpen), Is.EqualTo((false, true)));
        Assert.That(answer.Warnings.Single().Message, Does.Contain("no upper end: even at 1,000 MW"));
    }

    private static int Sign(Trend trend) => trend == Trend.Rising ? 1 : -1;

    private static Search SearchFor(double target, Func<double, double> risk, Trend trend, bool isStepwise = false) =>
        new(
            new SearchTrials(mw => TrialRisk.Against(new Estimate(risk(mw), 0), target), new Estimate(target, 0), trend)
        )
        {
            IsStepwise = isStepwise,
        };

    /// <summary>The target is 1, and each trial's interval is its risk and 0.1 to either side.</summary>
    private static Answer SampledSearchFor(Func<double, double> risk, Trend trend)
    {
        const double Error = 0.1 / Estimate.Z95;
        TrialRisk Measure(double mw)
        {
            double excess = risk(mw) - 1;
            return new(new Estimate(risk(mw), Error), new Difference(excess, Error, excess - 0.1, excess + 0.1));
        }

        return new Search(new SearchTrials(Measure, new Estimate(1, 0), trend)).Find(Range)!;
    }
}
