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
    private const int RoomForAFigure = 64;

    private readonly Dictionary<string, byte[]> texts = [];
    private readonly byte[] buffer = new byte[1 << 15];
    private int length;
    private bool inRow;

    public CsvTable Text(string text)
    {
        if (!texts.TryGetValue(text, out byte[]? bytes))
        {
            texts[text] = bytes = Encoding.UTF8.GetBytes(
                text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_') ? text : Quote(text)
            );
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
        var room = Cell(RoomForAFigure);
        int written;
        _ =
            Math.Abs(value) < int.MaxValue && (int)value == value
                ? ((int)value).TryFormat(room, out written, default, CultureInfo.InvariantCulture)
                : value.TryFormat(room, out written, default, CultureInfo.InvariantCulture);
        length += written;
        return this;
    }

    public CsvTable Time(DateTime? time)
    {
        var room = Cell(RoomForAFigure);
        length +=
            time is { } known && known.TryFormat(room, out int written, "s", CultureInfo.InvariantCulture)
                ? written
                : 0;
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
        inRow = false;
        Cell(1)[0] = (byte)'\n';
        length = length + 1;
        inRow = false;
    }

    public void Flush()
    {
        stream.Write(buffer, 0, length);
        length = 0;
    }

    private static string Quote(string text)
    {
        using var quoted = new StringWriter();
        using (
            var csv = new CsvWriter(
                quoted,
                new CsvConfiguration(CultureInfo.InvariantCulture) { InjectionOptions = InjectionOptions.Escape }
            )
        )
        {
            // Always quoted, because a spreadsheet in another locale splits at semicolons.
            csv.WriteField(text.TrimStart(), shouldQuote: true);
        }

        return quoted.ToString();
    }

    private Span<byte> Cell(int needed)
    {
        if (length + needed + 1 > buffer.Length)
        {
            Flush();
        }

        if (inRow)
        {
            buffer[length++] = (byte)',';
        }

        inRow = true;
        return buffer.AsSpan(length);
    }
}
