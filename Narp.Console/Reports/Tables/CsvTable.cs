using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Narp.Console.Reports.Tables;

/// <summary>
/// Writes a table of results. CsvHelper quotes each distinct text once, and keeps it from being a formula; figures need
/// neither, and go straight into the buffer.
/// </summary>
internal sealed class CsvTable(Stream stream)
{
    private const int FigureBytes = 64;
    private const int BufferBytes = 1 << 15;

    private readonly Dictionary<string, byte[]> texts = [];
    private readonly byte[] buffer = new byte[BufferBytes];
    private int length;
    private bool inRow;

    public CsvTable Text(string text)
    {
        if (!texts.TryGetValue(text, out byte[]? bytes))
        {
            bytes = Encoding.UTF8.GetBytes(IsWord(text) ? text : Quote(text));
            texts[text] = bytes;
        }

        var room = Cell(bytes.Length);
        if (bytes.Length > room.Length)
        {
            Flush();
            stream.Write(bytes);
        }
        else
        {
            bytes.CopyTo(room);
            length += bytes.Length;
        }

        return this;
    }

    public CsvTable Number(double value)
    {
        var room = Cell(FigureBytes);
        int written;

        // Formatting a whole number as an integer is faster, gives the same digits, and avoids -0.
        if (Math.Abs(value) < int.MaxValue && (int)value == value)
        {
            ((int)value).TryFormat(room, out written, default, CultureInfo.InvariantCulture);
        }
        else
        {
            value.TryFormat(room, out written, default, CultureInfo.InvariantCulture);
        }

        length += written;
        return this;
    }

    /// <summary>Null leaves the cell empty.</summary>
    public CsvTable Number(double? value) => value is double number ? Number(number) : Text("");

    public CsvTable Time(DateTime? time)
    {
        var room = Cell(FigureBytes);
        if (time is { } known)
        {
            known.TryFormat(room, out int written, "s", CultureInfo.InvariantCulture);
            length += written;
        }

        return this;
    }

    public CsvTable Estimate(Estimate estimate) => Number(estimate.Mean).Number(estimate.StandardError);

    public CsvTable Header(params IEnumerable<string> headings)
    {
        foreach (string heading in headings)
        {
            Text(heading);
        }

        EndRow();
        return this;
    }

    public void EndRow()
    {
        MakeRoom(1);
        buffer[length] = (byte)'\n';
        length++;
        inRow = false;
    }

    public void Flush()
    {
        stream.Write(buffer, 0, length);
        length = 0;
    }

    private static bool IsWord(string text) => text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');

    private static string Quote(string text)
    {
        // A CsvWriter is slow to create, and such a text has nothing to escape.
        if (text is [var first, ..] && char.IsLetter(first) && !text.Contains('"', StringComparison.Ordinal))
        {
            return $"\"{text}\"";
        }

        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            InjectionOptions = InjectionOptions.Escape,
        };
        using var quoted = new StringWriter();
        using (var csv = new CsvWriter(quoted, configuration))
        {
            // Always quoted, because a spreadsheet in another locale splits at semicolons.
            csv.WriteField(text.TrimStart(), shouldQuote: true);
        }

        return quoted.ToString();
    }

    /// <summary>Starts a cell, and gives the rest of the buffer.</summary>
    private Span<byte> Cell(int bytes)
    {
        MakeRoom(bytes + 1);
        if (inRow)
        {
            buffer[length] = (byte)',';
            length++;
        }

        inRow = true;
        return buffer.AsSpan(length);
    }

    private void MakeRoom(int bytes)
    {
        if (length + bytes > buffer.Length)
        {
            Flush();
        }
    }
}
