using System.Text.RegularExpressions;
using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>A column of dates, with or without times of day, or several columns that give a date together.</summary>
/// <param name="TextAt">The text of a row's date.</param>
internal sealed partial record DateColumn(GridColumn[] Parts, Func<int, string> TextAt)
{
    /// <summary>The least share of equal intervals for a column of numbers to count as times.</summary>
    private const double EvenShare = 0.75;

    private const int FirstYear = 1900;
    private const int LastYear = 2200;
    private const int LongestMonth = 31;

    public GridColumn Column => Parts[0];

    /// <summary>Null unless the column's cells are mostly dates.</summary>
    public static DateColumn? Of(GridColumn column, int[] rows, Stamps stamps)
    {
        if (column.IsMostlyNumbers(rows))
        {
            return OfNumbers(column, rows, stamps);
        }

        Func<int, string> textAt = HasTightIntervals(column, rows) ? row => Spaced(column.TextAt(row)) : column.TextAt;
        bool isDate = column.IsMostly(rows, row => stamps.Read(textAt(row)) is { } stamp && ShowsDate(stamp, column));
        return isDate ? new DateColumn([column], textAt) : null;
    }

    /// <summary>The date that columns of the year, the month and the day give, or null.</summary>
    public static DateColumn? OfParts(GridColumn[] columns, int[] rows) =>
        ByHeadings(columns, rows) ?? ByContent(columns, rows);

    // Under an unknown heading, a text as short as 1/2 is more likely not a date.
    private static bool ShowsDate(Stamp stamp, GridColumn column)
    {
        if (stamp.Date is null || stamp.Clock is not null || TimeHeadings.IsKnown(column.Heading))
        {
            return stamp.Date is not null;
        }

        var readings = Enum.GetValues<DateOrder>().Select(order => Dates.Read(stamp.Date, order));
        return stamp.Date.Length > "1/2".Length || readings.Any(date => date?.Year is not null);
    }

    /// <summary>Whether -01:00 in 00:00-01:00 is an end time. Unlike a UTC offset, it changes each row.</summary>
    private static bool HasTightIntervals(GridColumn column, int[] rows)
    {
        string[] ends = [.. rows.Take(3).Select(row => TightInterval().Match(column.TextAt(row)).Groups["end"].Value)];
        return ends.Length > 2 && ends.All(end => end.Length > 0) && ends.Distinct().Count() == ends.Length;
    }

    private static string Spaced(string text) => TightInterval().Replace(text, " - ${end}");

    private static DateColumn? OfNumbers(GridColumn column, int[] rows, Stamps stamps)
    {
        foreach (var form in NumericTimes.Forms)
        {
            string TextAt(int row) => form(column.Values[row]) ?? "? " + column.TextAt(row);

            bool Fits(int row) => form(column.Values[row]) is { } text && stamps.Read(text) is not null;

            if (column.IsMostly(rows, Fits) && (TimeHeadings.IsKnown(column.Heading) || StepsEvenly(rows, TextAt)))
            {
                return new DateColumn([column], TextAt);
            }
        }

        return null;
    }

    /// <summary>A load of 40,000 MW is also a valid spreadsheet date, but a load does not rise evenly.</summary>
    private static bool StepsEvenly(int[] rows, Func<int, string> textAt)
    {
        var stamps = new Stamps();
        string[] texts = [.. rows.Select(textAt).Distinct().Order(StringComparer.Ordinal).Take(GridColumn.SampleSize)];
        DateTimeOffset[] times =
        [
            .. texts.Select(text => stamps.ReadInstant(text, DateOrder.MonthFirst)).OfType<DateTimeOffset>(),
        ];
        if (times.Length < 2)
        {
            return texts[0].Length == "20300131".Length;
        }

        var distances = times.Zip(times.Skip(1), (earlier, later) => later - earlier).CountBy(distance => distance);
        var (commonest, count) = distances.MaxBy(entry => entry.Value);
        return count >= EvenShare * (times.Length - 1)
            && commonest <= TimeSpan.FromDays(1)
            && MovesOneWay(rows, textAt);
    }

