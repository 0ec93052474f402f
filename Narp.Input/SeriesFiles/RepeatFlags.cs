using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>Orders rows by a flag column that marks the repeated hour of the autumn clock change.</summary>
internal static class RepeatFlags
{
    /// <summary>The rows in time order if a flag column marks repeated hours, and otherwise unchanged.</summary>
    /// <param name="indexes">Indexes into both the groups' rows and the times.</param>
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

        // A flag on times that do not repeat, such as all of summer, does not mark the repeated hour.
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
