using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>Finds the header of a table of series by what its first records hold, whatever their language.</summary>
/// <param name="isWanted">Whether a heading is known to name a series.</param>
internal sealed class SeriesHeader(Func<string, bool> isWanted)
{
    private const int RecordsSearched = 80;

    /// <summary>A row of units may stand between the header and the data.</summary>
    private const int RowsToData = 4;

    /// <summary>
    /// A header's score packs several counts as digits of this base, so that each count outweighs all that follow it.
    /// </summary>
    private const long Rank = 1 << 14;

    private enum Kind
    {
        Empty,
        Word,
        Number,
        Time,
    }

    public static string[] Headings(Table table)
    {
        string[] headings = [.. table.Header!.Value.Cells.Select(Names.Unquote)];

        // A header may be written as a comment.
        if (headings[0].StartsWith("# ", StringComparison.Ordinal))
        {
            headings[0] = headings[0][2..];
        }

        return headings;
    }

    public static bool IsComment(string firstCell) =>
        (firstCell.StartsWith('#') && !SheetCells.IsError(firstCell)) || firstCell.StartsWith('\\');

    public static bool IsStamp(string cell) => cell.Any(char.IsAsciiDigit) && new Stamps().Read(cell) is not null;

    /// <summary>Refuses a table without a header, and one whose data start above it.</summary>
    /// <param name="wanted">What the header should have, for the message.</param>
    public static void Require(Table table, string wanted)
    {
        if (table.Header is not { } header || StartsAbove(table))
        {
            throw Findings.Refusal(table.Origin.At(1, 1), $"no header row is found. Start the file with {wanted}.");
        }

        int error = Array.FindIndex(header.Cells, SheetCells.IsError);
        if (error >= 0)
        {
            throw Findings.Refusal(
                table.Origin.At(header.Line, error + 1),
                $"{SheetCells.Complaint(header.Cells[error])}"
            );
        }
    }

    public HeaderChoice? Choose(IEnumerable<TableRecord> all)
    {
        List<TableRecord> records = [];
        List<Kind[]> kinds = [];
        HeaderChoice? best = null;
        foreach (var record in all.Take(RecordsSearched))
        {
            records.Add(record);
            kinds.Add(KindsOf(record));
            best = Best(best, records, kinds, records.Count - 1 - RowsToData);
            if (best is { IsCertain: true })
            {
                return best;
            }
        }

        for (int index = records.Count - RowsToData; index < records.Count; index++)
        {
            best = Best(best, records, kinds, index);
        }

        return best;
    }

    private static bool StartsAbove(Table table)
    {
        var data = table.Body().Take(RowsToData).Select(KindsOf).FirstOrDefault(IsData);
        return data is not null && table.Above().Any(record => KindsOf(record).SequenceEqual(data));
    }

    private static Kind[] KindsOf(TableRecord record)
    {
        int last = Array.FindLastIndex(record.Cells, cell => cell.Length > 0);
        return [.. record.Cells.Take(last + 1).Select(KindOf)];
    }

    private static Kind KindOf(string cell)
    {
        if (cell.Length == 0)
        {
            return Kind.Empty;
        }

        if (Numbers.Read(cell.AsSpan().TrimEnd("% "), mark => mark, out _) == NumberReading.Number)
        {
            return Kind.Number;
        }

        return cell.Any(char.IsAsciiDigit) && new Stamps().Read(cell)?.Date is not null ? Kind.Time : Kind.Word;
    }

    private static bool IsData(Kind[] kinds) => kinds.Contains(Kind.Number);

    /// <summary>
    /// Whether the delimiter seems right: the header has as many cells as a row of data, and none of them contains a
    /// semicolon or a tab.
    /// </summary>
    private static bool FitsData(TableRecord record, Kind[] kinds, IEnumerable<Kind[]> data)
    {
        bool hasDelimiter = record.Cells.Any(cell => cell.AsSpan().ContainsAny(';', '\t'));
        return !hasDelimiter && kinds.Length > 1 && data.Any(row => row.Length == kinds.Length);
    }

    private HeaderChoice? Best(HeaderChoice? best, List<TableRecord> records, List<Kind[]> kinds, int index)
    {
        if (index < 0 || !CouldBeHeader(records[index], kinds[index]) || IsLikeNeighbour(records[index], kinds, index))
        {
            return best;
        }

        var record = records[index];
        int wanted = record.Cells.Count(cell => isWanted(Names.Unquote(cell)));
        int times = record.Cells.Count(TimeHeadings.IsKnown);
        if (IsComment(record.Cells[0]) && wanted == 0 && !record.Cells[0].StartsWith("# ", StringComparison.Ordinal))
        {
            return best;
        }

        bool fitsData = FitsData(record, kinds[index], kinds.Skip(index + 1).Take(RowsToData).Where(IsData));
        long[] parts = [wanted, fitsData ? 1 : 0, IsComment(record.Cells[0]) ? 0 : 1, times, record.FilledCount];
        long score = parts.Aggregate((sum, part) => (Rank * sum) + Math.Min(part, Rank - 1));
        bool isCertain = fitsData && wanted + times > 1;
        return score > (best?.Score ?? 0) ? new HeaderChoice(record, score, isCertain) : best;
    }

    /// <summary>Detects a data row that holds a series' name: its cell types match an adjacent row's.</summary>
    private bool IsLikeNeighbour(TableRecord record, List<Kind[]> kinds, int index)
    {
        bool hasValue = kinds[index].Where((kind, cell) => kind == Kind.Number && !isWanted(record.Cells[cell])).Any();
        Kind[]?[] neighbours = [kinds.ElementAtOrDefault(index - 1), kinds.ElementAtOrDefault(index + 1)];
        return hasValue && neighbours.Any(other => other is not null && other.SequenceEqual(kinds[index]));
    }

    private bool CouldBeHeader(TableRecord record, Kind[] kinds)
    {
        // This is a whole row in one cell, because the delimiter is wrong.
        if (record.Cells is [var only] && only.AsSpan().ContainsAny(",;\t") && !isWanted(Names.Unquote(only)))
        {
            return false;
        }

        var unknown = kinds.Where((_, index) => !isWanted(Names.Unquote(record.Cells[index]))).ToList();
        int numbers = unknown.Count(kind => kind == Kind.Number);
        bool isMostlyWords = !unknown.Contains(Kind.Time) && 2 * numbers <= record.FilledCount;
        return isMostlyWords || (kinds[0] <= Kind.Word && DayRows.FindLabels(record.Cells).Length > 0);
    }
}
