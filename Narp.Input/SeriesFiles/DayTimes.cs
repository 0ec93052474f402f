using Narp.Input.Text;
using Narp.Input.Time;
using NodaTime;

namespace Narp.Input.SeriesFiles;

/// <summary>The time within the day of each row.</summary>
internal sealed record TimesOfDay(ClockTime[] Clocks, StampRole Role);

/// <summary>Reads the time within the day from columns of clock times, hours, minutes or periods.</summary>
/// <param name="dates">The date of each row.</param>
internal sealed class DayTimes(Grid grid, int[] rows, DateTime[] dates, TimeColumns columns)
{
    private const int LongestDayHours = 25;

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    /// <summary>The local time at which most zones change their clocks.</summary>
    private static readonly TimeSpan UsualChange = TimeSpan.FromHours(2);

    private static readonly int[] UsualPeriodCounts = [24, 48, 96, 144, 288, 1440];

    /// <summary>The zone of the times, if known. It gives the clock change's time on a 23 or 25-hour day.</summary>
    public DateTimeZone? Zone { get; init; }

    /// <summary>The cell's number, or the number in a label such as HE07. NaN if there is neither.</summary>
    public static double NumberAt(GridColumn column, int row) =>
        column.IsNumber(row) ? column.Values[row] : Clocks.NumberOf(column.TextAt(row)) ?? double.NaN;

    /// <summary>Whether the numbers are in HHMM form: 0, 30, 100, 130 for 00:00, 00:30, 01:00, 01:30.</summary>
    public static bool AreClockDigits(double[] numbers) =>
        numbers.Max() >= 100 && numbers.All(number => number % 5 == 0 && number % 100 < TimeSpan.MinutesPerHour);

    public static TimesOfDay ReadClocks(Grid grid, int[] rows, GridColumn column)
    {
        var stamps = new Stamps();
        Stamp[] read = [.. rows.Select(row => stamps.Read(column.TextAt(row)) ?? default)];
        int bad = Array.FindIndex(read, stamp => stamp.Clock is null || stamp.Date is not null);
        if (bad >= 0)
        {
            throw Unreadable(grid, rows[bad], column);
        }

        var role = read[0].IsInterval ? StampRole.Start : TimeHeadings.RoleOf(column);
        return new TimesOfDay([.. read.Select(stamp => stamp.Clock!.Value)], role);
    }

    public TimesOfDay Read()
    {
        if (Array.Find(columns.DayParts, TellsRowsApart) is { } alone)
        {
            return columns.IsClocks(alone) ? ReadClocks(grid, rows, alone) : ReadNumbers(alone);
        }

        // No single column gives the time: one holds the hour, and another may hold the minute or period within it.
        var hours = Array.Find(columns.DayParts, TimeHeadings.IsHour) ?? columns.DayParts[0];
        var parts = Array.Find(columns.DayParts, column => column != hours && !columns.IsClocks(column));
        if (parts is null)
        {
            return columns.IsClocks(hours) ? ReadClocks(grid, rows, hours) : ReadNumbers(hours);
        }

        return ReadHoursAndParts(hours, parts);
    }

    private static StudyException Unreadable(Grid grid, int row, GridColumn column) =>
        Findings.Refusal(grid.PlaceOf(row, column), $"{TimeComplaint.Of(column.TextAt(row), "13:00")}");

    private static long CommonUnit(double[] numbers) =>
        numbers
            .Distinct()
            .Aggregate(0L, (unit, number) =>
                (long)System.Numerics.BigInteger.GreatestCommonDivisor(unit, (long)number)
            );

    private static TimesOfDay Stamped(IEnumerable<TimeSpan> times, StampRole role) =>
        new([.. times.Select(time => new ClockTime(time))], role);

    private bool TellsRowsApart(GridColumn column) =>
        rows.Select((row, index) => (dates[index], columns.Weather?.TextAt(row), column.TextAt(row))).Distinct().Count()
        >= TimeColumns.DistinctShare * rows.Length;

    private double[] NumbersOf(GridColumn column)
    {
        if (columns.IsClocks(column))
        {
            return [.. ReadClocks(grid, rows, column).Clocks.Select(clock => clock.Time.TotalHours)];
        }

        double[] numbers = [.. rows.Select(row => NumberAt(column, row))];
        int bad = Array.FindIndex(numbers, number => number is not (>= 0 and <= TimeColumns.HighestDayPart));
        if (bad >= 0)
        {
            throw Unreadable(grid, rows[bad], column);
        }

        return numbers;
    }

    private TimesOfDay ReadNumbers(GridColumn column)
    {
        double[] numbers = NumbersOf(column);
        var role = TimeHeadings.RoleOf(column);
        if (numbers.All(double.IsInteger) && CommonUnit(numbers) <= 1)
        {
            return ReadPeriods(column, numbers, PeriodLength(numbers));
        }

        if (numbers.Max() <= TimeSpan.HoursPerDay)
        {
            return Stamped(
                numbers.Select(hours => TimeSpan.FromMinutes(Math.Round(hours * TimeSpan.MinutesPerHour))),
                role
            );
        }

        if (AreClockDigits(numbers))
        {
            return Stamped(numbers.Select(digits => new TimeSpan((int)digits / 100, (int)digits % 100, 0)), role);
        }

        return Stamped(numbers.Select(TimeSpan.FromMinutes), role);
    }

