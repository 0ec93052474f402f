using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>Unpivots a table with a row for each day and a column for each hour, into a row for each step.</summary>
internal static class DayRows
{
    /// <summary>Fewer numbered columns than this are more likely series of their own.</summary>
    private const int FewestLabels = 23;

    private const string LabelHeading = "HOUR";

    /// <summary>The indexes of the headings that name a day's hours or periods in order. Empty if none do.</summary>
    public static int[] FindLabels(string[] headings)
    {
        if (headings.Length <= FewestLabels)
        {
            return [];
        }

        var stamps = new Stamps();
        bool IsClock(int index) => stamps.Read(headings[index]) is { Date: null };

        var places = Enumerable.Range(0, headings.Length);
        int[] numbered = [.. places.Where(index => Clocks.NumberOf(headings[index]) is not null)];
        if (
            numbered.Length >= FewestLabels
            && CountUp([.. numbered.Select(index => Clocks.NumberOf(headings[index])!.Value)])
        )
        {
            return numbered;
        }

        int[] clocks = [.. places.Where(IsClock)];
        return clocks.Length >= FewestLabels ? clocks : [];
    }

    /// <summary>Returns the grid unchanged unless it has hour columns and one row for each day.</summary>
    public static Grid Unpivot(Grid grid)
    {
        GridColumn[] hours =
        [
            .. FindLabels([.. grid.Columns.Select(column => column.Heading)]).Select(index => grid.Columns[index]),
        ];
        GridColumn[] others = [.. grid.Columns.Except(hours)];
        if (hours.Length == 0 || !HasRowForEachDay(grid with { Columns = others }))
        {
            return grid;
        }

        Source[] sources = [.. grid.Rows.SelectMany(row => CellsOf(row, hours))];
        GridColumn[] repeated = [.. others.Select(column => Gather(column, sources, _ => column))];
        var labels = Labels(hours[0], sources);
        var values = Gather(new GridColumn("", hours[0].Index, 0), sources, source => source.Hour);
        Place PlaceOf(int row, GridColumn column) =>
            grid.PlaceOf(sources[row].Row, column == labels || column == values ? sources[row].Hour : column);

        return new Grid(grid.Header, [.. repeated, labels, values], [.. Enumerable.Range(0, sources.Length)], PlaceOf)
        {
            Preamble = grid.Preamble,
            DayValues = values,
        };
    }

    /// <summary>Whether the numbers count up from 0 or 1, or as 0100, 0200. A number may repeat.</summary>
    private static bool CountUp(int[] numbers)
    {
        int[] distinct = [.. numbers.Distinct()];
        int unit = distinct.All(number => number % 100 == 0) ? 100 : 1;
        bool isInTurn = distinct.Zip(distinct.Skip(1)).All(pair => pair.Second - pair.First == unit);
        return isInTurn && distinct.Length >= FewestLabels && distinct[0] <= unit;
    }

    // Numbered columns may also be series, such as sites 1 to 30. Their rows then have times of day, or no dates.
    private static bool HasRowForEachDay(Grid rest)
    {
        var times = new TimeColumns(rest, rest.Rows, rest.Columns);
        return times.Dates.Length > 0 && !times.HasTimesOfDay;
    }

    private static IEnumerable<Source> CellsOf(int row, GridColumn[] hours)
    {
        // The extra columns for autumn's repeated hour are empty on all other days.
        int usualCount = TimeSpan.HoursPerDay * Math.Max(1, hours.Length / TimeSpan.HoursPerDay);
        int lastFilled = Array.FindLastIndex(hours, hour => hour.IsNumber(row));
        foreach (var (index, hour) in hours.Index())
        {
            bool isSpare = hours.Length > usualCount && IsExtra(hours, index, usualCount);
            bool isPastShortDay =
                index > lastFilled && lastFilled + 1 == usualCount - (usualCount / TimeSpan.HoursPerDay);
            bool isVoid = !hour.IsNumber(row) || (isSpare && hour.Values[row] == 0);
            if (!isVoid || !(isSpare || isPastShortDay))
            {
                yield return new Source(row, hour);
            }
        }
    }

    /// <summary>Whether the column is for autumn's extra hour: a repeated label, or one past the day's end.</summary>
    private static bool IsExtra(GridColumn[] hours, int index, int usualCount)
    {
        bool Repeats(int place) =>
            Clocks.NumberOf(hours[place].Heading) is int number && number == Clocks.NumberOf(hours[place - 1].Heading);

        const int LatestRepeat = 4;
        int repeat = Enumerable.Range(1, LatestRepeat).FirstOrDefault(Repeats);
        return repeat > 0 ? index == repeat : index >= usualCount;
    }

    private static GridColumn Gather(GridColumn model, Source[] sources, Func<Source, GridColumn> columnOf)
    {
        var column = new GridColumn(model.Heading, model.Index, sources.Length);
        foreach (var (row, source) in sources.Index())
        {
            column.Copy(row, columnOf(source), source.Row);
        }

        return column;
    }

    private static GridColumn Labels(GridColumn first, Source[] sources)
    {
        var column = new GridColumn(LabelHeading, first.Index, sources.Length);
        foreach (var (row, source) in sources.Index())
        {
            column.Set(row, double.NaN, source.Hour.Heading);
        }

        return column;
    }

    private readonly record struct Source(int Row, GridColumn Hour);
}
