using System.Text.Json;
using Narp.Tests.Support;

namespace Narp.Tests.Input;

/// <summary>
/// The real program against PRAS's reference cases: every check that any correct implementation should pass.
/// </summary>
internal sealed class PrasReferenceTests : ScratchTest
{
    private const int SampleLimit = 40_000;
    private const int QuickSamples = 20_000;
    private const double StandardErrorsAllowed = 4;

    /// <summary>For a figure that has no chance in it, and so no standard error.</summary>
    private const double RoundOff = 1e-9;

    private static readonly string[] Small =
    [
        "singlenode_a",
        "singlenode_a_5min",
        "singlenode_stor",
        "threenode",
        "threenode_dr",
        "test1",
        "test2",
        "test3",
        "test4",
        "toymodel",
        "toymodel_v05",
    ];

    private static readonly string[] Large = ["rts_gmlc_load125", "rts_gmlc_load125_dr", "rts_gmlc_plus700"];

    private static readonly string[] Convolved =
    [
        "singlenode_a",
        "singlenode_a_5min",
        "threenode",
        "toymodel",
        "toymodel_v05",
        "rts_gmlc",
        "rts_gmlc_v05",
        "rts_gmlc_load125",
        "rts_gmlc_plus700",
    ];

    [TestCaseSource(nameof(Small))]
    [TestCaseSource(nameof(Large))]
    public void SequentialChecksPass(string name)
    {
        var checks = Checks(name, "sequential");
        int asked = (int)checks.Max(check => check.Number("samples"));
        string samples = Invariant($"{Cli.Count(Math.Min(asked, SampleLimit), QuickSamples)}");
        string series = Small.Contains(name) ? "all" : "shortfall";
        var run = new PrasFigures(RunInto("out", SystemFile(name), "--years", samples, "--series", series));
        foreach (var check in checks)
        {
            AssertPasses(check, run.Sampled(check));
        }
    }

    [TestCaseSource(nameof(Convolved))]
    public void ConvolutionChecksPass(string name)
    {
        var run = new PrasFigures(RunInto("out", SystemFile(name), "--method", "convolution"));
        foreach (var check in Checks(name, "convolution"))
        {
            AssertPasses(check, run.Exact(check));
        }
    }

    [Test]
    public void CreditChecksPass([Values("sequential", "convolution")] string method)
    {
        const string Name = "credit_singlenode";
        string[] systems = [SystemFile(Name), Repository.Outside("pras", Name, "augmented.pras")];
        string[] options = ["--index", "eue", "--area", "Region=1", "--max", "10", "--years", "100000"];
        foreach (var check in Checks(Name, "sequential"))
        {
            string kind = check.At("metric").GetString()!;
            Cli.Succeed([
                "credit",
                .. systems,
                "--kind",
                kind,
                .. options,
                "--method",
                method,
                "--out",
                Scratch("out"),
            ]);

            // PRAS gives the whole numbers on either side.
            double mw = Cli.Json(Scratch("out"), "credit.json").Number("mw");
            Assert.That(Math.Floor(mw), Is.EqualTo(check.Number("exact.0")));
            Assert.That(Math.Ceiling(mw), Is.EqualTo(check.Number("exact.1")));
        }
    }

    [Test]
    public void ASystemSurvivesTheTripThroughCards(
        [Values("threenode_dr", "singlenode_stor", "singlenode_a_5min", "test1", "rts_gmlc_plus700")] string name
    )
    {
        string AreaResults(string folder, string study) =>
            Cli.Json(RunInto(folder, study, "--years", "40")).At("areas").GetRawText();

        Cli.Succeed("convert", SystemFile(name), Scratch("cards"));
        string warnings = Cli.Succeed("convert", Scratch("cards"), Scratch("again.pras")).Errors;
        Assert.That(warnings, Does.Not.Contain("cannot hold"));

        string expected = AreaResults("of-original", SystemFile(name));
        Assert.That(AreaResults("of-cards", Scratch("cards")), Is.EqualTo(expected));
        Assert.That(AreaResults("of-again", Scratch("again.pras")), Is.EqualTo(expected));
    }

    private static string SystemFile(string name) => Repository.Outside("pras", name, "system.pras");

    private static JsonElement[] Checks(string name, string method)
    {
        bool Applies(JsonElement check) => check.At("gate").GetBoolean() && check.At("method").GetString() == method;

        var expected = Cli.Json(Repository.Outside("pras", name), "expected.json");
        JsonElement[] checks = [.. expected.At("checks").EnumerateArray().Where(Applies)];
        Assert.That(checks, Is.Not.Empty);
        return checks;
    }

    private static void AssertPasses(JsonElement check, Estimate found)
    {
        double target = check.Number(check.At("exact").ValueKind == JsonValueKind.Null ? "value" : "exact");
        double tolerance = check.At("tolerance.kind").GetString() switch
        {
            "stderr" => (StandardErrorsAllowed * found.StandardError) + RoundOff,
            "relative" => check.Number("tolerance.rtol") * Math.Abs(target),
            _ => ToleranceOfTwoSamples(check, found),
        };
        Assert.That(found.Mean, Is.EqualTo(target).Within(tolerance), check.GetRawText());
    }

    /// <summary>For a target that was itself sampled, and then rounded.</summary>
    private static double ToleranceOfTwoSamples(JsonElement check, Estimate found)
    {
        double standardError = double.Hypot(found.StandardError, check.Number("tolerance.stderr"));
        return (StandardErrorsAllowed * standardError) + check.Number("tolerance.rounding");
    }
}
