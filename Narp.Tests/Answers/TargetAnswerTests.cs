using Narp.Tests.Support;

namespace Narp.Tests.Answers;

internal sealed class TargetAnswerTests : KnownAnswerTest
{
    /// <summary>A search gives its answer to three decimals.</summary>
    private const double SearchPrecisionMw = 1e-3;

    // Ten units of 50 MW serve a daily peak of 400 MW. LOLD is 1.56 days with less than 50 MW added, 0.097 from there,
    // and 0.004 from 100 MW. These years cannot tell 0.097 from 0.1.
    [TestCase("--lold", "0.1")]
    [TestCase("--standards")]
    public void AnIndexThatIsFlatNearItsTargetHasThePlateauAsItsInterval(params string[] standard)
    {
        var study = SampleStudy("target-interval-collapses") with { Standards = [new(StandardIndex.Lold, 0.1)] };
        string[] options = [.. standard, "--years", "1000", "--seed", "1", "--out", Scratch("out"), "--quiet"];
        string told = Cli.Succeed(["target", Write(study), .. options]).Output;

        var target = Cli.Json(Scratch("out"), "target.json");
        Assert.That((target.Number("lower"), target.Number("upper")), Is.EqualTo((50.0, 100.0)));
        Assert.That(target.Number("mw"), Is.AnyOf(50.0, 100.0));
        Assert.That(told, Does.Contain("95% interval: 50.00 to 100.00 MW"));
    }

    [Test]
    public void ConvolutionFindsTheJumpItself()
    {
        var target = AskExactly("target", "target-interval-collapses", "--lold", "0.1");
        Assert.That(
            (double[])[target.Number("lower"), target.Number("mw"), target.Number("upper")],
            Is.All.EqualTo(50)
        );
    }

    [Test]
    public void AnIntervalThatGoesBeyondTheRangeSaysSo()
    {
        // These years put the plateau at 0.108 +/- 0.010 days.
        string[] options = ["--lold", "0.11", "--years", "1000", "--seed", "1", "--max", "80"];
        var target = Ask("target", "target-interval-collapses", options);
        Assert.That(target.Output, Does.Contain("50.00 to 80.00 MW or more"));
        Assert.That(target.Warnings, Does.Contain("has no upper end").And.Contain("--max"));
        Assert.That(target.Json.At("upperIsOpen").GetBoolean());
    }

    // A flat load is at its base forecast of 1.1 with a weight of 0.5. So at a base peak of 221 MW a unit of 220 MW
    // leaves 0.5 x 24 h x 1 MW unserved.
    [Test]
    public void ThePeakIsThatOfTheBaseForecast([Values("convolution", "hourly")] string method)
    {
        var target = Ask(
            "target",
            "target-peak-levels",
            "--eue",
            "12",
            "--by",
            "peak",
            "--method",
            method,
            "--years",
            "3"
        );
        Assert.That(target.Number("mw"), Is.EqualTo(221).Within(SearchPrecisionMw));
        Assert.That(target.Number("reserveMarginMw"), Is.EqualTo(-1).Within(SearchPrecisionMw));
    }

    [Test]
    public void RatingsAtTheStandardScaleTheBaseForecast()
    {
        var study = SampleStudy("target-peak-levels") with { Standards = [new(StandardIndex.Eue, 12)] };
        var request = new AccreditationRequest { AtStandard = true };
        var found = new Accreditation(study.WithMethod(Method.Convolution), request).Find();
        Assert.That(110 * found.LoadScale, Is.EqualTo(221).Within(10 * SearchPrecisionMw));
        Assert.That(110 * found.LoadScale, Is.EqualTo(found.System.Pool.Reserve.PeakMw).Within(Leeway.OfSolver));
    }

    // The base peaks are 150 and 100 MW, and 300 MW serve both. 24 MWh are lost at 301 MW.
    [TestCase(null, 301.0 / 250, 301.0 / 250)]
    [TestCase("A", 201.0 / 150, 1)]
    public void EachAreaIsScaledByItsOwnBaseForecast(string? area, double scaleOfA, double scaleOfB)
    {
        var load = Series.Generate(24, _ => 100);
        var level = new ForecastLevel(1, 1) { ByArea = ImmutableDictionary<string, Series>.Empty.Add("A", 1.5) };
        var study = new Study(
            Timeline.Hourly(24),
            [new Area("A", load), new Area("B", load)],
            [new Unit("G", "A", 300)]
        )
        {
            ForecastLevels = [level],
        };
        var request = new TargetRequest(AdequacyIndex.Eue, 24)
        {
            Lever = Lever.Peak,
            AreaShares = area is null ? null : new Dictionary<string, double> { [area] = 1 },
        };
        var found = new ReliabilityTarget(study.WithMethod(Method.Convolution), request).Find();

        Assert.That(found.Mw, Is.EqualTo(301).Within(SearchPrecisionMw));
        Assert.That(found.Reserve.DemandMwh, Is.EqualTo(24 * found.Mw).Within(Leeway.OfSolver));
        double[] peaksMw = [.. found.AtAnswer!.Areas.Select(scaled => scaled.EffectivePeakMw)];
        Assert.That(peaksMw, Is.EqualTo((double[])[100 * scaleOfA, 100 * scaleOfB]).Within(SearchPrecisionMw));
    }

    // Added load does not vary with the forecast, so a unit that never fails carries its own MW at any base forecast.
    [Test]
    public void ACreditIsNotScaledByTheBaseForecast([Values] CreditKind kind)
    {
        var study = SampleStudy("target-peak-levels") with
        {
            Units = [new("G", "SYSTEM", 80), new("NEW", "SYSTEM", 15)],
        };
        var request = new CreditRequest(Resource.Named("NEW")) { Kind = kind };
        var found = new CapacityCredit(study.WithMethod(Method.Convolution), request).Find();
        Assert.That(found.Mw, Is.EqualTo(15).Within(SearchPrecisionMw));
    }
}
