using Narp.Input.Tables;

namespace Narp.Input.Scenarios;

/// <summary>Rows in order, with an index for each set of columns that they have been looked up by.</summary>
internal sealed class IndexedRows
{
    /// <summary>Null where a row was removed.</summary>
    private readonly List<Row?> slots = [];

    /// <summary>A removed row keeps its position, so that another can take it.</summary>
    private readonly Dictionary<Row, int> positions = [];

    private readonly List<RowIndex> indexes = [];

    public IndexedRows(List<Row> rows) => rows.ForEach(Add);

    public IEnumerable<Row> InOrder => slots.OfType<Row>();

    public void Add(Row row)
    {
        slots.Add(null);
        Put(row, slots.Count - 1);
    }

    public void Remove(Row row)
    {
        if (slots[positions[row]] == row)
        {
            slots[positions[row]] = null;
            indexes.ForEach(index => index.Remove(row));
        }
    }

    /// <param name="earlier">It may have been removed.</param>
    public void Replace(Row earlier, Row row)
    {
        Remove(earlier);
        Put(row, positions[earlier]);
    }

    /// <summary>The rows that agree with the wanted one in the columns, as <see cref="RowIndex"/> has it.</summary>
    public List<Row> Find(Row wanted, Column[] names, Column[] values) =>
        Ordered(IndexBy(names, values).Find(wanted, names));

    /// <summary>The rows that have the wanted one's names in the opposite order.</summary>
    public List<Row> FindReversed(Row wanted, Column[] names) =>
        Ordered(IndexBy(names, []).Find(wanted, [.. Enumerable.Reverse(names)]));

    private List<Row> Ordered(IEnumerable<Row> rows) => [.. rows.OrderBy(row => positions[row])];

    private void Put(Row row, int position)
    {
        slots[position] = row;
        positions[row] = position;
        indexes.ForEach(index => index.Add(row));
    }

    private RowIndex IndexBy(Column[] names, Column[] values)
    {
        if (indexes.Find(index => index.IsBy(names, values)) is { } existing)
        {
            return existing;
        }

        var made = new RowIndex(names, values);
        foreach (var row in InOrder)
        {
            made.Add(row);
        }

        indexes.Add(made);
        return made;
    }
}
