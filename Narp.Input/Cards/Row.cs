using Narp.Input.Text;

namespace Narp.Input.Cards;

internal readonly record struct Cell(string Text, int Line, int Column);

/// <summary>The table that rows come from: a CSV file, or one card of a deck.</summary>
/// <param name="Positions">The index of the cell of each column that is present.</param>
/// <param name="Csv">Null for a deck.</param>
internal sealed record Sheet(string File, Card Card, Dictionary<Column, int> Positions, CsvFile? Csv, Findings Findings)
{
    public string[] Headings { get; init; } = [];
}

/// <summary>One row of a card. A cell that cannot be read is reported and gives a stand-in, so that reading goes on.</summary>
internal sealed class Row(Sheet sheet, Cell[] cells)
{
    private HashSet<Column>? failed;
    private Cell[]? listCells;

    public Sheet Sheet => sheet;

    public Cell[] Cells => cells;

    public bool HasFailed(Column column) => failed?.Contains(column) == true;

    public bool Has(Column column) => Text(column).Length > 0;

    public string Text(Column column) => CellOf(column).Text;

    public Place PlaceOf(Column column, int item = 0) =>
        PlaceOf(
            column.IsList && listCells is { Length: > 0 }
                ? listCells[Math.Min(item, listCells.Length - 1)]
                : CellOf(column),
            column
        );

    public void Fail(Column column, FormattableString message) => Fail(CellOf(column), column, message);

    public string Name(Column column)
    {
        string name = Names.Unquote(Text(column));
        if (name.Any(char.IsControl))
        {
            Fail(column, $"the name {Findings.Quote(name)} has a line break or another control character. Remove it.");
        }

        return name;
    }

    public double Number(Column column) => Number(CellOf(column), column, percentWorth: null);

    /// <summary>A number from 0 to 1, which may be written as a percentage.</summary>
    public double Share(Column column) => Number(CellOf(column), column, 0.01);

    public double Percent(Column column) => Number(CellOf(column), column, 1);

    public int Integer(Column column)
    {
        double value = Number(column);
        if (double.IsInteger(value) && Math.Abs(value) <= int.MaxValue)
        {
            return (int)value;
        }

        Fail(column, $"{Findings.Quote(Text(column))} is not a whole number up to {int.MaxValue}. Give one.");
        return 1;
    }

    /// <summary>Whether a switch has the second of its two values.</summary>
    public bool Switch(Column column, int first = 0, int second = 1)
    {
        int value = Integer(column);
        if (value != first && value != second)
        {
            Fail(column, $"{value} is not allowed here. Give {first} or {second}.");
        }

        return value == second;
    }

    /// <param name="percentWorth">What 1% counts as in each place of the list; null where a percentage makes no sense.</param>
    public double[] List(Column column, Cell[] items, Func<int, double?> percentWorth)
    {
        listCells = items;
        return [.. items.Select((cell, index) => Number(cell, column, percentWorth(index)))];
    }

    public NumberReading TryNumber(string text, double? percentWorth, out double value)
    {
        bool percent = percentWorth is not null && text.EndsWith('%');
        var digits = percent ? text.AsSpan(0, text.Length - 1).TrimEnd() : text;
        var reading = sheet.Csv is null
            ? Numbers.Read(digits.ToString().Replace('D', 'E').Replace('d', 'e'), _ => '.', out value)
            : sheet.Csv.ReadNumber(digits, out value);

        // In decimal, so that 2.3% gives the same bits as 0.023.
        if (reading == NumberReading.Number && percent && percentWorth != 1 && Math.Abs(value) < 1e15)
        {
            value = double.Parse(
                ((decimal)value / 100).ToString(CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            );
        }

        return reading;
    }

    public static FormattableString Complaint(string text, NumberReading reading)
    {
        if (text.Length == 0)
        {
            return $"the cell is empty. Give a number.";
        }

        if (reading == NumberReading.Ambiguous)
        {
            return $"{Findings.Quote(text)} is ambiguous: its separator could mark decimals or thousands. Write it without a thousands separator, or with another count of decimals.";
        }

        return (FormattableString)$"{Findings.Quote(text)} is not a number. Give a number.";
    }

    private Cell CellOf(Column column)
    {
        if (!sheet.Positions.TryGetValue(column, out int index))
        {
            return new Cell("", cells[0].Line, 1);
        }

        if (index < cells.Length)
        {
            return cells[index];
        }

        return new Cell("", cells[^1].Line, sheet.Csv is null ? cells[^1].Column + cells[^1].Text.Length : index + 1);
    }

    private Place PlaceOf(Cell cell, Column column) => new(sheet.File, cell.Line, cell.Column, column.Heading);

    private double Number(Cell cell, Column column, double? percentWorth)
    {
        var reading = TryNumber(cell.Text, percentWorth, out double value);
        if (reading != NumberReading.Number)
        {
            Fail(cell, column, Complaint(cell.Text, reading));
        }

        return reading == NumberReading.Number ? value + 0.0 : double.NaN;
    }

    private void Fail(Cell cell, Column column, FormattableString message)
    {
        if ((failed ??= []).Add(column) || column.IsList)
        {
            sheet.Findings.Fail(PlaceOf(cell, column), message);
        }
    }
}