    private TimesOfDay ReadHoursAndParts(GridColumn hours, GridColumn parts)
    {
        var starts = ReadPeriods(hours, NumbersOf(hours), Hour).Clocks;
        double[] numbers = NumbersOf(parts);
        if (TimeHeadings.IsMinute(parts) || CommonUnit(numbers) > 1)
        {
            var times = starts.Zip(numbers, (start, minutes) => start.Time + TimeSpan.FromMinutes(minutes));
            return Stamped(times, numbers.Max() == TimeSpan.MinutesPerHour ? StampRole.End : StampRole.Unknown);
        }

        double first = Math.Min(1, numbers.Min());
        var length = Hour / (numbers.Max() + 1 - first);
        return Stamped(starts.Zip(numbers, (start, part) => start.Time + (length * (part - first))), StampRole.Start);
    }

    /// <summary>A day divided by the count of periods that most days have.</summary>
    private TimeSpan PeriodLength(double[] numbers)
    {
        int first = numbers.Contains(0) ? 0 : 1;
        var highest = numbers
            .Index()
            .GroupBy(entry => dates[entry.Index], entry => entry.Item)
            .Select(day => day.Max())
            .ToList();
        int count =
            (int)highest.CountBy(number => number).OrderBy(entry => entry.Value).ThenBy(entry => entry.Key).Last().Key
            + 1
            - first;
        bool isWholeDay = highest.Count > 1 && count > 0 && TimeSpan.MinutesPerDay % count == 0;
        if (isWholeDay && (count > LongestDayHours || !columns.DayParts.Any(TimeHeadings.IsHour)))
        {
            return Day / count;
        }

        bool Holds(int usual) => count <= usual * LongestDayHours / TimeSpan.HoursPerDay;

        return Day / UsualPeriodCounts.FirstOrDefault(Holds, UsualPeriodCounts[^1]);
    }

    /// <summary>Hours and periods count from 0 if any is 0, and otherwise from 1.</summary>
    private TimesOfDay ReadPeriods(GridColumn column, double[] numbers, TimeSpan length)
    {
        var role = TimeHeadings.RoleOf(column);
        bool isPartOfDay = length == Hour && TimeHeadings.IsHour(column) && numbers.Max() < TimeSpan.HoursPerDay;
        bool areStarts = isPartOfDay && role != StampRole.End && (role == StampRole.Start || numbers.Min() > 1);
        int first = areStarts || numbers.Contains(0) ? 0 : 1;
        TimeSpan[] times = [.. numbers.Select(number => length * (number - first))];
        foreach (var day in Enumerable.Range(0, times.Length).GroupBy(index => dates[index]))
        {
            FollowClock(day.Key, [.. day], times, length);
        }

        int past = Array.FindIndex(times, time => time > Day || (time == Day && first == 1));
        if (past >= 0)
        {
            throw Findings.Refusal(
                grid.PlaceOf(rows[past], column),
                $"{Findings.Quote(column.TextAt(rows[past]))} lies past the end of its day,",
                $"whose steps last {Spans.Show(length)}.",
                $"Correct it, or give times such as 2030-01-31 13:00."
            );
        }

        // Periods that count from 1 are now start times. With a count from 0, hour 0 could also end the previous day.
        return Stamped(times, first == 1 ? StampRole.Start : StampRole.Unknown);
    }

    /// <summary>On a 23 or 25-hour day with consecutive periods, shifts those after the clock change.</summary>
    private void FollowClock(DateTime date, int[] indexes, TimeSpan[] times, TimeSpan length)
    {
        var end = indexes.Max(index => times[index]) + length;
        var shift = Day - end;
        bool isCountedOn = indexes.Select(index => times[index]).Distinct().Count() * length == end;
        if (shift.Duration() != Hour || !isCountedOn || ChangeTime(date, shift) is not { } change)
        {
            return;
        }

        foreach (int index in indexes.Where(index => times[index] >= change))
        {
            times[index] += shift;
        }
    }

    private TimeSpan? ChangeTime(DateTime date, TimeSpan shift)
    {
        if (Zone is null)
        {
            return KnownChanges.Exists(date + UsualChange, shift) ? UsualChange : null;
        }

        var period = Zone.AtStartOfDay(LocalDate.FromDateTime(date)).GetZoneInterval();
        bool endsToday = period.HasEnd && period.IsoLocalEnd.Date == LocalDate.FromDateTime(date);
        return endsToday ? period.IsoLocalEnd.ToDateTimeUnspecified().TimeOfDay : null;
    }
}
