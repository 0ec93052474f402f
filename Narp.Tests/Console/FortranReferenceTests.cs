using Narp.Console.Comparison;
using Narp.Console.Reports.Fortran;
using Narp.Tests.Support;

namespace Narp.Tests.Console;

/// <summary>The real program against the reports of the original Fortran executable.</summary>
internal sealed class FortranReferenceTests : ScratchTest
{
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
        var comparison = Compare(
            RunInto("out", Repository.Study(name), "--solver", "fortran"),
            Repository.Reference(name)
        );
        AssertPoolWithinOnePercent(comparison);
        Assert.That(comparison.DistributionErrors, Is.All.LessThan(0.01));
    }

    [TestCaseSource(nameof(All))]
    public void TheDefaultSolverFindsThePoolsLosses(string name)
    {
        string years = new ParsedReport(Repository.Reference(name)).Tables[ParsedReport.FinalResults][0].Words[3];
        AssertPoolWithinOnePercent(
            Compare(RunInto("out", Repository.Study(name), "--years", years), Repository.Reference(name))
        );
    }

    [TestCaseSource(nameof(WithTraout))]
    public void TraoutEqualsTheFortrans(string name) =>
        Assert.That(
            File.ReadAllLines(Path.Combine(RunInto("out", Repository.Study(name), "--solver", "fortran"), "TRAOUT")),
            Is.EqualTo(File.ReadAllLines(Path.Combine(Repository.Study(name), "TRAOUT_fortran")))
        );

    [TestCaseSource(nameof(WithBothForms))]
    public void DecksAndConvertedDecksGiveTheReportOfTheCards(string name)
    {
        Copy(name, "decks", "LEEI");
        string decks = Copy(name, "decks", "INPUT?");
        Cli.Succeed("convert", decks, Scratch("converted"));
        string Report(string folder, string study) =>
            File.ReadAllText(Path.Combine(RunInto(folder, study, "--years", "3"), "output.txt"));
        Assert.That(
            new[] { Report("a", decks), Report("b", Scratch("converted")) },
            Is.All.EqualTo(Report("c", Repository.Study(name)))
        );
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
            Is.EqualTo(File.ReadAllLines(Path.Combine(published, "OUTPUT_fortran")))
        );
        Assert.That(
            (Cli.Json(results).Number("years"), Cli.Json(results).At("converged").GetBoolean()),
            Is.EqualTo((3549, true))
        );
    }

    [Test]
    public void ThePublishedStudyAgreesUnderTheDefaultSolver()
    {
        string published = Repository.Outside("published", "five_area");
        string results = RunInto("out", published, "--seed", "123456", "--years", "3549");
        Assert.That(Cli.Json(results).Number("pool.hlole.mean"), Is.EqualTo(1.831).Within(0.0005));
        Assert.That(Cli.Json(results).Number("pool.eue.mean"), Is.EqualTo(247).Within(0.5));
        Assert.That(
            Compare(results, Path.Combine(published, "OUTPUT_fortran"))
                .DistributionErrors.Zip([0.014, 0.025, 0.020], (error, bound) => error / bound),
            Is.All.AtMost(1)
        );
    }

    [Test]
    public void CompareReproducesThePythonPortsPublishedErrors()
    {
        string published = Repository.Outside("published", "five_area");
        var outcome = Cli.Run(
                "compare",
                Path.Combine(published, "output_python.txt"),
                Path.Combine(published, "OUTPUT_fortran")
            )
            .Expect(1);
        Assert.That(outcome.Output, Does.Contain("LOLE 0.018421, HLOLE 0.071605, EUE 0.045423"));
    }

    [Test]
    public void CompareTellsSamplingErrorFromARealDifference()
    {
        string reference = Repository.Reference("two_area");
        string study = Copy("two_area");
        string otherSeed = Path.Combine(RunInto("seed", study, "--seed", "99991"), "output.txt");
        Cli.Succeed("compare", otherSeed, reference);
        Assert.That(
            Cli.Run("compare", otherSeed, reference, "--exact").Expect(1).Output,
            Does.Contain("against 8.333")
        );
        SetCell(study, "ZZLD.csv", 3, 3, "3200");
        Assert.That(Cli.Run("compare", RunInto("peak", study), reference).Expect(1).Output, Does.Contain("DIFFERS"));
        File.WriteAllLines(Scratch("cut"), File.ReadLines(reference).SkipLast(3));
        Assert.That(Cli.Refuse("compare", Scratch("cut"), reference), Does.Contain("19 of their 22 rows"));
    }

    [Test]
    public void CompareNamesTheFiguresThatArePrintedAsAsterisks()
    {
        string reference = Repository.Reference("last_digit");
        string text = File.ReadAllText(reference);
        File.WriteAllText(
            Scratch("stars"),
            text.Replace("      14682.         5.", "************         5.", StringComparison.Ordinal)
        );
        string output = Cli.Succeed("compare", reference, Scratch("stars"), "--exact").Output;
        Assert.That(
            output,
            Does.Contain("asterisks for it or its error: EUE of ERCOT").And.Contain("14682. against ************")
        );
        Assert.That(output, Does.Contain("Every other figure is the same."));

        Edit(Scratch(), "stars", stars =>
            stars.Replace("*         5.     7.800", "************     7.801", StringComparison.Ordinal)
        );
        Assert.That(
            Cli.Run("compare", reference, Scratch("stars"), "--exact").Expect(1).Output,
            Does.Contain("7.800 against 7.801")
        );

        Edit(Scratch(), "stars", stars =>
            stars.Replace("53.400      4.157", "93.400      4.157", StringComparison.Ordinal)
        );
        Assert.That(
            Cli.Run("compare", reference, Scratch("stars")).Expect(1).Output,
            Does.Match("ERCOT +HLOLE.*DIFFERS")
        );
    }

    [Test]
    public void CompareSuggestsTheFortransSolverWhenOnlyAreasDiffer() =>
        Assert.That(
            Cli.Run("compare", RunInto("out", Repository.Study("mesh")), Repository.Reference("mesh"), "--exact")
                .Expect(1)
                .Output,
            Does.Contain("--solver fortran")
        );

    [Test]
    public void ARunTooLongForTheFortranPrintsExactSums()
    {
        string results = RunInto("out", Repository.Study("negative_peak"), "--years", "10000", "--solver", "fortran");
        var printed = new ParsedReport(results).Summary[^1].Indices["LOLE"];
        Assert.That(printed?.Mean, Is.EqualTo(Cli.Json(results).Number("pool.lole.mean")).Within(0.0005));
    }

    [Test]
    public void RedirectedProgressIsTheFortransLine()
    {
        var outcome = Cli.Succeed("run", Repository.Study("two_area"), "--out", Scratch("out"), "--solver", "fortran");
        Assert.That(
            outcome.Errors,
            Does.Match(@"300 REPLICATION; SUM= +571.00 NEW= +\S+ MEAN= +1.9033 CONVERGENCE= +0.0441")
                .And.Contain("did not converge")
        );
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
}
