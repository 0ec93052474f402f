using Narp.Input.Text;

namespace Narp.Input.SeriesFiles;

/// <summary>One column of a series table: its numbers, and the text of each cell that is not a number.</summary>
/// <param name="index">The column's position in the table, from 0.</param>
internal sealed class GridColumn(string heading, int index, int capacity)
{
    public const int SampleSize = 200;

    private readonly double[] values = GC.AllocateUninitializedArray<double>(capacity);
    private string?[]? texts;
    private string lastText = "";

    public string Heading => heading;

    /// <summary>The heading's letters and digits, in capitals.</summary>
    public string Key { get; } = Names.Key(heading);

    public int Index => index;

    /// <summary>Whether numbers also keep their written text, since they are names such as 2019.</summary>
    public bool KeepsText { get; init; }

    /// <summary>NaN for a cell that is not a number.</summary>
    public double[] Values => values;

    /// <summary>Its cell in a row of units under the header, if there is one.</summary>
    public string Unit { get; set; } = "";

    public bool HasPercentages { get; private set; }

    public bool HasText => texts is not null;

    public bool IsNumber(int row) => !double.IsNaN(values[row]);

    public bool IsMostlyNumbers(int[] rows) => IsMostly(rows, IsNumber);

    /// <summary>Whether at least half of its first filled cells pass a test.</summary>
    public bool IsMostly(int[] rows, Func<int, bool> passes)
    {
        int[] filled = [.. rows.Where(row => IsNumber(row) || texts?[row] is not null).Take(SampleSize)];
        return filled.Length > 0 && 2 * filled.Count(passes) >= filled.Length;
    }

    public string TextAt(int row) => texts?[row] ?? (IsNumber(row) ? Numbers.Write(values[row]) : "");

    /// <summary>The message that says why a cell is not a number.</summary>
    public string ComplaintAt(int row) => Numbers.Complaint(TextAt(row), Numbers.Read(TextAt(row), _ => null, out _));

    public void Read(int row, ReadOnlySpan<char> cell, Table table)
    {
        // Names and dates repeat down a column. A repeat reuses the string and is not parsed again.
        if (!KeepsText && cell.SequenceEqual(lastText))
        {
            Set(row, double.NaN, cell.IsEmpty ? null : lastText);
            return;
        }

        double value = NumberIn(cell, table);
        values[row] = value;
        if (!cell.IsEmpty && (KeepsText || double.IsNaN(value)))
        {
            lastText = cell.SequenceEqual(lastText) ? lastText : cell.ToString();
            Set(row, value, lastText);
        }
    }

    public void Set(int row, double value, string? text)
    {
        values[row] = value;
        if (text is not null)
        {
            texts ??= new string?[values.Length];
            texts[row] = text;
        }
    }

    public void Copy(int row, GridColumn source, int sourceRow)
    {
        Set(row, source.values[sourceRow], source.texts?[sourceRow]);
        HasPercentages |= source.HasPercentages;
    }

    private double NumberIn(ReadOnlySpan<char> cell, Table table)
    {
        bool isPercent = cell.EndsWith('%');
        var digits = isPercent ? cell[..^1].TrimEnd() : cell;
        if (table.ReadNumber(digits, out double value) != NumberReading.Number)
        {
            return double.NaN;
        }

        HasPercentages |= isPercent;
        return isPercent ? table.ShareOf(value) : value;
    }
}
