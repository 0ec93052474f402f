using Narp.Input.Tables;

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

    public List<Row> Find(Row change, IndexedRows rows)
    {
        if (key.Labels.Any(change.Has))
        {
            var byEach = key.Labels.Where(change.Has).Select(label => rows.Find(change, [], [label]));
            return byEach.FirstOrDefault(found => found.Count > 0, []);
        }

        var details = key.Details.ToLookup(change.Has);
        var found = rows.Find(change, key.Names, [.. details[true]]);

        // Rows that omit the same details as the scenario's row are preferred to rows that give more.
        var alike = found.FindAll(row => !details[false].Any(row.Has));
        return alike.Count > 0 && !key.NamesGroups ? alike : found;
    }

    /// <summary>The rows that would match if the scenario row's two ends were swapped.</summary>
    public List<Row> FindReversed(Row change, IndexedRows rows)
    {
        if (!key.NamesLinkEnds || key.Labels.Any(change.Has))
        {
            return [];
        }

        return rows.FindReversed(change, key.Names);
    }
}
