using System.IO.Hashing;
using Narp.Tests.Support;

namespace Narp.Tests.Input;

/// <summary>Whatever is done to a file, reading it ends in a result or in a refusal, never in a crash.</summary>
internal sealed class MutationTests : ScratchTest
{
    private const int ChecksumBytes = 16;

    [TestCase("change_deck", "INPUTB")]
    [TestCase("change_deck", "INPUTC")]
    [TestCase("two_area", "LEEI")]
    [TestCase("printouts", "ZZUD.csv")]
    [TestCase("printouts", "ZZTD.csv")]
    [TestCase("printouts", "ZZMC.csv")]
    [TestCase("printouts", "ZZLD.csv")]
    [TestCase("printouts", "ZZOD.csv")]
    public void AMutatedStudyRunsOrIsRefused(string name, string file)
    {
        string study = Copy(name);
        Mutations.AssertSurvives(Path.Combine(study, file), cases: 120, () => RunOneYear(study));
    }

    [Test]
    public void AMutatedSnapshotResumesOrIsRefused([Values] bool checksumMended)
    {
        string path = Path.Combine(RunInto("out", Repository.Study("two_area"), "--years", "3"), "snapshot.narp");
        var study = new CheckedStudy(Studies.Stored("two_area"));
        void Resume() => _ = new SampledResults(study, Snapshot.Read(path).Restore(study).Tally);

        Mutations.AssertSurvives(path, cases: 400, Resume, checksumMended ? MendChecksum : null);
    }

    private static void RunOneYear(string folder)
    {
        var study = StudyReader.Read(folder).Study.With(settings => settings with { Printouts = new() });
        study.Run(1, threads: 1);
    }

    private static byte[] MendChecksum(byte[] bytes)
    {
        if (bytes.Length <= ChecksumBytes)
        {
            return bytes;
        }

        byte[] content = bytes[..^ChecksumBytes];
        return [.. content, .. XxHash128.Hash(content)];
    }
}
