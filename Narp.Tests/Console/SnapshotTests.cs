using System.IO.Hashing;
using Narp.Core.Runs.Snapshots;
using Narp.Tests.Support;

namespace Narp.Tests.Console;

internal sealed class SnapshotTests : ScratchTest
{
    private string Snapshot => Scratch("out", "snapshot.narp");

    [TestCase("everything")]
    [TestCase("printouts")]
    public void AnExtendedRunEqualsAnUninterruptedOne(string name)
    {
        RunInto("out", Repository.Study(name), "--years", "7", "--threads", "1");
        Cli.Succeed("resume", Snapshot, "--years", "19", "--threads", "3");
        AssertSameResults(Scratch("out"), RunInto("whole", Repository.Study(name), "--years", "19"));
        Assert.That(Cli.Refuse("resume", Snapshot, "--years", "10"), Does.Contain("already holds 19 years"));
    }

    // What a release stored must open in every later one, so these samples are never regenerated.
    [TestCase("format-1/everything.narp", true)]
    [TestCase("format-1/modern.narp", true)]
    [TestCase("format-2/everything.narp", true)]
    [TestCase("format-2/modern.narp", true)]
    [TestCase("format-2/everything-results-4.narp", true)]
    [TestCase("format-2/modern-results-4.narp", true)]
    [TestCase("format-2/everything-worst-event.narp", true)]
    [TestCase("format-2/modern-worst-event.narp", true)]
    [TestCase("format-2/everything-results-5.narp", false)]
    [TestCase("format-2/modern-results-5.narp", false)]
    public void ASampleOfEachFormatResumesAndSaysIfItsYearsAreMadeAgain(string sample, bool isOutdated)
    {
        bool isModern = sample.Contains("modern", StringComparison.Ordinal);
        string samples = Path.Combine(Repository.Root, "Narp.Tests", "Samples");
        string study = isModern ? Path.Combine(samples, "format-1", "modern") : Repository.Study("everything");
        string[] years = ["--years", isModern ? "100" : "10"];
        string[] series = isModern ? ["--series", "all"] : [];
        Directory.CreateDirectory(Scratch("out"));
        File.Copy(Path.Combine(samples, sample), Snapshot);

        string told = Cli.Succeed(["resume", Snapshot, "--study", study, .. years]).Errors;
        Assert.That(told, Does.Contain(isOutdated ? "They are simulated again" : "Resuming after"));
        AssertSameResults(Scratch("out"), RunInto("whole", study, [.. years, .. series]));
    }

    [Test]
    public void PartsOfTheFirstReleaseAreMergedAsAFreshRun()
    {
        string[] parts = Directory.GetFiles(
            Path.Combine(Repository.Root, "Narp.Tests", "Samples", "format-1"),
            "part-*"
        );
        string study = Repository.Study("maintenance");
        string told = Cli.Succeed(["merge", .. parts, "--study", study, "--out", Scratch("out")]).Errors;
        Assert.That(told, Does.Match(@"part-1\.narp: an earlier narp .* The same holds for .*part-2\.narp\."));
        AssertSameResults(Scratch("out"), RunInto("whole", study, "--years", "8", "--rules", "modern"));
    }

    [TestCase("a.later.option", "", false)]
    [TestCase("", "tally.measure.Events", true)]
    public void AnUnknownFieldIsPassedOverAndAMissingMeasureIsMadeAgain(string added, string removed, bool isOutdated)
    {
        RunInto("out", Repository.Study("everything"), "--years", "5");
        var stored = SnapshotFile.Read(Snapshot).Fields;
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(File.ReadAllBytes(Snapshot)[..12]);
        var fields = new FieldWriter(writer);
        foreach (string key in stored.Keys.Where(key => key != removed))
        {
            fields.Array<byte>(key, stored.Array<byte>(key));
        }

        fields.Text(added, 1);
        writer.Write(XxHash128.Hash(bytes.ToArray()));
        File.WriteAllBytes(Snapshot, bytes.ToArray());

        string told = Cli.Succeed("resume", Snapshot, "--years", "9").Errors;
        Assert.That(told, Does.Contain(isOutdated ? "They are simulated again" : "Resuming after 5 years"));
        AssertSameResults(Scratch("out"), RunInto("whole", Repository.Study("everything"), "--years", "9"));
    }

