using Narp.Input.Text;

namespace Narp.Input.Tables;

/// <summary>Finds the items of a list column: all in one cell, or in one cell each.</summary>
internal static class ListCells
{
    /// <param name="longestList">The most items that the list can have.</param>
    /// <param name="itemOfHeading">The item that a heading names, or -1. Named columns may come in any order.</param>
    public static Cell[] Find(Row row, int longestList, Func<string, int> itemOfHeading)
    {
        var sheet = row.Sheet;
        bool hasHeading = sheet.Positions.TryGetValue(sheet.Card.List!, out int start);
        if (sheet.IsDeck)
        {
            return row.Cells[Math.Min(start, row.Cells.Length)..];
        }

        if (!hasHeading)
        {
            if (InNamedColumns(row, itemOfHeading) is { } named)
            {
                return named;
            }

            int lastRequired = sheet.Positions.Where(column => !column.Key.IsOptional).Max(column => column.Value);
            start = lastRequired + 1;
        }

        var spread = InColumnsFrom(row, start, longestList);
        return InFirstCell(row, spread) ?? spread;
    }

    /// <summary>Null if the headings do not name the items, which are then taken in column order.</summary>
    private static Cell[]? InNamedColumns(Row row, Func<string, int> itemOfHeading)
    {
        var columns = NamedColumns(row.Sheet, itemOfHeading);
        if (columns.Length == 0)
        {
            return null;
        }

        int[] items = [.. columns.Select(column => column.Item)];
        if (items.SequenceEqual(Enumerable.Range(0, items.Length)))
        {
            return WithoutEmptyEnd([.. columns.Select(column => CellAt(row, column.Index))]);
        }

        // An item is missing. If the others are out of order too, neither headings nor positions can be trusted.
        bool areDistinct = items.Distinct().Count() == items.Length;
        bool areOutOfOrder = columns.Zip(columns.Skip(1)).Any(pair => pair.First.Index > pair.Second.Index);
        return areDistinct && areOutOfOrder ? [] : null;
    }

    /// <summary>Sorted by the position of their items in the list.</summary>
    private static NamedColumn[] NamedColumns(Sheet sheet, Func<string, int> itemOfHeading)
    {
        var unknown = sheet.Headings.Index().Where(heading => !sheet.IsKnown(heading.Index));
        var columns = unknown.Select(heading => new NamedColumn(itemOfHeading(heading.Item), heading.Index));
        return [.. columns.Where(column => column.Item >= 0).OrderBy(column => column.Item)];
    }

    private static Cell[] InColumnsFrom(Row row, int start, int longestList)
    {
        List<Cell> items = [];
        for (int index = start; index < row.Cells.Length; index++)
        {
            bool isOtherColumn = index > start && row.Sheet.IsKnown(index);
            bool isRemark = items.Count >= longestList && row.Sheet.HasHeading(index);
            if (!isOtherColumn && !isRemark)
            {
                items.Add(row.Cells[index]);
            }
        }

        return WithoutEmptyEnd(items);
    }

    /// <summary>Null if the first cell holds no list.</summary>
    private static Cell[]? InFirstCell(Row row, Cell[] spread)
    {
        string[] items = spread.Length == 0 ? [] : Split(spread[0].Text);
        if (items.Length < 2)
        {
            return null;
        }

        // What looks like two items is one number with a decimal comma, if the next cell is a number too.
        if (items.Length == 2 && spread.Length > 1 && IsNumber(row, spread[1]))
        {
            return null;
        }

        return [.. items.Select(item => spread[0] with { Text = Unambiguous(item) })];
    }

    private static bool IsNumber(Row row, Cell cell) =>
        row.Sheet.TryNumber(cell.Text, NumberKind.Percent, out _) == NumberReading.Number;

    private static Cell CellAt(Row row, int index) =>
        index < row.Cells.Length ? row.Cells[index] : new Cell("", row.Cells[0].Line, index + 1);

    private static Cell[] WithoutEmptyEnd(List<Cell> cells)
    {
        int last = cells.FindLastIndex(cell => cell.Text.Length > 0);
        return [.. cells.Take(last + 1)];
    }

    /// <summary>Splits at semicolons if any; else at blanks if each comma may be decimal; else at commas.</summary>
    private static string[] Split(string text)
    {
        text = text.Trim('[', ']', '(', ')', '\'');
        if (text.Contains(';', StringComparison.Ordinal))
        {
            return text.Split(';', StringSplitOptions.TrimEntries);
        }

        string[] words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length > 1 && words.All(CouldBeOneNumber))
        {
            return words;
        }

        return text.Split(',', StringSplitOptions.TrimEntries);
    }

    private static bool CouldBeOneNumber(string word) =>
        word[0] != ',' && word[^1] != ',' && word.AsSpan().Count(',') <= 1;

    // A list has no thousands separators, so 1.234 is written as 1.2340 to make its point decimal.
    private static string Unambiguous(string item)
    {
        bool hasThreeDecimals = item is [.., '.' or ',', _, _, _] && char.IsAsciiDigit(item[^1]);
        return hasThreeDecimals && !item.AsSpan().ContainsAny('e', 'E') ? item + "0" : item;
    }

    private readonly record struct NamedColumn(int Item, int Index);
}
