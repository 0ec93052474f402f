using System.Text.RegularExpressions;
using Narp.Console;

namespace Narp.Tests;

/// <summary>The real program against the reports of the original Fortran executable.</summary>
internal sealed partial class FortranReferenceTests : ScratchTest
{
    // In these, a few exact ties in the simplex fall as the Fortran's 80-bit rounding decides.
    private static readonly string[] Close = ["five_area_shared", "daily_draws"];

    private static IEnumerable<string> All => Repository.StudiesWith("OUTPUT_fortran");

    private static IEnumerable<string> Exact => All.Except(Close);

    private static IEnumerable<string> WithBothForms => All.Intersect(Repository.StudiesWith("ZZMC.csv"));

    [TestCaseSource(nameof(Exact))]
    public void TheReportEqualsTheFortrans(string name)
    {
        string results = RunInto("out", Repository.Study(name), "--solver", "fortran");
        var expected = File.ReadLines(Repository.Reference(name))
            .Select(line => StalePoolRow().Replace(line, "$1         0.00         0        0         0.00            GC"));
        Assert.That(File.ReadAllLines(Path.Combine(results, "output.txt")), Is.EqualTo(expected));
        Cli.Succeed("compare", Path.Combine(results, "output.txt"), Repository.Reference(name), "--exact");
    }

    [TestCaseSource(nameof(Close))]
    public void TheCloseStudiesMeetTheirBounds(string name)
    {
        var comparison = Compare(RunInto("out", Repository.Study(name), "--solver", "fortran"), Repository.Reference(name));
        AssertPoolWithinOnePercent(comparison);
        Assert.That(comparison.DistributionErrors, Is.All.LessThan(0.01));
    }

    [TestCaseSource(nameof(All))]
    public void TheDefaultSolverFindsThePoolsLosses(string name)
    {
        string years = new ParsedReport(Repository.Reference(name)).Tables[ParsedReport.FinalResults][0].Words[3];
        AssertPoolWithinOnePercent(Compare(RunInto("out", Repository.Study(name), "--years", years), Repository.Reference(name)));
    }

    [Test]
    public void TraoutEqualsTheFortrans() => Assert.That(
        File.ReadAllLines(Path.Combine(RunInto("out", Repository.Study("printouts"), "--solver", "fortran"), "TRAOUT")),
        Is.EqualTo(File.ReadAllLines(Path.Combine(Repository.Study("printouts"), "TRAOUT_fortran"))));

    [TestCaseSource(nameof(WithBothForms))]
    public void DecksAndConvertedDecksGiveTheReportOfTheCards(string name)
    {
        Copy(name, "decks", "LEEI");
        string decks = Copy(name, "decks", "INPUT?");
        Cli.Succeed("convert", decks, Scratch("converted"));
        string Report(string folder, string study) => File.ReadAllText(Path.Combine(RunInto(folder, study, "--years", "3"), "output.txt"));
        Assert.That(new[] { Report("a", decks), Report("b", Scratch("converted")) }, Is.All.EqualTo(Report("c", Repository.Study(name))));
        Assert.That(File.ReadAllText(Scratch("c", "narp.log")), Does.Contain("the CSV cards are used"));
    }

    [Test]
    public void ThePublishedStudyEqualsItsReport([Values] bool fromDecks)
    {
        string published = Repository.Outside("published", "five_area");
        Copy(published, "decks", "LEEI");
        string results = fromDecks
            ? RunInto("out", Copy(published, "decks", "INPUT?"), "--solver", "fortran")
            : RunInto("out", published, "--seed", "123456", "--solver", "fortran");
        Assert.That(
            File.ReadAllLines(Path.Combine(results, "output.txt")),
            Is.EqualTo(File.ReadAllLines(Path.Combine(published, "OUTPUT_fortran"))));
        Assert.That((Cli.Json(results).Number("years"), Cli.Json(results).At("converged").GetBoolean()), Is.EqualTo((3549, true)));
    }

    [Test]
    public void ThePublishedStudyAgreesUnderTheDefaultSolver()
    {
        string published = Repository.Outside("published", "five_area"),
            results = RunInto("out", published, "--seed", "123456", "--years", "3549");
        Assert.That(Cli.Json(results).Number("pool.hlole.mean"), Is.EqualTo(1.831).Within(0.0005));
        Assert.That(Cli.Json(results).Number("pool.eue.mean"), Is.EqualTo(247).Within(0.5));
        Assert.That(
            Compare(results, Path.Combine(published, "OUTPUT_fortran"))
                .DistributionErrors.Zip([0.014, 0.025, 0.020], (error, bound) => error / bound),
            Is.All.AtMost(1));
    }

    [Test]
    public void CompareReproducesThePythonPortsPublishedErrors()
    {
        string published = Repository.Outside("published", "five_area");
        var outcome = Cli.Run("compare", Path.Combine(published, "output_python.txt"), Path.Combine(published, "OUTPUT_fortran")).Expect(1);
        Assert.That(outcome.Output, Does.Contain("LOLE 0.018421, HLOLE 0.071605, EUE 0.045423"));
    }

    [Test]
    public void CompareTellsSamplingErrorFromARealDifference()
    {
        string reference = Repository.Reference("two_area"), study = Copy("two_area");
        string otherSeed = Path.Combine(RunInto("seed", study, "--seed", "99991"), "output.txt");
        Cli.Succeed("compare", otherSeed, reference);
        Assert.That(Cli.Run("compare", otherSeed, reference, "--exact").Expect(1).Output, Does.Contain("against 8.333"));
        SetCell(study, "ZZLD.csv", 3, 3, "3200");
        Assert.That(Cli.Run("compare", RunInto("peak", study), reference).Expect(1).Output, Does.Contain("DIFFERS"));
        File.WriteAllLines(Scratch("cut"), File.ReadLines(reference).SkipLast(3));
        Assert.That(Cli.Refuse("compare", Scratch("cut"), reference), Does.Contain("19 of their 22 rows"));
    }

    [Test]
    public void RedirectedProgressIsTheFortransLine()
    {
        var outcome = Cli.Succeed("run", Repository.Study("two_area"), "--out", Scratch("out"), "--solver", "fortran");
        Assert.That(
            outcome.Errors,
            Does.Match(@"300 REPLICATION; SUM= +571.00 NEW= +\S+ MEAN= +1.9033 CONVERGENCE= +0.0441").And.Contain("did not converge"));
        Assert.That(outcome.Output, Does.Match(@"Pool +8.33"));
    }

    [TestCase(0.125, 6, 2, "  0.12")]
    [TestCase(0.375, 6, 2, "  0.38")]
    [TestCase(1234567.5, 6, 0, " 1234568.")]
    public void FiguresRoundToEvenAndWidenTheirColumn(double value, int width, int decimals, string expected) =>
        Assert.That(FortranFormat.Fixed(value, width, decimals), Is.EqualTo(expected));

    private static StatisticalComparison Compare(string results, string reference) =>
        new(new ParsedReport(results), new ParsedReport(reference));

    private static void AssertPoolWithinOnePercent(StatisticalComparison comparison)
    {
        var pool = comparison.Indices.First(index => index.Place == "ERCOT");
        Assert.That(pool.Report.Mean, Is.EqualTo(pool.Reference.Mean).Within(1).Percent);
    }

    // The documented departure: with no loss, narp prints XLOL 0.00 where the Fortran repeats an earlier value.
    [GeneratedRegex(@"^( {7}\d {8}0) +\d+\.\d\d {9}0 {8}0 +\d+\.\d\d {12}GC$")]
    private static partial Regex StalePoolRow();
}
