using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>Finds the items of a list column: all in one cell, or in one cell each.</summary>
internal static class ListCells
{
    /// <param name="expected">The most items that the list can have.</param>
    /// <param name="itemOfHeading">The item that a heading names, or -1. Named columns may come in any order.</param>
    public static Cell[] Find(Row row, int expected, Func<string, int> itemOfHeading)
    {
        var sheet = row.Sheet;
        bool hasHeading = sheet.Positions.TryGetValue(sheet.Card.List!, out int start);
        if (sheet.Csv is null)
        {
            return row.Cells[Math.Min(start, row.Cells.Length)..];
        }

        if (!hasHeading && Named(row, itemOfHeading) is { } named)
        {
            return named;
        }

        start = hasHeading
            ? start
            : sheet.Positions.Where(column => !column.Key.IsOptional).Max(column => column.Value) + 1;
        var spread = Enumerable
            .Range(start, Math.Max(0, row.Cells.Length - start))
            .Where(index => index == start || !sheet.Positions.ContainsValue(index))
            .Where((index, place) => place < expected || Heading(sheet, index).Length == 0)
            .Select(index => row.Cells[index])
            .Reverse()
            .SkipWhile(cell => cell.Text.Length == 0)
            .Reverse()
            .ToArray();
        string[] items = spread.Length == 0 ? [] : Split(spread[0].Text);

        // Two items could also be one number with a decimal comma.
        bool inOneCell =
            items.Length > 2
            || (
                items.Length == 2
                && (spread.Length == 1 || row.TryNumber(spread[1].Text, 1, out _) != NumberReading.Number)
            );
        return inOneCell ? [.. items.Select(item => spread[0] with { Text = Unambiguous(item) })] : spread;
    }

    private static string Heading(Sheet sheet, int index) => index < sheet.Headings.Length ? sheet.Headings[index] : "";

    private static Cell[]? Named(Row row, Func<string, int> itemOfHeading)
    {
        var columns = row
            .Sheet.Headings.Select(
                (heading, index) =>
                    (Item: row.Sheet.Positions.ContainsValue(index) ? -1 : itemOfHeading(heading), Index: index)
            )
            .Where(column => column.Item >= 0)
            .OrderBy(column => column.Item)
            .ToList();
        if (columns.Count == 0)
        {
            return null;
        }

        if (!columns.Select(column => column.Item).SequenceEqual(Enumerable.Range(0, columns.Count)))
        {
            return
                columns.DistinctBy(column => column.Item).Count() == columns.Count
                && columns.Zip(columns.Skip(1)).Any(pair => pair.First.Index > pair.Second.Index)
                ? []
                : null;
        }

        var cells = columns.Select(column =>
            column.Index < row.Cells.Length
                ? row.Cells[column.Index]
                : new Cell("", row.Cells[0].Line, column.Index + 1)
        );
        return [.. cells.Reverse().SkipWhile(cell => cell.Text.Length == 0).Reverse()];
    }

    private static string[] Split(string text)
    {
        text = text.Trim('[', ']', '(', ')', '\'');
        string[] words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        bool byBlanks =
            words.Length > 1 && words.All(word => word[0] != ',' && word[^1] != ',' && word.AsSpan().Count(',') <= 1);
        if (text.Contains(';', StringComparison.Ordinal))
        {
            return text.Split(';', StringSplitOptions.TrimEntries);
        }

        if (byBlanks)
        {
            return words;
        }

        return text.Split(',', StringSplitOptions.TrimEntries);
    }

    // Inside a list there are no thousands separators, so 1.234 has three decimals; a fourth says so.
    private static string Unambiguous(string item) =>
        item is [.., '.' or ',', _, _, _] && char.IsAsciiDigit(item[^1]) && !item.AsSpan().ContainsAny('e', 'E')
            ? item + "0"
            : item;
}
