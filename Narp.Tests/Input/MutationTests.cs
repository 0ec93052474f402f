using System.IO.Hashing;
using System.Text;
using Narp.Tests.Support;

namespace Narp.Tests.Input;

/// <summary>Whatever is done to a file, reading it ends in a result or in a refusal, never in a crash.</summary>
internal sealed class MutationTests : ScratchTest
{
    private static readonly string[] Tokens =
    [
        "",
        "0",
        "-1",
        "60",
        "1e30",
        "99999999999",
        "'",
        "\"",
        ",",
        ";",
        "\n",
        " ",
        "NaN",
        "ZZUD",
        "AREA:",
        "\0",
        "é",
        ".",
        "0.5",
        "%",
    ];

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
        AssertSurvives(
            Path.Combine(study, file),
            120,
            bytes => bytes,
            () => StudyReader.Read(study).Study.With(settings => settings with { Printouts = new() }).Run(1, threads: 1)
        );
    }

    [Test]
    public void AMutatedSnapshotResumesOrIsRefused([Values] bool checksumMended)
    {
        string path = Path.Combine(RunInto("out", Repository.Study("two_area"), "--years", "3"), "snapshot.narp");
        var study = new CheckedStudy(Studies.Stored("two_area"));
        byte[] Mend(byte[] bytes) =>
            checksumMended && bytes.Length > 16 ? [.. bytes[..^16], .. XxHash128.Hash(bytes.AsSpan(..^16))] : bytes;
        AssertSurvives(path, 400, Mend, () => _ = new SampledResults(study, Snapshot.Read(path).Restore(study).Tally));
    }

    internal static void AssertSurvives(string path, int cases, Func<byte[], byte[]> finish, Action read)
    {
        byte[] original = File.ReadAllBytes(path);
        int refused = 0;
        Studies.ForAll(cases, random =>
        {
            File.WriteAllBytes(
                path,
                finish(Enumerable.Range(0, random.Next(1, 4)).Aggregate(original, (bytes, _) => Mutate(bytes, random)))
            );
            try
            {
                read();
            }
            catch (StudyException refusal)
            {
                refused++;
                Assert.That(refusal.Problems, Is.Not.Empty);
            }
        });
        Assert.That(refused, Is.GreaterThan(cases / 10));
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        int start = random.Next(random.Next(2) == 0 ? Math.Min(400, bytes.Length) : bytes.Length);
        int end = Math.Min(bytes.Length, start + random.Next(random.Next(2) == 0 ? 4 : 200));
        return random.Next(8) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..end], .. bytes[start..]],
            2 or 3 or 4 => [.. bytes[..start], (byte)random.Next(256), .. bytes[Math.Min(bytes.Length, start + 1)..]],
            _ => [.. bytes[..start], .. Encoding.UTF8.GetBytes(Tokens[random.Next(Tokens.Length)]), .. bytes[end..]],
        };
    }
}
