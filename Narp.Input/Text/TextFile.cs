using System.Text;

namespace Narp.Input.Text;

/// <summary>A text file of bounded size and line length, in whichever encoding it was saved.</summary>
internal sealed class TextFile
{
    public const long MostCardBytes = 64 << 20;
    public const long MostSeriesBytes = 1 << 30;
    public const int LongestLine = 1_000_000;

    private readonly Encoding encoding;

    // Set for a short file, which is then read from the disk only once.
    private string? wholeText;

    public TextFile(string path, long mostBytes, Findings findings)
    {
        Path = path;
        try
        {
            encoding = Detect(mostBytes);
            if (!TryScan())
            {
                encoding =
                    encoding is UTF8Encoding && !StartsWithMark()
                        ? WindowsCodePage(findings)
                        : throw Refusal($"it is not valid {encoding.WebName} text. Save it again as UTF-8.");
                TryScan();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal($"it cannot be read: {error.Message}");
        }
    }

    public string Path { get; }

    public TextReader Open() =>
        wholeText is null
            ? new StreamReader(OpenBytes(), encoding, detectEncodingFromByteOrderMarks: false, 1 << 12)
            : new StringReader(wholeText);

    public IEnumerable<(int Number, string Text)> Lines()
    {
        using var reader = Open();
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            // DOS programs end a file with Ctrl-Z, and joined files keep their byte-order marks.
            yield return (number, line.TrimStart('\uFEFF').TrimEnd('\u001A'));
        }
    }

    // A spreadsheet program may have the file open.
    private FileStream OpenBytes() =>
        new(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);

    private StudyException Refusal(FormattableString message, int? line = null) =>
        Findings.Refusal(new Place(Path, line), message);

    private byte[] Head()
    {
        using var stream = OpenBytes();
        byte[] head = new byte[256];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private bool StartsWithMark() => Head() is [0xEF, 0xBB, 0xBF, ..];

    private Encoding Detect(long mostBytes)
    {
        using (var stream = OpenBytes())
        {
            if (!stream.CanSeek || stream.Length > mostBytes)
            {
                throw Refusal($"it is not a plain file within the limit of {mostBytes >> 20} MB.");
            }
        }

        byte[] head = Head();
        int ZerosAt(int parity) => head.Where((value, index) => value == 0 && index % 2 == parity).Count();
        return head switch
        {
            [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => throw Refusal(
                $"it is a workbook or an archive, not text. Save it as CSV."
            ),
            [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(
                bigEndian: false,
                byteOrderMark: true,
                throwOnInvalidCharacters: true
            ),
            _ when head is [0xFF, 0xFE, ..] || ZerosAt(1) > (head.Length / 4) + ZerosAt(0) => new UnicodeEncoding(
                false,
                true,
                true
            ),
            _ when head is [0xFE, 0xFF, ..] || ZerosAt(0) > (head.Length / 4) + ZerosAt(1) => new UnicodeEncoding(
                true,
                true,
                true
            ),
            _ => new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
        };
    }

    private Encoding WindowsCodePage(Findings findings)
    {
        findings.Warn(
            new Place(Path),
            $"it is not UTF-8, so it is read as Windows-1252. If names look wrong, save it as UTF-8."
        );
        return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }

    /// <summary>Reads the file once in little memory, so that later readers meet neither bad bytes nor endless lines.</summary>
    private bool TryScan()
    {
        using var reader = Open();
        Span<char> buffer = stackalloc char[1 << 14];
        int line = 1;
        int length = 0;
        int blocks = 0;
        try
        {
            while (reader.ReadBlock(buffer) is > 0 and int count)
            {
                var text = buffer[..count];
                wholeText = ++blocks == 1 && count < buffer.Length ? new string(text) : null;
                int zero = text.IndexOf('\0');
                int firstEnd = text.IndexOfAny('\n', '\r');
                if (zero >= 0)
                {
                    throw Refusal(
                        $"it holds binary data, not text. Save it again as text.",
                        line + text[..zero].Count('\n')
                    );
                }

                if (length + (firstEnd < 0 ? count : firstEnd) > LongestLine)
                {
                    throw Refusal($"the line is longer than the limit of {LongestLine:N0} characters.", line);
                }

                line = line + text.Count('\n');
                length = firstEnd < 0 ? length + count : count - text.LastIndexOfAny('\n', '\r') - 1;
            }
        }
        catch (DecoderFallbackException)
        {
            return false;
        }

        return true;
    }
}
