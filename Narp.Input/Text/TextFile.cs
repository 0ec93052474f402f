using System.Text;

namespace Narp.Input.Text;

/// <param name="Number">From 1.</param>
internal readonly record struct NumberedLine(int Number, string Text);

/// <summary>A text file of bounded size and line length, in whichever encoding it was saved.</summary>
internal sealed class TextFile
{
    public const long Megabyte = 1 << 20;
    public const long CardByteLimit = 64 * Megabyte;
    public const long SeriesByteLimit = 1024 * Megabyte;
    public const int LongestLine = 1_000_000;

    /// <summary>Files that were concatenated may have one in the middle.</summary>
    public const char ByteOrderMark = '\uFEFF';

    /// <summary>The end-of-file character of DOS programs.</summary>
    public const char ControlZ = '\u001A';

    private const int ReaderBufferBytes = 1 << 12;
    private const int LongReaderBufferBytes = 1 << 15;
    private const int BlockLength = 1 << 14;

    private readonly Encoding encoding;

    // Set for a file shorter than a block, which is then read from the disk only once.
    private string? wholeText;
    private bool isLong;

    public TextFile(string path, long byteLimit, Findings findings)
    {
        Path = path;
        LfsPointer.Refuse(path);
        try
        {
            byte[] head = ReadHead(byteLimit);
            encoding = Encodings.Detect(head);
            if (!TryScan())
            {
                encoding = FallBack(head, findings);
                TryScan();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal($"it cannot be read: {error.Message}");
        }
    }

    public string Path { get; }

    /// <summary>Includes empty lines.</summary>
    public int LineCount { get; private set; }

    public TextReader Open()
    {
        if (wholeText is not null)
        {
            return new StringReader(wholeText);
        }

        int bufferBytes = isLong ? LongReaderBufferBytes : ReaderBufferBytes;
        return new StreamReader(OpenBytes(), encoding, detectEncodingFromByteOrderMarks: false, bufferBytes);
    }

    public IEnumerable<NumberedLine> Lines()
    {
        using var reader = Open();
        string? line = reader.ReadLine();
        for (int number = 1; line is not null; number++)
        {
            yield return new NumberedLine(number, line.TrimStart(ByteOrderMark).TrimEnd(ControlZ));
            line = reader.ReadLine();
        }
    }

    /// <param name="previous">The character before the block, since a CR LF pair may span two blocks.</param>
    private static int CountLineEnds(ReadOnlySpan<char> block, char previous)
    {
        int returns = block.Count('\r');
        int pairs = returns == 0 ? 0 : block.Count("\r\n");
        int splitPairs = previous == '\r' && block[0] == '\n' ? 1 : 0;
        return returns + block.Count('\n') - pairs - splitPairs;
    }

    // A spreadsheet program may have the file open.
    private FileStream OpenBytes() =>
        new(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private StudyException Refusal(FormattableString message, int? line = null) =>
        Findings.Refusal(new Place(Path, line), message);

    /// <summary>Reads the first bytes. Refuses a file that is too large, or is a workbook or an archive.</summary>
    private byte[] ReadHead(long byteLimit)
    {
        using var stream = OpenBytes();
        if (!stream.CanSeek || stream.Length > byteLimit)
        {
            throw Refusal($"it is not a plain file within the limit of {byteLimit / Megabyte} MB.");
        }

        isLong = stream.Length > Megabyte;
        byte[] buffer = new byte[Encodings.HeadBytes];
        int count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        byte[] head = buffer[..count];
        if (Encodings.IsWorkbookOrArchive(head))
        {
            throw Refusal(
                $"it is a workbook or an archive, not text. Save it as CSV, or as a workbook whose name ends in .xlsx."
            );
        }

        return head;
    }

    /// <summary>Falls back to Windows-1252, but only where UTF-8 was assumed without a byte-order mark.</summary>
    private Encoding FallBack(byte[] head, Findings findings)
    {
        if (encoding is not UTF8Encoding || Encodings.HasUtf8Mark(head))
        {
            throw Refusal($"it is not valid {encoding.WebName} text. Save it again as UTF-8.");
        }

        findings.Warn(
            new Place(Path),
            $"it is not UTF-8, so it is read as Windows-1252. If names look wrong, save it as UTF-8."
        );
        return Encodings.Windows1252;
    }

    /// <summary>Whether all bytes are valid in the encoding.</summary>
    private bool TryScan()
    {
        try
        {
            Scan();
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    /// <summary>Checks the file block by block, so that later readers meet no bad bytes or huge lines.</summary>
    private void Scan()
    {
        using var reader = Open();
        Span<char> buffer = stackalloc char[BlockLength];
        int count = reader.ReadBlock(buffer);
        if (count is > 0 and < BlockLength)
        {
            wholeText = new string(buffer[..count]);
        }

        int line = 1;
        int lineLength = 0;
        int lineEnds = 0;
        char previous = '\n';
        while (count > 0)
        {
            var block = buffer[..count];
            CheckBlock(block, line, lineLength);
            line += block.Count('\n');
            lineEnds += CountLineEnds(block, previous);
            previous = block[^1];
            int lastEnd = block.LastIndexOfAny('\n', '\r');
            lineLength = lastEnd < 0 ? lineLength + count : count - lastEnd - 1;
            count = reader.ReadBlock(buffer);
        }

        LineCount = lineLength > 0 ? lineEnds + 1 : lineEnds;
    }

    /// <param name="line">The line in which the block starts.</param>
    /// <param name="lineLength">How much of that line came before the block.</param>
    private void CheckBlock(ReadOnlySpan<char> block, int line, int lineLength)
    {
        int zero = block.IndexOf('\0');
        if (zero >= 0)
        {
            throw Refusal($"it holds binary data, not text. Save it again as text.", line + block[..zero].Count('\n'));
        }

        // A block is far shorter than the limit, so only its first line can be too long.
        int firstEnd = block.IndexOfAny('\n', '\r');
        if (lineLength + (firstEnd < 0 ? block.Length : firstEnd) > LongestLine)
        {
            throw Refusal($"the line is longer than the limit of {LongestLine:N0} characters.", line);
        }
    }
}
