using Narp.Tests.Support;

namespace Narp.Tests.Console;

internal sealed class BadInputTests : ScratchTest
{
    private const double RoundOffMwh = 1e-3;

    [TestCase("ZZUD.csv", 5, 9, "often", "is neither a number nor a profile")]
    [TestCase("ZZUD.csv", 5, 8, "NaN", "is not a number")]
    [TestCase("ZZUD.csv", 5, 9, "", "is empty")]
    [TestCase("ZZUD.csv", 5, 9, "2", "out of range")]
    [TestCase("ZZUD.csv", 5, 6, "-12", "out of range")]
    [TestCase("ZZUD.csv", 5, 3, "'A9'", "no area named 'A9'")]
    [TestCase("ZZUD.csv", 5, 2, "a00101", "used twice")]
    [TestCase("ZZUD.csv", 17, 12, "60", "60 is out of range")]
    [TestCase("ZZUD.csv", 5, 13, "2.5", "not a whole number")]
    [TestCase("ZZLD.csv", 3, 6, "53", "out of range")]
    [TestCase("ZZMC.csv", 2, 1, "0", "seed is 0")]
    [TestCase("ZZMC.csv", 2, 10, "7", "out of range")]
    [TestCase("ZZMC.csv", 2, 13, "12", "Give 1 or 24")]
    [TestCase("ZZFC.csv", 2, 5, "366", "out of range")]
    [TestCase("ZZFC.csv", 2, 2, "Atlantis", "no area named")]
    [TestCase("ZZOD.csv", 2, 2, "Z99999", "no unit named")]
    [TestCase("ZZOD.csv", 2, 3, "\"25", "add up to 105")]
    [TestCase("ZZTD.csv", 2, 4, "A1", "to itself")]
    [TestCase("ZZTD.csv", 2, 5, "\"80", "negative")]
    [TestCase("ZZDD.csv", 2, 3, "Z99999", "no unit named")]
    [TestCase("ZZDD.csv", 2, 2, "99", "no tie with this line number")]
    public void ABadCellIsRefusedWithItsPlace(string file, int line, int column, string text, string message)
    {
        string study = Copy("everything");
        SetCell(study, file, line, column, text);
        var problem = Assert.Throws<StudyException>(() => StudyReader.Read(study))!.Problems.Single();
        Assert.That((Path.GetFileName(problem.File), problem.Line, problem.Column), Is.EqualTo((file, line, column)));
        Assert.That(problem.Message, Does.Contain(message));
    }

    [Test]
    public void AllProblemsComeAtOnceAndNothingIsWritten()
    {
        const int LoadLineLength = 81;
        string study = Copy("everything");
        SetCell(study, "ZZMC.csv", 2, 1, "0");
        SetCell(study, "ZZUD.csv", 4, 4, "twelve");
        SetCell(study, "ZZUD.csv", 4, 3, "A9");
        Edit(study, "ZZTD.csv", text => text.Replace("322,0.85", "322,0.8", StringComparison.Ordinal));
        Edit(study, "LEEI", text => text[..^(30 * LoadLineLength)]);
        File.Delete(Path.Combine(study, "ZZTC.csv"));

        string errors = Cli.Refuse("run", study);
        string[] problems =
        [
            "ZZMC.csv, line 2, column 1",
            "ZZUD.csv, line 4, column 3",
            "ZZUD.csv, line 4, column 4",
            "ZZTD.csv, line 2, column 5",
            "add up to 0.95",
            "700 lines",
            "ZZTC.csv: the file is missing",
        ];
        foreach (string problem in problems)
        {
            Assert.That(errors, Does.Contain(problem));
        }

        Assert.That(Directory.Exists(Path.Combine(study, "results")), Is.False);
    }

    [TestCase("run")]
    [TestCase("run no-such-folder")]
    [TestCase("run . --years 0")]
    [TestCase("run . --solver simplex")]
    [TestCase("run . --part 3/2")]
    [TestCase("fly")]
    public void BadUsageExitsWithTwo(string line) =>
        Assert.That(Cli.Refuse(line.Split(' ')), Does.StartWith("error: "));

    [TestCase("ZZUD.csv", 200_001, "past the limit of 200,000")]
    [TestCase("ZZLD.csv", 1_001, "past the limit of 1,000")]
    [TestCase("ZZTD.csv", 10_001, "past the limit of 10,000")]
    public void TooManyRowsAreRefused(string file, int rows, string message)
    {
        string study = Copy("two_area");
        File.AppendAllLines(Path.Combine(study, file), Enumerable.Repeat("1,2,3", rows));
        Assert.That(Cli.Refuse("check", study), Does.Contain(message));
    }

    [Test]
    public void HugeFilesAndLinesAreRefused()
    {
        string study = Copy("two_area");
        File.AppendAllText(Path.Combine(study, "ZZLD.csv"), new string('9', 1_100_000));
        using (var file = File.OpenWrite(Path.Combine(study, "ZZUD.csv")))
        {
            file.SetLength(65 << 20);
        }

        string errors = Cli.Refuse("check", study);
        Assert.That(errors, Does.Contain("ZZLD.csv, line 4: the line is longer").And.Contain("limit of 64 MB"));
    }

    [Test]
    public void OddButValidStudiesRun([Values] Rules rules)
    {
        // FIRM can send 30 of its spare 100 MW through EMPTY, so BARE lacks 20 MW in every hour.
        var lacking = Cli.Json(RunInto("lacking", Write(Chain(rules, bareLoadMw: 50))));
        Assert.That(lacking.Number("areas.2.hlole.mean"), Is.EqualTo(8760));
        Assert.That(lacking.Number("areas.1.eue.mean"), Is.Zero);
        Assert.That(lacking.Number("pool.eue.mean"), Is.EqualTo(20 * 8760).Within(RoundOffMwh));
        AssertAllFinite(Scratch("lacking"));

        var safe = Cli.Json(RunInto("safe", Write(Chain(rules, bareLoadMw: 25), "riskless")));
        Assert.That(safe.Number("pool.eue.mean"), Is.Zero);

        // Nothing is random. The Fortran goes on to its last year even so.
        Assert.That(safe.Number("years"), Is.EqualTo(rules == Rules.Fortran ? 6 : 1));
        Assert.That(safe.At("converged").GetBoolean(), Is.EqualTo(rules == Rules.Modern));
        AssertAllFinite(Scratch("safe"));
    }

    private static Study Chain(Rules rules, double bareLoadMw)
    {
        Area[] areas = [new("FIRM", 0), new("EMPTY", 0), new("BARE", bareLoadMw)];
        return new Study(Timeline.Hourly(8760), [.. areas], [new Unit("FIRM01", "FIRM", 100)])
        {
            Ties =
            [
                new Tie(1, "FIRM", "EMPTY", [new(-10, 30, 30, 1)]),
                new Tie(2, "EMPTY", "BARE", [new(-10, 80, 80, 1)]),
            ],
            Settings = new() { Rules = rules, MaxYears = 6 },
        };
    }

    private static void AssertAllFinite(string folder)
    {
        var files = Directory.GetFiles(folder).Where(file => Path.GetExtension(file) is ".txt" or ".json" or ".csv");
        foreach (string file in files)
        {
            Assert.That(File.ReadAllText(file), Does.Not.Contain("NaN").And.Not.Contain("Infinity"), file);
        }
    }
}
