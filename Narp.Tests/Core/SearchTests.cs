using Narp.Core.Decisions;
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
        double[] Measure(double mw)
        {
            measuredMw.Add(mw);
            return [Math.Exp(mw / 60)];
        }

        var answer = new Search(Measure, [2], Trend.Rising) { Progress = reported.Add }.Find(Range)!;

        Assert.That(measuredMw, Is.Unique.And.EqualTo(answer.Trials.Select(trial => trial.Mw)));
        Assert.That(reported, Is.EqualTo(answer.Trials));
    }

    // At the root the years are 7, 9, 11 and 13, so the mean of 10 has a standard error of √(20 / 3 / 4) = 1.291. It
    // changes by 10 / 50 for each MW, so the root's error is 6.455 MW. Against years of 8, 9, 11 and 12 only the
    // differences of -1, 0, 0 and 1 count: √(2 / 3 / 4) = 0.408, which is 2.041 MW.
    [TestCase(Trend.Rising, new[] { 10.0 }, 6.455)]
    [TestCase(Trend.Falling, new[] { 10.0 }, 6.455)]
    [TestCase(Trend.Rising, new[] { 8.0, 9, 11, 12 }, 2.041)]
    public void TheIntervalIsThatOfTheDeltaMethod(Trend trend, double[] target, double errorMw)
    {
        const double RootMw = 57;
        double[] departures = [-3, -1, 1, 3];
        double MeanRisk(double mw) => 10 * Math.Exp(Sign(trend) * (mw - RootMw) / 50);
        double[] Risks(double mw) => Array.ConvertAll(departures, departure => MeanRisk(mw) + departure);
        var answer = new Search(Risks, target, trend).Find(Range)!;

        // The search's slope is that of a chord, and it stops within a tenth of the error.
        Assert.That(answer.Mw, Is.EqualTo(RootMw).Within(errorMw / 10));
        Assert.That(answer.Upper - answer.Mw, Is.EqualTo(Estimate.Z95 * errorMw).Within(0.1).Percent);
        Assert.That(answer.Mw - answer.Lower, Is.EqualTo(answer.Upper - answer.Mw).Within(Leeway.OfSums));
    }

    private static int Sign(Trend trend) => trend == Trend.Rising ? 1 : -1;

    private static Search SearchFor(double target, Func<double, double> risk, Trend trend, bool isStepwise = false) =>
        new(mw => [risk(mw)], [target], trend) { IsStepwise = isStepwise };
}