    /// <summary>Loads in whole MW may be evenly spaced once sorted, but unlike dates they rise and fall.</summary>
    private static bool MovesOneWay(int[] rows, Func<int, string> textAt)
    {
        string[] texts = [.. rows.Select(textAt)];
        bool couldBeLoad = texts.All(text => text.EndsWith(" 00:00", StringComparison.Ordinal));
        var moves = texts.Zip(texts.Skip(1), string.CompareOrdinal).Select(Math.Sign).Where(move => move != 0).ToList();
        return !couldBeLoad || Math.Abs(moves.Sum()) >= EvenShare * moves.Count;
    }

    private static DateColumn? ByHeadings(GridColumn[] columns, int[] rows)
    {
        var year = Array.Find(columns, column => TimeHeadings.IsYear(column) && IsYears(column, rows, isNamed: true));
        var month = Array.Find(columns, column => TimeHeadings.IsMonth(column) && IsMonths(column, rows));
        var day = Array.Find(columns, column => TimeHeadings.IsDay(column) && column.IsMostlyNumbers(rows));
        if (month is not null && day is not null)
        {
            // With the month in words, the order of the parts is never in doubt.
            return new DateColumn([.. new[] { year, month, day }.OfType<GridColumn>()], row =>
                $"{day.TextAt(row)} {MonthName(month, row)} {year?.TextAt(row)}".TrimEnd()
            );
        }

        var dayOfYear = Array.Find(columns, TimeHeadings.IsDayOfYear) ?? day;
        if (year is null || dayOfYear is null || !IsYears(year, rows, isNamed: false))
        {
            return null;
        }

        return new DateColumn([year, dayOfYear], row => DayOfYear(year.Values[row], dayOfYear.Values[row]));
    }

    /// <summary>Finds three adjacent columns of date parts, with the year first or last.</summary>
    private static DateColumn? ByContent(GridColumn[] columns, int[] rows)
    {
        bool IsPart(GridColumn column) => IsMonths(column, rows) || IsWhole(column, rows, 1, LongestMonth);

        for (int first = 0; first + 3 <= columns.Length; first++)
        {
            var parts = columns[first..(first + 3)];
            bool hasYear = IsYears(parts[0], rows, isNamed: false) && IsMonths(parts[1], rows) && IsPart(parts[2]);
            if (hasYear || (IsYears(parts[2], rows, isNamed: false) && IsPart(parts[0]) && IsPart(parts[1])))
            {
                return new DateColumn(parts, row => string.Join('-', parts.Select(part => part.TextAt(row))));
            }
        }

        return null;
    }

    private static bool IsWhole(GridColumn column, int[] rows, int lowest, int highest) =>
        column.IsMostly(rows, row =>
            column.Values[row] is var value && double.IsInteger(value) && value >= lowest && value <= highest
        );

    /// <param name="isNamed">Whether the heading says year, in which case two digits are allowed too.</param>
    private static bool IsYears(GridColumn column, int[] rows, bool isNamed) =>
        isNamed
            ? column.IsMostly(rows, row => column.TextAt(row).Length is 2 or 4 && column.IsNumber(row))
            : IsWhole(column, rows, FirstYear, LastYear);

    private static bool IsMonths(GridColumn column, int[] rows) =>
        IsWhole(column, rows, 1, 12)
        || column.IsMostly(rows, row => Dates.MonthOf(column.TextAt(row).TrimEnd('.')) is not null);

    private static string MonthName(GridColumn month, int row) =>
        month.Values[row] is >= 1 and <= 12 && double.IsInteger(month.Values[row])
            ? CultureInfo.InvariantCulture.DateTimeFormat.GetAbbreviatedMonthName((int)month.Values[row])
            : month.TextAt(row);

    private static string DayOfYear(double year, double day)
    {
        bool isYear = year is >= FirstYear and <= LastYear;
        if (!isYear || !(day >= 1 && day <= new DateTime((int)year, 12, LongestMonth).DayOfYear))
        {
            return Invariant($"day {day} of {year}");
        }

        return Stamps.Show(new DateTime((int)year, 1, 1).AddDays(day - 1));
    }

    [GeneratedRegex("(?<=[0-9]:[0-9]{2})-(?<end>[0-9]{1,2}:[0-9]{2})$")]
    private static partial Regex TightInterval();
}
