using Narp.Console.Comparison;
using Narp.Console.Reports.Fortran;
using Narp.Tests.Support;

namespace Narp.Tests.Console;

/// <summary>The real program against the reports of the original Fortran executable.</summary>
internal sealed class FortranReferenceTests : ScratchTest
{
    /// <summary>Of a figure that is printed with three decimals.</summary>
    private const double HalfLastDigit = 0.0005;

    // In these, round-off settles a few ties in the simplex otherwise, or the Fortran overwrites its own data.
    private static readonly string[] Close = ["five_area_shared", "daily_draws", "past_week_52"];

    private static IEnumerable<string> All => Repository.StudiesWith("OUTPUT_fortran");

    private static IEnumerable<string> Exact => All.Except(Close);

    private static IEnumerable<string> WithTraout => Repository.StudiesWith("TRAOUT_fortran");

    private static IEnumerable<string> WithBothForms => All.Intersect(Repository.StudiesWith("ZZMC.csv"));

    [TestCaseSource(nameof(Exact))]
    public void TheReportEqualsTheFortrans(string name)
    {
        string results = RunInto("out", Repository.Study(name), "--solver", "fortran");
        string[] actual = File.ReadAllLines(Path.Combine(results, "output.txt"));
        Assert.That(actual, Is.EqualTo(FortranReports.Expected(Repository.Reference(name), actual)));
        Cli.Succeed("compare", Path.Combine(results, "output.txt"), Repository.Reference(name), "--exact");
    }

    [TestCaseSource(nameof(Close))]
    public void TheCloseStudiesMeetTheirBounds(string name)
    {
        string results = RunInto("out", Repository.Study(name), "--solver", "fortran");
        var comparison = Compare(results, Repository.Reference(name));
        AssertPoolWithinOnePercent(comparison);
        Assert.That(comparison.DistributionErrors, Is.All.LessThan(0.01));
    }

    [TestCaseSource(nameof(All))]
    public void TheDefaultSolverFindsThePoolsLosses(string name)
    {
        var title = new ParsedReport(Repository.Reference(name)).Tables[ParsedReport.FinalResults][0];
        string years = title.Words[^2];
        string results = RunInto("out", Repository.Study(name), "--years", years);
        AssertPoolWithinOnePercent(Compare(results, Repository.Reference(name)));
    }

    [TestCaseSource(nameof(WithTraout))]
    public void TraoutEqualsTheFortrans(string name)
    {
        string results = RunInto("out", Repository.Study(name), "--solver", "fortran");
        AssertSameLines(Path.Combine(results, "TRAOUT"), Path.Combine(Repository.Study(name), "TRAOUT_fortran"));
    }

    [TestCaseSource(nameof(WithBothForms))]
    public void DecksAndConvertedDecksGiveTheReportOfTheCards(string name)
    {
        Copy(name, "decks", "LEEI");
        string decks = Copy(name, "decks", "INPUT?");
        Cli.Succeed("convert", decks, Scratch("converted"));
        string Report(string folder, string study) =>
            File.ReadAllText(Path.Combine(RunInto(folder, study, "--years", "3"), "output.txt"));

        string ofCards = Report("c", Repository.Study(name));
        Assert.That(Report("a", decks), Is.EqualTo(ofCards));
        Assert.That(Report("b", Scratch("converted")), Is.EqualTo(ofCards));
        Assert.That(File.ReadAllText(Scratch("c", "narp.log")), Does.Contain("the CSV cards are used"));
    }

    [Test]
    public void ThePublishedStudyEqualsItsReport([Values] bool fromDecks)
    {
        string published = Repository.Outside("published", "five_area");
        Copy(published, "decks", "LEEI");
        string study = fromDecks ? Copy(published, "decks", "INPUT?") : published;
        string[] seed = fromDecks ? [] : ["--seed", "123456"];
        string results = RunInto("out", study, [.. seed, "--solver", "fortran"]);
        AssertSameLines(Path.Combine(results, "output.txt"), Path.Combine(published, "OUTPUT_fortran"));
        Assert.That(Cli.Json(results).Number("years"), Is.EqualTo(3549));
        Assert.That(Cli.Json(results).At("converged").GetBoolean());
    }

    [Test]
    public void ThePublishedStudyAgreesUnderTheDefaultSolver()
    {
        string published = Repository.Outside("published", "five_area");
        string results = RunInto("out", published, "--seed", "123456", "--years", "3549");
        Assert.That(Cli.Json(results).Number("pool.hlole.mean"), Is.EqualTo(1.831).Within(HalfLastDigit));
        Assert.That(Cli.Json(results).Number("pool.eue.mean"), Is.EqualTo(247).Within(0.5));

        double[] errors = Compare(results, Path.Combine(published, "OUTPUT_fortran")).DistributionErrors;
        Assert.That(errors[0], Is.AtMost(0.014), "LOLE");
        Assert.That(errors[1], Is.AtMost(0.025), "HLOLE");
        Assert.That(errors[2], Is.AtMost(0.020), "EUE");
    }

    [Test]
    public void ARunTooLongForTheFortranPrintsExactSums()
    {
        string results = RunInto("out", Repository.Study("negative_peak"), "--years", "10000", "--solver", "fortran");
        var printed = new ParsedReport(results).Summary[^1].Indices["LOLE"];
        Assert.That(printed?.Mean, Is.EqualTo(Cli.Json(results).Number("pool.lole.mean")).Within(HalfLastDigit));
    }

    [Test]
    public void RedirectedProgressIsTheFortransLine()
    {
        var outcome = Cli.Succeed("run", Repository.Study("two_area"), "--out", Scratch("out"), "--solver", "fortran");
        const string LastLine = @"300 REPLICATION; SUM= +571.00 NEW= +\S+ MEAN= +1.9033 CONVERGENCE= +0.0441";
        Assert.That(outcome.Errors, Does.Match(LastLine).And.Contain("did not converge"));
        Assert.That(outcome.Output, Does.Match(@"Pool +8.33"));
    }

    [TestCase(0.125, 6, 2, "  0.12")]
    [TestCase(0.375, 6, 2, "  0.38")]
    [TestCase(1234567.5, 6, 0, " 1234568.")]
    public void FiguresRoundToEvenAndWidenTheirColumn(double value, int width, int decimals, string expected) =>
        Assert.That(FortranFormat.Fixed(value, width, decimals), Is.EqualTo(expected));

    private static StatisticalComparison Compare(string results, string reference) =>
        new(new ParsedReport(results), new ParsedReport(reference));

    private static void AssertSameLines(string actual, string expected) =>
        Assert.That(File.ReadAllLines(actual), Is.EqualTo(File.ReadAllLines(expected)));

    private static void AssertPoolWithinOnePercent(StatisticalComparison comparison)
    {
        var pool = comparison.Indices.First(index => index.Place == "ERCOT");
        Assert.That(pool.Report.Mean, Is.EqualTo(pool.Reference.Mean).Within(1).Percent);
    }
}
