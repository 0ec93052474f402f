using System.Text;
using Narp.Tests.Support;

namespace Narp.Tests.Input;

/// <summary>Damages files at random.</summary>
internal static class Mutations
{
    /// <summary>Half of all damage is done this near to the start, where the headers are.</summary>
    private const int HeadBytes = 400;

    private const int ShortSpanBytes = 4;
    private const int LongSpanBytes = 200;

    // csharpier-ignore
    private static readonly string[] Tokens =
    [
        "", "0", "-1", "60", "1e30", "99999999999", "'", "\"", ",", ";",
        "\n", " ", "NaN", "ZZUD", "AREA:", "\0", "é", ".", "0.5", "%",
    ];

    /// <summary>Reading gives a result or a refusal in every case, and a refusal in over a tenth of them.</summary>
    /// <param name="mend">Has the last word on the damaged bytes.</param>
    public static void AssertSurvives(string path, int cases, Action read, Func<byte[], byte[]>? mend = null)
    {
        byte[] original = File.ReadAllBytes(path);
        int refused = 0;
        Studies.ForAll(cases, random =>
        {
            byte[] damaged = Damage(original, random);
            File.WriteAllBytes(path, mend is null ? damaged : mend(damaged));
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

    private static byte[] Damage(byte[] bytes, Random random)
    {
        int count = random.Next(1, 4);
        for (int done = 0; done < count; done++)
        {
            bytes = Mutate(bytes, random);
        }

        return bytes;
    }

    /// <summary>Cuts the file short, repeats a span, changes a byte, or puts a token in place of a span.</summary>
    private static byte[] Mutate(byte[] bytes, Random random)
    {
        int reach = random.Next(2) == 0 ? Math.Min(HeadBytes, bytes.Length) : bytes.Length;
        int start = random.Next(reach);
        int longest = random.Next(2) == 0 ? ShortSpanBytes : LongSpanBytes;
        int end = Math.Min(bytes.Length, start + random.Next(longest));
        return random.Next(8) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..end], .. bytes[start..]],
            2 or 3 or 4 => [.. bytes[..start], (byte)random.Next(256), .. bytes[Math.Min(bytes.Length, start + 1)..]],
            _ => [.. bytes[..start], .. Encoding.UTF8.GetBytes(Tokens[random.Next(Tokens.Length)]), .. bytes[end..]],
        };
    }
}
