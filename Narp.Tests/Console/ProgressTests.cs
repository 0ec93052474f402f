using Narp.Tests.Support;

namespace Narp.Tests.Console;

/// <summary>Redirected progress under modern rules. FortranReferenceTests has that under the Fortran's.</summary>
internal sealed class ProgressTests : ScratchTest
{
    [Test]
    public void TheLastLineHasTheYearsAndTheErrorOfTheResults()
    {
        Cli.Succeed("init", Scratch("study"));
        string[] lines = Progress(Scratch("study"), "--rules", "modern", "--cvt", "0.2");
        var results = Cli.Json(Scratch("out"));
        double years = results.Number("years");
        double percent = 100 * results.Number("convergence.ratio");

        Assert.That(lines[0], Does.StartWith("Years done: 1, relative error not known yet (goal 20%)"));
        Assert.That(
            lines[^1],
            Is.EqualTo(Invariant($"Years done: {years:N0}, relative error {percent:F2}% (goal 20%)"))
        );
    }

    [Test]
    public void ARunOfFixedLengthCountsTowardItsYears()
    {
        string[] lines = Progress(Repository.Study("two_area"), "--rules", "modern", "--years", "20");
        Assert.That(lines[^1], Does.Match(@"^Years done: 20 of 20, relative error \d+\.\d\d%$"));
    }

    private string[] Progress(string study, params string[] options)
    {
        string told = Cli.Succeed(["run", study, "--out", Scratch("out"), .. options]).Errors;
        Assert.That(told, Does.Not.Contain("REPLICATION"));
        var lines = told.ReplaceLineEndings("\n").Split('\n');
        return [.. lines.Where(line => line.StartsWith("Years done", StringComparison.Ordinal))];
    }
}
