using System.Text;

namespace Narp.Input.Text;

/// <summary>Detects a file's encoding or type from its first bytes.</summary>
internal static class Encodings
{
    /// <summary>How many bytes the detection needs.</summary>
    public const int HeadBytes = 256;

    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private static ReadOnlySpan<byte> ZipMark => [0x50, 0x4B, 0x03, 0x04];

    private static ReadOnlySpan<byte> OldWorkbookMark => [0xD0, 0xCF, 0x11, 0xE0];

    public static bool IsWorkbookOrArchive(ReadOnlySpan<byte> head) =>
        head.StartsWith(ZipMark) || head.StartsWith(OldWorkbookMark);

    public static bool HasUtf8Mark(ReadOnlySpan<byte> head) => head.StartsWith(Encoding.UTF8.Preamble);

    /// <summary>UTF-8 unless the bytes show otherwise. The returned encoding throws on invalid bytes.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> head)
    {
        if (head.StartsWith(Encoding.UTF32.Preamble))
        {
            return new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true);
        }

        // Without a byte-order mark, UTF-16 is recognized by the zero in every other byte of Latin text.
        int oddZerosAhead = CountZeros(head, first: 1) - CountZeros(head, first: 0);
        int clearLead = head.Length / 4;
        if (head.StartsWith(Encoding.Unicode.Preamble) || oddZerosAhead > clearLead)
        {
            return new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true);
        }

        if (head.StartsWith(Encoding.BigEndianUnicode.Preamble) || -oddZerosAhead > clearLead)
        {
            return new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true);
        }

        return new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);
    }

    private static int CountZeros(ReadOnlySpan<byte> head, int first)
    {
        int zeros = 0;
        for (int index = first; index < head.Length; index += 2)
        {
            if (head[index] == 0)
            {
                zeros++;
            }
        }

        return zeros;
    }
}
