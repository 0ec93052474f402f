using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>Uses a column that marks the second of the two hours that an autumn clock change makes alike.</summary>
internal static class RepeatFlags
{
    /// <summary>The rows in the order of their times if such a column marks some, and otherwise as they are.</summary>
    /// <param name="indexes">Places in the rows of the groups, and in the times.</param>
    public static int[] Order(int[] indexes, RowGroups groups, RowTimes times)
    {
        var flags = Array.Find(groups.Grid.Columns, IsFlags);
        if (flags is null || times.Offsets is not null)
        {
            return indexes;
        }

        var marked = indexes
            .Where(index => Names.Key(flags.TextAt(groups.Rows[index])) is "Y" or "YES" or "TRUE" or "1")
            .ToHashSet();
        var others = indexes.Where(index => !marked.Contains(index)).Select(index => times.Local[index]).ToHashSet();

        // A flag that marks all of summer says something else.
        if (marked.Count == 0 || !marked.All(index => others.Contains(times.Local[index])))
        {
            return indexes;
        }

        var lastOfDay = marked
            .Select(index => times.Local[index])
            .GroupBy(time => time.Date)
            .ToDictionary(day => day.Key, day => day.Max());
        DateTime After(int index) => marked.Contains(index) ? lastOfDay[times.Local[index].Date] : times.Local[index];

        return [.. indexes.OrderBy(After).ThenBy(marked.Contains).ThenBy(index => times.Local[index])];
    }

    private static bool IsFlags(GridColumn column) =>
        column.Key.Contains("DSTFLAG", StringComparison.Ordinal)
        || column.Key.StartsWith("REPEATED", StringComparison.Ordinal);
}
