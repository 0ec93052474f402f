using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Scenarios;

/// <summary>Finds rows by their cells in some columns, without looking at the other rows.</summary>
/// <param name="names">Columns whose cells must be the same name.</param>
/// <param name="values">Columns whose cells must be the same name or the same number, as 5 and 5.0 are.</param>
internal sealed class RowIndex(Column[] names, Column[] values)
{
    private readonly Dictionary<string, HashSet<Row>> rowsByKey = new(StringComparer.OrdinalIgnoreCase);

    public bool IsBy(Column[] otherNames, Column[] otherValues) =>
        names.SequenceEqual(otherNames) && values.SequenceEqual(otherValues);

    public void Add(Row row)
    {
        foreach (string key in KeysOf(row, names))
        {
            if (!rowsByKey.TryGetValue(key, out var rows))
            {
                rows = rowsByKey[key] = [];
            }

            rows.Add(row);
        }
    }

    public void Remove(Row row) => KeysOf(row, names).ForEach(key => rowsByKey[key].Remove(row));

    /// <param name="wantedNames">The columns of the wanted row that hold the names.</param>
    public IEnumerable<Row> Find(Row wanted, Column[] wantedNames) =>
        KeysOf(wanted, wantedNames).SelectMany(key => rowsByKey.GetValueOrDefault(key) ?? []).Distinct();

    private static string[] SpellingsOf(Row row, Column column)
    {
        string text = $"text {row.Name(column)}";

        // Adding 0 turns -0 into 0.
        return NumberIn(row, column) is double number ? [text, Invariant($"number {number + 0.0}")] : [text];
    }

    private static double? NumberIn(Row row, Column column)
    {
        if (!row.Has(column))
        {
            return column.PlainDefault;
        }

        return row.TryNumber(column, NumberKind.Share, out double value) == NumberReading.Number ? value : null;
    }

    /// <summary>A key for each way to spell the row's cells. No valid name has a line break.</summary>
    private List<string> KeysOf(Row row, Column[] nameColumns)
    {
        List<string> keys = [string.Join('\n', nameColumns.Select(row.Name))];
        foreach (var column in values)
        {
            string[] spellings = SpellingsOf(row, column);
            keys = [.. keys.SelectMany(key => spellings.Select(spelling => $"{key}\n{spelling}"))];
        }

        return keys;
    }
}
