using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Decks;

/// <summary>Cuts a line of a deck into cells.</summary>
internal static class DeckCells
{
    /// <summary>Values are separated by blanks or commas; a name in quotes may hold either.</summary>
    public static List<Cell> Split(NumberedLine line)
    {
        List<Cell> cells = [];
        bool followsComma = false;
        int start = 0;
        while (start < line.Text.Length)
        {
            int end = start + 1;
            if (line.Text[start] == ',')
            {
                if (followsComma)
                {
                    cells.Add(new Cell("", line.Number, start + 1));
                }

                followsComma = true;
            }
            else if (!char.IsWhiteSpace(line.Text[start]))
            {
                end = EndOfValue(line.Text, start);
                cells.Add(new Cell(line.Text[start..end], line.Number, start + 1));
                followsComma = false;
            }

            start = end;
        }

        return cells;
    }

    /// <summary>A line of the title has a serial number, and the rest is its text.</summary>
    public static List<Cell> SplitTitle(NumberedLine line)
    {
        var cells = Split(line);
        if (cells.Count == 0)
        {
            return [];
        }

        var serial = cells[0];
        int end = serial.Column - 1 + serial.Text.Length;
        return [serial, new Cell(line.Text[end..].TrimStart(',').Trim(), line.Number, end + 1)];
    }

    public static bool IsNumber(Cell cell, out double value) =>
        double.TryParse(cell.Text, CultureInfo.InvariantCulture, out value);

    public static bool IsName(Cell cell) =>
        cell.Text.Length > 0 && (IsQuote(cell.Text[0]) || char.IsLetter(cell.Text[0]));

    private static bool IsQuote(char letter) => letter is '\'' or '"';

    private static int EndOfValue(string text, int start)
    {
        int closingQuote = IsQuote(text[start]) ? text.IndexOf(text[start], start + 1) : -1;
        if (closingQuote >= 0)
        {
            return closingQuote + 1;
        }

        int length = text.AsSpan(start).IndexOfAny(' ', ',', '\t');
        return length < 0 ? text.Length : start + length;
    }
}
