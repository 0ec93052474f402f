using Narp.Input.Text;

namespace Narp.Input.SeriesFiles;

/// <summary>The rows of one series, cut where the name of their weather year changes.</summary>
internal sealed class RowGroups
{
    private readonly List<string?> names = [];

    /// <param name="weather">Null if the rows name none, and so are one group.</param>
    public RowGroups(Grid grid, int[] rows, GridColumn? weather)
    {
        Grid = grid;
        Rows = rows;
        List<int> firsts = [];
        HashSet<string?> seen = [];
        string? previous = null;
        for (int index = 0; index < rows.Length; index++)
        {
            string? text = weather?.TextAt(rows[index]);
            string? name = text is null || text == previous ? names.LastOrDefault() : Names.Unquote(text);
            previous = text;
            if (index > 0 && name == names[^1])
            {
                continue;
            }

            if (!seen.Add(name))
            {
                throw Findings.Refusal(
                    grid.PlaceOf(rows[index], weather!),
                    $"weather year '{name}' starts again here. Keep its rows together."
                );
            }

            names.Add(name);
            firsts.Add(index);
        }

        var ends = firsts.Skip(1).Append(rows.Length);
        Indexes = [.. firsts.Zip(ends, (first, end) => Enumerable.Range(first, end - first).ToArray())];
    }

    public Grid Grid { get; }

    public int[] Rows { get; }

    /// <summary>For each group, the positions of its rows in <see cref="Rows"/>.</summary>
    public int[][] Indexes { get; }

    public int Count => Indexes.Length;

    public string? NameOf(int group) => names[group];
}
