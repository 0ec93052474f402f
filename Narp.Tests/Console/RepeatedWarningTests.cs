using System.Net;
using Narp.Console.Display;
using Narp.Tests.Support;

namespace Narp.Tests.Console;

internal sealed class RepeatedWarningTests : ScratchTest
{
    private const string NeverDerated = "the unit is never derated.";

    [Test]
    public void FiveAreasShareOneWarningOnScreenAndKeepFiveInTheFiles()
    {
        const string Others =
            "The same holds for 'A2' in line 1461; 'A3' in line 2192; 'A4' in line 2923; 'A5' in line 3654.";
        string study = Repository.Study("five_area");
        string told = Cli.Succeed("run", study, "--years", "5", "--quiet", "--out", Scratch("out")).Errors;
        string page = File.ReadAllText(Scratch("out", "report.html"));
        var saved = Cli.Json(Scratch("out")).At("warnings").EnumerateArray().Select(warning => warning.GetString()!);

        Assert.That(Stuck(told.Split('\n')).Single(), Does.Contain("line 730, column 21").And.Contain(Others));
        Assert.That(WebUtility.HtmlDecode(page), Does.Contain(Others));
        Assert.That(Stuck(File.ReadLines(Scratch("out", "narp.log"))), Has.Exactly(5).Items);
        Assert.That(Stuck(saved), Has.Exactly(5).Items.And.All.EndWith("Correct it if it is not real."));

        static IEnumerable<string> Stuck(IEnumerable<string> lines) =>
            lines.Where(line => line.Contains("stays at 11400", StringComparison.Ordinal));
    }

    [Test]
    public void ARunShortensManyPlacesAndTheLogAndCheckHaveThemAll()
    {
        int[] lines = [.. Enumerable.Range(2, 30)];
        Put("loads.csv", "A", "5", "6");
        var rows = lines.Select(line => Invariant($"U{line},A,1,0.1,50"));
        string study = Put("units.csv", rows.Prepend("NAME,AREA,MW,FOR,DER"));

        string told = Cli.Succeed("run", study, "--years", "5", "--quiet", "--out", Scratch("out")).Errors;
        string log = File.ReadAllText(Scratch("out", "narp.log"));
        string everyPlace = string.Join("; ", lines[1..].Select(line => Invariant($"line {line}")));

        const string Shortened = "line 3; line 4; line 5; line 6; line 7; and 24 more, listed in narp.log.";
        Assert.That(told, Does.Contain($"{NeverDerated} The same holds for {Shortened}"));
        Assert.That(told.Split(NeverDerated), Has.Length.EqualTo(2));
        Assert.That(lines, Has.All.Matches<int>(line => log.Contains(Invariant($"line {line}, column 5 (DER)"))));
        Assert.That(Cli.Succeed("check", study).Errors, Does.Contain($"The same holds for {everyPlace}."));
    }

    [TestCase("area 'A' stays at 5.", "area 'B' stays at 6.")]
    [TestCase("unit 'A': give a FOR.", "unit 'B': give an MTTR.")]
    [TestCase("unit 'A': plant 'P' is crowded.", "unit 'B': plant 'Q' is crowded.")]
    [TestCase("the unit's 5 MW exceed the areas' load.", "the unit's 6 MW exceed the areas' load.")]
    [TestCase("unit 'A' is idle.", "scenario 'x': unit 'B' is idle.")]
    public void WarningsThatSaySomethingElseStayApart(string one, string other) =>
        Assert.That(Merged(new(one), new(other)), Is.EqualTo(new[] { one, other }));

    [TestCase("unit 'A' is idle.", "unit 'O'Hare 2' is idle.", "'O'Hare 2'")]
    [TestCase("scenario 'x': It is short.", "scenario 'y': It is short.", "scenario 'y'")]
    [TestCase("scenario 'x': unit 'A' is idle.", "scenario 'y': unit 'B' is idle.", "scenario 'y', 'B'")]
    public void ARepeatIsNamed(string first, string repeat, string named) =>
        Assert.That(Merged(new(first), new(repeat)).Single(), Is.EqualTo($"{first} The same holds for {named}."));

    [Test]
    public void ARepeatsPlaceLeavesOutOnlyWhatTheOneBeforeHasSaid()
    {
        var first = new Problem("it is odd.")
        {
            File = "a.csv",
            Line = 2,
            Column = 1,
        };
        string[] merged = Merged(
            first,
            first,
            first with
            {
                Line = 3,
            },
            first with
            {
                Column = 4,
                Heading = "B",
            },
            first with
            {
                File = "b.csv",
            },
            first with
            {
                Line = 9,
            }
        );
        const string Others = "line 3; line 2, column 4 (B); b.csv, line 2, column 1; a.csv, line 9, column 1";
        Assert.That(merged.Single(), Is.EqualTo($"a.csv, line 2, column 1: it is odd. The same holds for {Others}."));
    }

    [Test]
    public void ARepeatInTheSameSheetNamesOnlyItsRow()
    {
        var first = new Problem("it is odd.")
        {
            File = "a.xlsx",
            Sheet = "units",
            Line = 2,
        };
        string merged = Merged(first, first with { Line = 3 }, first with { Sheet = "ties" }).Single();
        Assert.That(merged, Does.EndWith("The same holds for row 3; sheet 'ties', row 2."));
    }

    [Test]
    public void ASeriousWarningIsNotMergedIntoAMinorOne()
    {
        var serious = new Problem("unit 'B' is idle.") { IsSerious = true };
        Assert.That(Merged(new("unit 'A' is idle."), serious), Has.Length.EqualTo(2));
    }

    private static string[] Merged(params Problem[] warnings) =>
        [.. RepeatedWarnings.Merge(warnings).Select(warning => warning.ToString())];
}
