using Narp.Tests.Support;

namespace Narp.Tests.Console;

internal sealed class CompareTests : ScratchTest
{
    [Test]
    public void CompareReproducesThePythonPortsPublishedErrors()
    {
        string published = Repository.Outside("published", "five_area");
        string output = Differences(
            Path.Combine(published, "output_python.txt"),
            Path.Combine(published, "OUTPUT_fortran")
        );
        Assert.That(output, Does.Contain("LOLE 0.018421, HLOLE 0.071605, EUE 0.045423"));
    }

    [Test]
    public void CompareTellsSamplingErrorFromARealDifference()
    {
        string reference = Repository.Reference("two_area");
        string study = Copy("two_area");
        string otherSeed = Path.Combine(RunInto("seed", study, "--seed", "99991"), "output.txt");
        Cli.Succeed("compare", otherSeed, reference);
        Assert.That(Differences(otherSeed, reference, "--exact"), Does.Contain("against 8.333"));

        SetCell(study, "ZZLD.csv", 3, 3, "3200");
        Assert.That(Differences(RunInto("peak", study), reference), Does.Contain("DIFFERS"));

        File.WriteAllLines(Scratch("cut"), File.ReadLines(reference).SkipLast(3));
        Assert.That(Cli.Refuse("compare", Scratch("cut"), reference), Does.Contain("19 of their 22 rows"));
    }

    [Test]
    public void CompareNamesTheFiguresThatArePrintedAsAsterisks()
    {
        void Replace(string before, string after) =>
            Edit(Scratch(), "stars", text => text.Replace(before, after, StringComparison.Ordinal));

        string reference = Repository.Reference("last_digit");
        string stars = Scratch("stars");
        File.WriteAllText(stars, File.ReadAllText(reference));

        Replace("      14682.         5.", "************         5.");
        string output = Cli.Succeed("compare", reference, stars, "--exact").Output;
        Assert.That(output, Does.Contain("asterisks for it or its error: EUE of ERCOT"));
        Assert.That(output, Does.Contain("14682. against ************"));
        Assert.That(output, Does.Contain("Every other figure is the same."));

        Replace("*         5.     7.800", "************     7.801");
        Assert.That(Differences(reference, stars, "--exact"), Does.Contain("7.800 against 7.801"));

        Replace("53.400      4.157", "93.400      4.157");
        Assert.That(Differences(reference, stars), Does.Match("ERCOT +HLOLE.*DIFFERS"));
    }

    [Test]
    public void CompareSuggestsTheFortransSolverWhenOnlyAreasDiffer()
    {
        string results = RunInto("out", Repository.Study("mesh"));
        Assert.That(Differences(results, Repository.Reference("mesh"), "--exact"), Does.Contain("--solver fortran"));
    }

    private static string Differences(params string[] arguments) => Cli.Run(["compare", .. arguments]).Expect(1).Output;
}
