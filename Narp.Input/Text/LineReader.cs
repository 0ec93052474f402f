namespace Narp.Input.Text;

/// <summary>Reads lines like <see cref="TextReader.ReadLine"/>, but reuses one buffer for all of them.</summary>
internal sealed class LineReader(TextReader reader) : IDisposable
{
    private const int FirstBufferLength = 1 << 13;

    private char[] buffer = new char[FirstBufferLength];
    private int start;
    private int length;

    // The characters from next to end have been read from the file, but not yet given as a line.
    private int next;
    private int end;

    private bool followsReturn;

    /// <summary>Valid until the next call of <see cref="MoveNext"/>.</summary>
    public ReadOnlySpan<char> Line => buffer.AsSpan(start, length);

    public bool MoveNext()
    {
        if (followsReturn && (next < end || Fill()) && buffer[next] == '\n')
        {
            next++;
        }

        length = buffer.AsSpan(next..end).IndexOfAny('\n', '\r');
        while (length < 0 && Fill())
        {
            length = buffer.AsSpan(next..end).IndexOfAny('\n', '\r');
        }

        start = next;
        bool isEnded = length >= 0;
        length = isEnded ? length : end - start;
        followsReturn = isEnded && buffer[start + length] == '\r';
        next = Math.Min(end, start + length + 1);
        return isEnded || length > 0;
    }

    public void Dispose() => reader.Dispose();

    /// <summary>Keeps the unread characters and appends more from the file. False at the file's end.</summary>
    private bool Fill()
    {
        buffer.AsSpan(next..end).CopyTo(buffer);
        end -= next;
        next = 0;
        if (end == buffer.Length)
        {
            Array.Resize(ref buffer, 2 * buffer.Length);
        }

        int count = reader.Read(buffer.AsSpan(end));
        end += count;
        return count > 0;
    }
}