    [Test]
    public void TheSameCommandWritesTheReportsThatCouldNotBeWritten()
    {
        string[] run = ["run", Repository.Study("everything"), "--years", "6", "--events", "--out", Scratch("out")];
        Directory.CreateDirectory(Scratch("out", "by-area.csv"));
        Assert.That(Cli.Run(run).Expect(3).Errors, Does.Contain("6 years done are saved"));
        Directory.Delete(Scratch("out", "by-area.csv"));
        Assert.That(Cli.Refuse([.. run, "--seed", "5"]), Does.Contain("unfinished run"));
        Assert.That(Cli.Succeed(run).Errors, Does.Contain("The snapshot has all 6 years"));
        AssertSameResults(Scratch("out"), RunInto("whole", Repository.Study("everything"), "--years", "6", "--events"));
    }

    [Test]
    public void ATighterToleranceInTheStudyExtendsAConvergedRun()
    {
        string study = Copy("five_area");
        SetCell(study, "ZZMC.csv", 2, 11, "0.2");
        double before = Cli.Json(RunInto("out", study)).Number("years");
        SetCell(study, "ZZMC.csv", 2, 11, "0.08");
        Cli.Succeed("resume", Snapshot);
        AssertSameResults(Scratch("out"), RunInto("whole", study));
        Assert.That(Cli.Json(Scratch("out")).Number("years"), Is.GreaterThan(before));
    }

    [Test]
    public void AConvergedRunKeepsNoSnapshotUnlessAsked()
    {
        string results = RunInto("out", Repository.Study("forecast"), "--cvt", "0.1");
        Assert.That(Directory.GetFiles(results, "snapshot*"), Is.Empty);
    }

    [Test]
    public void TheStudyIsFoundAfterAMove()
    {
        Cli.Succeed("run", Copy("two_area"), "--years", "5");
        Directory.Move(Scratch("study"), Scratch("moved"));
        Cli.Succeed("resume", Scratch("moved", "results"), "--years", "8");
        Directory.Move(Scratch("moved", "results"), Scratch("out"));
        Directory.Move(Scratch("moved"), Scratch("again"));
        Assert.That(Cli.Refuse("resume", Snapshot, "--years", "11"), Does.Contain("--study"));
        Cli.Succeed("resume", Snapshot, "--years", "11", "--study", Scratch("again"));
        AssertSameResults(Scratch("out"), RunInto("whole", Scratch("again"), "--years", "11"));
    }

    [TestCase("ZZUD.csv", 2, 9, "0.03", "units")]
    [TestCase("ZZLD.csv", 2, 3, "2900", "areas")]
    [TestCase("ZZMC.csv", 2, 1, "77", "settings")]
    [TestCase("ZZTD.csv", 2, 6, "301", "ties")]
    [TestCase("ZZFC.csv", 2, 6, "1", "contracts")]
    [TestCase("ZZDD.csv", 2, 7, "0.1", "derating rules")]
    public void AChangedStudyIsRefusedWithTheCause(string file, int line, int column, string text, string part)
    {
        string study = Copy("everything");
        RunInto("out", study, "--years", "2");
        SetCell(study, file, line, column, text);
        Assert.That(Cli.Refuse("resume", Snapshot, "--years", "4"), Does.Contain($"in its {part}."));
    }

    [Test]
    public void ADamagedOrNewerSnapshotIsRefusedWithTheCause()
    {
        RunInto("out", Repository.Study("two_area"), "--years", "5");
        byte[] good = File.ReadAllBytes(Snapshot);
        string Refusal(byte[] bytes)
        {
            File.WriteAllBytes(Snapshot, bytes);
            return Cli.Refuse("resume", Snapshot);
        }

        Assert.That(Refusal(good[..^100]), Does.Contain("truncated or altered"));
        Assert.That(Refusal([.. good[..900], (byte)~good[900], .. good[901..]]), Does.Contain("checksum"));
        Assert.That(Refusal([.. good[..8], 99, .. good[9..]]), Does.Contain("version 99, which is newer"));
        Assert.That(Refusal("SN,NAME,LOC,CAP1"u8.ToArray()), Does.Contain("not a narp snapshot"));
        Assert.That(
            Refusal(new byte[21_400]),
            Does.Contain("the Fortran's restart file").And.Contain("--solver fortran")
        );
    }
}
