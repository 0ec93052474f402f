using Narp.Tests.Support;

namespace Narp.Tests.Operator;

/// <summary>RTS-79 with an operator's tables, against exact figures that were worked out without narp.</summary>
internal sealed class ExactFigureTests : ScratchTest
{
    private const double SixDecimals = 1e-6;
    private const double ThreeDecimals = 1e-3;

    private static readonly double[] Weights = [0.006, 0.061, 0.242, 0.382, 0.242, 0.061, 0.006];

    // Gene Preston's figures are from unrounded loads, which moves them by about a ten-thousandth.
    [TestCase(0.02, 1.451023, 10.018621, 1270.690, 1.451109, 10.019641)]
    [TestCase(0.05, 1.911170, 13.550446, 1842.064, 1.911295, 13.552301)]
    [TestCase(0.15, 8.206025, 68.419464, 14042.638, 8.205766, 68.422287)]
    public void SevenLevelsGiveTheExactIndices(
        double spread,
        double lold,
        double hlole,
        double eue,
        double prestonsLold,
        double prestonsHlole
    )
    {
        var pool = WithLevels(spread).ExactPool();
        Assert.That(
            pool.Lold.Mean,
            Is.EqualTo(lold).Within(SixDecimals).And.EqualTo(prestonsLold).Within(0.02).Percent
        );
        Assert.That(
            pool.Hlole.Mean,
            Is.EqualTo(hlole).Within(SixDecimals).And.EqualTo(prestonsHlole).Within(0.02).Percent
        );
        Assert.That(pool.Eue.Mean, Is.EqualTo(eue).Within(ThreeDecimals));
    }

    [Test]
    public void TwoStepsGiveTheExactUseAndLoss()
    {
        WithSteps();
        var pool = Cli.Json(RunInto("out", Scratch("study"), "--method", "convolution")).At("pool");
        string[] keys =
        [
            "emergency.0.days",
            "emergency.0.hours",
            "emergency.1.days",
            "emergency.1.hours",
            "lold",
            "hlole",
        ];
        double[] exact = [1.368669, 9.390946, 0.670748, 4.389803, 0.206663, 1.250453];
        Assert.That(keys.Select(key => pool.Estimate(key).Mean), Is.EqualTo(exact).Within(SixDecimals));
        Assert.That(pool.Number("eue.mean"), Is.EqualTo(132.146).Within(ThreeDecimals));

        double givenMwh = pool.Number("emergency.0.mwh.mean") + pool.Number("emergency.1.mwh.mean");
        Assert.That(givenMwh, Is.EqualTo(1176.283 - 132.146).Within(ThreeDecimals));
        Assert.That(
            File.ReadLines(Scratch("out", "by-emergency-step.csv")).Last(),
            Does.StartWith("pool,Pool,Voltage,0.67074")
        );
    }

    [Test]
    public void ReserveIsLoadButNotDemand()
    {
        var rts = Studies.Stored("rts79");
        var pool = (rts with { Areas = [rts.Areas[0] with { ReserveMw = 150 }] }).ExactPool();
        Assert.That(pool.Hlole.Mean, Is.EqualTo(27.146958).Within(SixDecimals));
        Assert.That(pool.Reserve.DemandMwh, Is.EqualTo(rts.ExactPool().Reserve.DemandMwh));
    }

    [TestCase(Method.Hourly, SamplingMode.Plain, 1500)]
    [TestCase(Method.Sequential, SamplingMode.Plain, 1500)]
    [TestCase(Method.Hourly, SamplingMode.Focused, 60)]
    [TestCase(Method.Sequential, SamplingMode.Focused, 60)]
    public void SimulationsAgreeWithConvolution(Method method, SamplingMode sampling, int years)
    {
        var study = WithLevels(0.05) with { EmergencySteps = WithSteps().EmergencySteps };
        study = study with { Areas = [study.Areas[0] with { ReserveMw = 60 }] };
        study = study with { Units = [.. study.Units.Select(unit => unit with { Durations = new(0.02) })] };
        var exact = study.ExactPool();
        var found = study.With(settings => settings with { Method = method, Sampling = sampling }).Run(years).Pool;
        Studies.AssertWithinErrors(found.Hlole, exact.Hlole.Mean);
        Studies.AssertWithinErrors(found.Eue, exact.Eue.Mean);
        foreach (var (use, exactUse) in found.Emergency.Zip(exact.Emergency))
        {
            Assert.That(use.Hours.StandardError, Is.LessThan(0.05 * exactUse.Hours.Mean));
            Studies.AssertWithinErrors(use.Hours, exactUse.Hours.Mean);
            Studies.AssertWithinErrors(use.Mwh, exactUse.Mwh.Mean);
            if (method == Method.Hourly)
            {
                Studies.AssertWithinErrors(use.Days, exactUse.Days.Mean);
            }
        }
    }

    [Test]
    public void ASearchCountsTheSteps()
    {
        var request = new TargetRequest(AdequacyIndex.Eue, 100);
        double MwToAdd(Study study) => new ReliabilityTarget(study.WithMethod(Method.Convolution), request).Find().Mw;

        Assert.That(MwToAdd(WithSteps()), Is.EqualTo(MwToAdd(Studies.Stored("rts79")) - 250).Within(0.05));
    }

    [Test]
    public void ConvolutionWarnsOfTheStepsThatItLeavesOut()
    {
        var study = WithSteps();
        study = study with
        {
            EmergencySteps = [study.EmergencySteps[0], study.EmergencySteps[1] with { DaysAYear = 1 }],
        };
        var results = Simulator.Run(study.WithMethod(Method.Convolution));
        Assert.That(results.Pool.Hlole.Mean, Is.EqualTo(4.389803).Within(SixDecimals));
        Assert.That(results.Warnings.Select(warning => warning.Message), Has.Some.Contain("cannot count calls"));
        Assert.That(results.Verdict.Finding, Is.EqualTo(Finding.Undecided));
    }

    private Study WithLevels(double spread)
    {
        Copy("rts79");
        var rows = Weights.Select((weight, index) => Invariant($"{weight},{1 + ((3 - index) * spread):F2}"));
        return StudyReader.Read(Put("forecast.csv", ["WEIGHT,ALL", .. rows])).Study;
    }

    private Study WithSteps()
    {
        Copy("rts79");
        return StudyReader.Read(Put("emergency.csv", "STEP,MW", "Appeal,100", "Voltage,150")).Study;
    }
}
