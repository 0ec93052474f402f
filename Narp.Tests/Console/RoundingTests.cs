using System.Text.RegularExpressions;
using Narp.Console.Display;
using Narp.Tests.Support;

namespace Narp.Tests.Console;

internal sealed class RoundingTests : ScratchTest
{
    [TestCase(0.38584, 0.01031, "0.386 +/- 0.010")]
    [TestCase(0.0960, 0.0051, "0.096 +/- 0.005")]
    [TestCase(250.4, 2.94, "250.4 +/- 2.9")]
    [TestCase(250.4, 3.04, "250 +/- 3")]
    [TestCase(12345.6, 1852, "12,300 +/- 1,900")]
    [TestCase(-0.002, 0.05, "0.00 +/- 0.05")]
    [TestCase(1.36886312, 0, "1.368863")]
    [TestCase(8760, 1e-11, "8,760.000 +/- 0.000")]
    public void AnEstimateEndsWhereItsErrorDoes(double mean, double error, string expected) =>
        Assert.That(Rounding.Figure(new Estimate(mean, error)), Is.EqualTo(expected));

    [TestCase(0.002, "+0.00 +/- 0.05")]
    [TestCase(-0.002, "-0.00 +/- 0.05")]
    [TestCase(0, "0 +/- 0.05")]
    public void AChangeKeepsItsSign(double mean, string expected) =>
        Assert.That(Rounding.Figure(new Estimate(mean, 0.05), isChange: true), Is.EqualTo(expected));

    [TestCase(0.38584, 0.36563, 0.40605, 0.1, "0.386 0.366 0.406")]
    [TestCase(12345.6, 8715.7, 15975.5, 1, "12,300 8,700 16,000")]
    [TestCase(0, 0, 0.03689, 0.1, "0 0 0.03689")]
    [TestCase(1.04, 0.52, 365, 0.1, "1.04 0.52 365.00")]
    [TestCase(0.1752, 0.1004, 0.25, 0.1, "0.1752 0.1004 0.2500")]
    [TestCase(0.1752, 0.1004, 0.25, 1, "0.18 0.10 0.25")]
    [TestCase(0.1752, 0.1004, 0.2557, 0.256, "0.175 0.100 0.256")]
    [TestCase(3694.879, 3400, 3990, 3694, "3,695 3,400 3,990")]
    [TestCase(0.10004, 0.10004, 0.10004, 0.1, "0.10004 0.10004 0.10004")]
    [TestCase(0.10000000000001, 0.10000000000001, 0.10000000000001, 0.1, "0.1000 0.1000 0.1000")]
    public void AnIntervalStaysOnItsSideOfALimit(
        double value,
        double lower,
        double upper,
        double limit,
        string expected
    )
    {
        var rounding = Rounding.OfInterval(value, lower, upper, limit);
        Assert.That(string.Join(' ', new[] { value, lower, upper }.Select(rounding.Show)), Is.EqualTo(expected));
    }

    [TestCase(252.404, 2, 1, "252.41")]
    [TestCase(252.406, 2, -1, "252.40")]
    [TestCase(252.40000000001, 2, 1, "252.40")]
    [TestCase(-0.004, 2, -1, "-0.01")]
    [TestCase(350215.57, -2, 1, "350,300")]
    [TestCase(350215.57, -2, 0, "350,200")]
    public void ATargetIsRoundedToItsSafeSide(double mw, int decimals, int direction, string expected) =>
        Assert.That(new Rounding(decimals).ShowToward(mw, direction), Is.EqualTo(expected));

    [Test]
    public void AFigureKnownToFifteenPercentHasTwoOrThreeDigits()
    {
        for (double value = 1e-6; value < 1e8; value *= 1.01)
        {
            string shown = Rounding.OfInterval(value, 0.85 * value, 1.15 * value).Show(value);
            string digits = string.Concat(shown.Where(char.IsDigit)).TrimStart('0');
            bool hasDecimals = shown.Contains('.', StringComparison.Ordinal);
            Assert.That(hasDecimals ? digits : digits.TrimEnd('0'), Has.Length.AtMost(3), shown);
            Assert.That(Parse(shown), Is.EqualTo(value).Within(1.5).Percent);
        }
    }

    // The limits lie just inside and just outside each end of the interval, where rounding would cross them.
    [TestCase("verdict.lower", 0.9999, "does not meet")]
    [TestCase("verdict.lower", 1.0001, "Undecided")]
    [TestCase("verdict.upper", 0.9999, "Undecided")]
    [TestCase("verdict.upper", 1.0001, "meets")]
    public void TheShownIntervalGivesTheVerdictThatStandsBesideIt(string bound, double factor, string verdict)
    {
        Cli.Succeed("init", Scratch("study"), "--example", "rts79");
        string[] options = ["--rules", "modern", "--years", "200"];
        double limit = factor * Cli.Json(RunInto("first", Scratch("study"), options)).Number(bound);
        string[] run = ["run", Scratch("study"), "--out", Scratch("out"), .. options];

        string summary = Cli.Succeed([.. run, "--standard", Invariant($"{limit}")]).Output;
        Assert.That(summary, Does.Contain(verdict));
        Assert.That(VerdictOf(summary, @"between (\S+) and (\S+)\.", limit), Is.EqualTo(verdict));

        Put("standards.csv", "INDEX,LIMIT", Invariant($"lold,{limit}"));
        Assert.That(VerdictOf(Cli.Succeed(run).Output, @"([\d.]+) to ([\d.]+)", limit), Is.EqualTo(verdict));
    }

    private static string VerdictOf(string output, string pattern, double limit)
    {
        var bounds = Regex.Match(output, pattern).Groups;
        if (Parse(bounds[1].Value) > limit)
        {
            return "does not meet";
        }

        return Parse(bounds[2].Value) <= limit ? "meets" : "Undecided";
    }

    private static double Parse(string shown) => double.Parse(shown, CultureInfo.InvariantCulture);
}
