using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>Finds the columns that give the time, by what their cells hold in some rows.</summary>
internal sealed class TimeColumns
{
    /// <summary>A day has no more periods than minutes, and 24:00 may be written 2400.</summary>
    public const int HighestDayPart = 2400;

    /// <summary>The least share of distinct values for a column to give the rows' times by itself.</summary>
    public const double DistinctShare = 0.75;

    private const int LongestDayHours = 25;
    private const int MinutesInLongestDay = LongestDayHours * (int)TimeSpan.MinutesPerHour;

    private readonly int[] rows;
    private readonly Stamps stamps = new();

    /// <param name="candidates">The columns that are not known to be something else.</param>
    public TimeColumns(Grid grid, int[] rows, IEnumerable<GridColumn> candidates)
    {
        this.rows = rows;
        Weather = Array.Find(grid.Columns, column => column.Key == TimeHeadings.WeatherKey);
        GridColumn[] open = [.. candidates.Where(column => column != Weather && column != grid.DayValues)];
        Zone = Array.Find(open, column =>
            TimeHeadings.IsZone(column) && column.IsMostly(rows, row => IsOffset(column, row))
        );
        DateColumn[] whole = [.. open.Select(column => DateColumn.Of(column, rows, stamps)).OfType<DateColumn>()];
        open = [.. open.Except(whole.Select(date => date.Column))];
        Dates = DateColumn.OfParts(open, rows) is { } split ? [.. whole, split] : whole;
        open = [.. open.Except(Dates.SelectMany(date => date.Parts)).Where(column => column != Zone)];
        DayParts = [.. open.Where(IsDayPart).OrderByDescending(IsNamedAsDayPart).ThenBy(TimeHeadings.IsMinute)];
        Others =
        [
            .. open.Except(DayParts)
                .Where(column => TimeHeadings.IsKnown(column.Heading) || (Dates.Length > 0 && column.Key == "MINUTE")),
        ];
        Unreadable = [.. open.Except(DayParts).Where(LooksLikeTimes)];
    }

    public GridColumn? Weather { get; }

    /// <summary>Holds each row's zone, such as EST or EDT.</summary>
    public GridColumn? Zone { get; }

    public DateColumn[] Dates { get; }

    /// <summary>The columns that may give the time within a day, the likeliest first.</summary>
    public GridColumn[] DayParts { get; }

    /// <summary>The columns with the heading of a time that give no date, time of day or zone.</summary>
    public GridColumn[] Others { get; }

    /// <summary>The columns that look like times, but in an unknown format.</summary>
    public GridColumn[] Unreadable { get; }

    public bool HasTimesOfDay => DayParts.Length > 0 || Dates.Any(HasClock);

    /// <summary>All the columns that describe time, and so are not series.</summary>
    public IEnumerable<GridColumn> All =>
        Dates
            .SelectMany(date => date.Parts)
            .Concat([.. DayParts, .. Others, .. Unreadable])
            .Concat(new[] { Weather, Zone }.OfType<GridColumn>());

    /// <summary>Whether any date has a time after 00:00. A spreadsheet adds 00:00 to a bare date.</summary>
    public bool HasClock(DateColumn date) =>
        rows.Select(date.TextAt).Distinct().Any(text => stamps.Read(text)?.Clock?.Time > TimeSpan.Zero);

    public bool TellsRowsApart(DateColumn date) =>
        rows.Select(row => (Weather?.TextAt(row), date.TextAt(row))).Distinct().Count() >= DistinctShare * rows.Length;

    public bool IsClocks(GridColumn column) =>
        !column.IsMostlyNumbers(rows)
        && column.IsMostly(rows, row => stamps.Read(column.TextAt(row)) is { Date: null })
        && !column.IsMostly(rows, row => Clocks.NumberOf(column.TextAt(row)) is not null);

    private static bool IsOffset(GridColumn column, int row) => TimeZones.OffsetOf(column.TextAt(row)) is not null;

    private static bool IsNamedAsDayPart(GridColumn column) =>
        TimeHeadings.IsHour(column)
        || TimeHeadings.IsMinute(column)
        || TimeHeadings.IsPeriod(column)
        || column.Key is "TIME";

    private bool LooksLikeTimes(GridColumn column) =>
        column.HasText
        && column.IsMostly(rows, row => !column.IsNumber(row) && Stamps.LooksLikeOne(column.TextAt(row)));

    private bool IsDayPart(GridColumn column)
    {
        if (IsClocks(column))
        {
            return true;
        }

        // Without a date column, numbers are only a count of the steps, and not times of day.
        bool IsInDay(int row) => DayTimes.NumberAt(column, row) is >= 0 and <= HighestDayPart;

        if (Dates.Length == 0 || !column.IsMostly(rows, IsInDay) || !VariesWithinDay(column))
        {
            return false;
        }

        return IsNamedAsDayPart(column) || CountsEvenly(column);
    }

    private bool VariesWithinDay(GridColumn column)
    {
        var date = Dates.FirstOrDefault(date => !HasClock(date)) ?? Dates[0];
        string firstDate = date.TextAt(rows[0]);
        string middleDate = date.TextAt(rows[rows.Length / 2]);
        bool Varies(string day) =>
            rows.Where(row => date.TextAt(row) == day).Select(column.TextAt).Distinct().Skip(1).Any();

        return rows.Length == 1 || Varies(firstDate) || Varies(middleDate);
    }

    /// <summary>Whether the values count up evenly, as periods or minutes do, and restart each day.</summary>
    private bool CountsEvenly(GridColumn column)
    {
        var numbers = rows.Select(row => DayTimes.NumberAt(column, row)).Where(double.IsFinite);
        double[] values = [.. numbers.Distinct().Order()];
        if (values.Length < 2 || values.Length > MinutesInLongestDay || !values.All(double.IsInteger))
        {
            return false;
        }

        double unit = values[1] - values[0];
        bool isEven = values.Zip(values.Skip(1)).All(pair => pair.Second - pair.First == unit);
        bool isOneDay = Dates[0].TextAt(rows[0]) == Dates[0].TextAt(rows[^1]);
        bool startsAgain = values.Length < rows.Length || isOneDay;
        return startsAgain && values[0] <= Math.Max(1, unit) && (isEven || DayTimes.AreClockDigits(values));
    }
}
