namespace Narp.Input.Text;

/// <summary>Cuts the lines of a CSV file at its delimiter, without making strings of the cells.</summary>
/// <remarks>
/// In a line without quotation marks, every delimiter ends a cell, so the result equals the CSV parser's. From the
/// first line that has a quotation mark, the parser's records are used.
/// </remarks>
/// <param name="body">The parser's records.</param>
internal sealed class SplittingCursor(LineReader reader, char delimiter, IEnumerable<TableRecord> body) : RecordCursor
{
    private readonly int firstLine = body.Select(record => record.Line).FirstOrDefault(int.MaxValue);

    // Where each cell ends in the line.
    private readonly List<int> ends = [];

    private ListedCursor? parsed;
    private int line;

    public override int Line => parsed?.Line ?? line;

    public override int CellCount => parsed?.CellCount ?? ends.Count;

    public override ReadOnlySpan<char> this[int index]
    {
        get
        {
            if (parsed is not null)
            {
                return parsed[index];
            }

            if (index >= ends.Count)
            {
                return [];
            }

            int start = index == 0 ? 0 : ends[index - 1] + 1;
            return CsvFile.Clean(reader.Line[start..ends[index]]);
        }
    }

    public override bool MoveNext()
    {
        while (parsed is null && reader.MoveNext())
        {
            line++;
            if (line >= firstLine && TrySplit(reader.Line))
            {
                return true;
            }
        }

        return parsed is not null && parsed.MoveNext();
    }

    public override void Dispose()
    {
        reader.Dispose();
        parsed?.Dispose();
    }

    /// <summary>False for a line of empty cells, and for a line with quotes, which needs the CSV parser.</summary>
    private bool TrySplit(ReadOnlySpan<char> next)
    {
        if (next.Contains('"'))
        {
            parsed = new ListedCursor(body.SkipWhile(record => record.Line < line));
            return false;
        }

        ends.Clear();
        for (int index = 0; index < next.Length; index++)
        {
            if (next[index] == delimiter)
            {
                ends.Add(index);
            }
        }

        ends.Add(next.Length);
        return HasFilledCell();
    }

    private bool HasFilledCell()
    {
        for (int index = 0; index < ends.Count; index++)
        {
            if (!this[index].IsEmpty)
            {
                return true;
            }
        }

        return false;
    }
}
