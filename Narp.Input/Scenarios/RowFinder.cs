using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Scenarios;

/// <summary>Finds the rows of a study that a scenario's row names.</summary>
internal sealed class RowFinder(RowKey key)
{
    /// <summary>The columns by which this scenario row identifies the study's rows.</summary>
    public Column[] KeyColumnsOf(Row change)
    {
        Column[] labels = Array.FindAll(key.Labels, change.Has);
        return labels.Length > 0 ? labels : [.. key.Names, .. key.Details.Where(change.Has)];
    }

    public string NameOf(Row change) =>
        string.Join(
            key.NamesLinkEnds ? " to " : " ",
            KeyColumnsOf(change).Take(key.Labels.Any(change.Has) ? 1 : int.MaxValue).Select(change.Name)
        );

    public List<Row> Find(Row change, List<Row> rows)
    {
        if (key.Labels.Any(change.Has))
        {
            var byEach = key
                .Labels.Where(change.Has)
                .Select(label => rows.FindAll(row => AreEqual(change, row, label)));
            return byEach.FirstOrDefault(found => found.Count > 0, []);
        }

        string[] names = Array.ConvertAll(key.Names, change.Name);
        var details = key.Details.ToLookup(change.Has);
        var found = rows.FindAll(row =>
            HasNames(row, names) && details[true].All(column => AreEqual(change, row, column))
        );

        // Rows that omit the same details as the scenario's row are preferred to rows that give more.
        var alike = found.FindAll(row => !details[false].Any(row.Has));
        return alike.Count > 0 && !key.NamesGroups ? alike : found;
    }

    /// <summary>The rows that would match if the scenario row's two ends were swapped.</summary>
    public List<Row> FindReversed(Row change, List<Row> rows)
    {
        if (!key.NamesLinkEnds || key.Labels.Any(change.Has))
        {
            return [];
        }

        string[] names = [.. key.Names.Select(change.Name).Reverse()];
        return rows.FindAll(row => HasNames(row, names));
    }

    private static bool AreEqual(Row change, Row row, Column column)
    {
        double? number = NumberIn(change, column);
        return Names.AreSame(change.Name(column), row.Name(column))
            || (number is not null && number == NumberIn(row, column));
    }

    private static double? NumberIn(Row row, Column column)
    {
        if (!row.Has(column))
        {
            return column.PlainDefault;
        }

        return row.TryNumber(column, NumberKind.Share, out double value) == NumberReading.Number ? value : null;
    }

    private bool HasNames(Row row, string[] names)
    {
        for (int index = 0; index < names.Length; index++)
        {
            if (!Names.AreSame(row.Name(key.Names[index]), names[index]))
            {
                return false;
            }
        }

        return true;
    }
}
