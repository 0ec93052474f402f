using Narp.Input.Text;

namespace Narp.Input.Tables;

internal readonly record struct Cell(string Text, int Line, int Column);

/// <summary>One row of a card. An unreadable cell is reported and gives a dummy value, so reading goes on.</summary>
internal sealed class Row(Sheet sheet, Cell[] cells)
{
    private HashSet<Column>? failed;
    private Cell[]? listCells;

    /// <summary>For each column that a scenario changed, the scenario's row that holds the new cell.</summary>
    private Dictionary<Column, Row>? sources;

    public Sheet Sheet => sheet;

    public Cell[] Cells => cells;

    /// <summary>A copy of this row that takes the given columns from another row.</summary>
    public Row With(Row other, IEnumerable<Column> columns)
    {
        Dictionary<Column, Row> changed = new(sources ?? []);
        foreach (var column in columns)
        {
            changed[column] = other;
        }

        return new Row(sheet, cells) { sources = changed };
    }

    /// <summary>The row that holds the column's cell: a scenario's row if it changed it, else this one.</summary>
    public Row SourceOf(Column column) => sources?.GetValueOrDefault(column) ?? this;

    /// <summary>Whether a scenario has changed the column.</summary>
    public bool IsChanged(Column column) => SourceOf(column) != this;

    public Sheet SheetOf(Column column) => SourceOf(column).Sheet;

    public bool HasFailed(Column column) => failed?.Contains(column) == true;

    public bool Has(Column column) => Text(column).Length > 0;

    /// <summary>Whether the column's cell holds text that could be a profile's name.</summary>
    public bool HoldsName(Column column, NumberKind kind = NumberKind.Plain) =>
        Has(column) && !SheetCells.IsError(Text(column)) && TryNumber(column, kind, out _) == NumberReading.NotANumber;

    public bool MayOmit(Column column) => !column.IsRequiredIn(SheetOf(column).IsPlain);

    public string Text(Column column) => CellOf(column).Text;

    /// <param name="item">The index of the item, if the column holds a list.</param>
    public Place PlaceOf(Column column, int item = 0)
    {
        if (column.IsList && listCells is { Length: > 0 })
        {
            return PlaceOf(listCells[Math.Min(item, listCells.Length - 1)], column);
        }

        return PlaceOf(CellOf(column), column);
    }

    public void Fail(Column column, params FormattableString[] message) => Fail(CellOf(column), column, message);

    public void FailAsNumber(Column column, NumberReading reading) => FailAsNumber(CellOf(column), column, reading);

    public void Warn(Column column, params FormattableString[] message) =>
        sheet.Findings.Warn(PlaceOf(column), message);

    public string Name(Column column)
    {
        string name = Names.Unquote(Text(column));
        if (SheetCells.IsError(name))
        {
            Fail(column, $"{SheetCells.Complaint(name)}");
        }
        else if (name.Any(char.IsControl))
        {
            Fail(column, $"the name {Findings.Quote(name)} has a line break or another control character. Remove it.");
        }

        return name;
    }

    public double Number(Column column) => Number(CellOf(column), column, NumberKind.Plain);

    /// <summary>A number from 0 to 1, which may be written as a percentage.</summary>
    public double Share(Column column) => Number(CellOf(column), column, KindOf(column, NumberKind.Share));

    public double Percent(Column column) => Number(CellOf(column), column, NumberKind.Percent);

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

    /// <summary>Also accepts 1 and 0, and a spreadsheet's TRUE and FALSE.</summary>
    public bool YesOrNo(Column column)
    {
        string word = Names.Key(Name(column));
        if (word is not ("YES" or "TRUE" or "1" or "NO" or "FALSE" or "0"))
        {
            Fail(column, $"{Findings.Quote(Text(column))} is not allowed here. Give yes or no.");
        }

        return word is "YES" or "TRUE" or "1";
    }

    /// <param name="items">As <see cref="ListCells"/> finds them.</param>
    public double[] List(Column column, Cell[] items, Func<int, NumberKind> kindOfItem)
    {
        listCells = items;
        return [.. items.Select((cell, index) => Number(cell, column, kindOfItem(index)))];
    }

    /// <summary>In a plain table, a heading such as FOR (%) makes its numbers percentages.</summary>
    public NumberKind KindOf(Column column, NumberKind usual)
    {
        if (IsChanged(column))
        {
            return SourceOf(column).KindOf(column, usual);
        }

        if (usual != NumberKind.Share || !sheet.HasPercentSign(column) || Text(column).EndsWith('%'))
        {
            return usual;
        }

        if (sheet.IsPlain || sheet.Card.TakesPercentHeadings)
        {
            return NumberKind.ShareInPercent;
        }

        sheet.Findings.WarnSeriously(
            sheet.PlaceOfHeading(column),
            $"the heading has a percent sign, but a number without one is a share here: 0.5 is 50%.",
            $"Write each percentage as 0.5%, or remove the sign."
        );
        return usual;
    }

    /// <summary>Reads the column's cell as a number, without reporting any problem.</summary>
    public NumberReading TryNumber(Column column, NumberKind kind, out double value) =>
        SheetOf(column).TryNumber(Text(column), kind, out value);

    /// <summary>A missing cell is returned as empty, at the position where it was expected.</summary>
    public Cell CellOf(Column column)
    {
        if (IsChanged(column))
        {
            return SourceOf(column).CellOf(column);
        }

        if (!sheet.Positions.TryGetValue(column, out int index))
        {
            return new Cell("", cells[0].Line, 1);
        }

        if (index < cells.Length)
        {
            return cells[index];
        }

        var last = cells[^1];
        return new Cell("", last.Line, sheet.IsDeck ? last.Column + last.Text.Length : index + 1);
    }

    private Place PlaceOf(Cell cell, Column column)
    {
        if (IsChanged(column))
        {
            return SourceOf(column).PlaceOf(cell, column);
        }

        if (!sheet.IsPlain && !sheet.IsDeck && !column.IsList && !sheet.Has(column))
        {
            return sheet.Origin.At(cell.Line, cell.Column, sheet.Headings[0]);
        }

        if (!sheet.IsPlain || sheet.Has(column))
        {
            return sheet.Origin.At(cell.Line, cell.Column, column.HeadingIn(sheet.IsPlain));
        }

        // In a plain table, a list's items may have their own headings, and an omitted column has no position.
        return column.IsList
            ? sheet.Origin.At(cell.Line, cell.Column, sheet.Headings.ElementAtOrDefault(cell.Column - 1))
            : sheet.Origin.At(cell.Line, null, column.PlainHeading);
    }

    private double Number(Cell cell, Column column, NumberKind kind)
    {
        if (cell.Text.Length == 0 && SheetOf(column).IsPlain && column.PlainDefault is double usual)
        {
            return usual;
        }

        var reading = SheetOf(column).TryNumber(cell.Text, kind, out double value);
        if (reading != NumberReading.Number)
        {
            FailAsNumber(cell, column, reading);
            return double.NaN;
        }

        // Adding 0 turns -0 into 0.
        return value + 0.0;
    }

    private void FailAsNumber(Cell cell, Column column, NumberReading reading) =>
        Fail(cell, column, $"{Numbers.Complaint(cell.Text, reading)}{column.Hint}");

    // Only a column's first problem is reported, as it causes the rest. A list reports each item's problem.
    private void Fail(Cell cell, Column column, params FormattableString[] message)
    {
        failed ??= [];
        bool isFirst = failed.Add(column);
        if (isFirst || column.IsList)
        {
            sheet.Findings.Fail(PlaceOf(cell, column), message);
        }
    }
}
