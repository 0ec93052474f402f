using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>Reads the times that one date column gives, with the columns of the time of day if it needs them.</summary>
/// <param name="values">The column of the series. A row that it leaves empty may be an hour that never was.</param>
internal sealed class DatedRows(RowGroups groups, TimeColumns columns, GridColumn values, TimeHints hints)
{
    // As for a timeline without dates.
    private const int SomeCommonYear = 2001;
    private const int SomeLeapYear = 2000;

    private readonly Grid grid = groups.Grid;
    private readonly int[] rows = groups.Rows;

    /// <summary>Tries each order of day and month, and takes the one that leaves the fewest gaps.</summary>
    public Track Read(DateColumn date)
    {
        var stamps = ReadStamps(date);
        var monthFirst = Try(date, stamps, DateOrder.MonthFirst);
        string[] texts = [.. stamps.Select(stamp => stamp.Date!).Distinct()];
        var best = monthFirst;
        if (texts.Any(text => Dates.Read(text, DateOrder.MonthFirst) != Dates.Read(text, DateOrder.DayFirst)))
        {
            var dayFirst = Try(date, stamps, DateOrder.DayFirst);
            RequireDifference(monthFirst, dayFirst, date);
            best = dayFirst.Beats(monthFirst) ? dayFirst : monthFirst;
        }

        if (best.Track is null || best.Track.Runs.Length > groups.Count)
        {
            var yearFirst = Try(date, stamps, DateOrder.YearFirst);
            best = yearFirst.Beats(best) ? yearFirst : best;
        }

        return best.Track ?? throw best.Refusal!;
    }

    /// <summary>Times of day without dates: a day ends where the clock falls back.</summary>
    public Track ReadClocks(GridColumn column)
    {
        var times = DayTimes.ReadClocks(grid, rows, column);
        var local = new DateTime[rows.Length];
        foreach (int[] group in groups.Indexes)
        {
            var day = new DateTime(SomeCommonYear, 1, 1);
            var previous = TimeSpan.Zero;
            foreach (int index in group)
            {
                var time = times.Clocks[index].Time;
                day = time < previous ? day.AddDays(1) : day;
                local[index] = day + time;
                previous = time;
            }
        }

        return Follow(new RowTimes(local, null), column, times.Role) with
        {
            KnowsYear = false,
        };
    }

    private void RequireDifference(Attempt first, Attempt second, DateColumn date)
    {
        if (first.Track is not null && second.Track?.Runs.Length == first.Track.Runs.Length)
        {
            throw Findings.Refusal(
                grid.PlaceOf(rows[0], date.Column),
                $"{Findings.Quote(date.TextAt(rows[0]))} is ambiguous: the day or the month could come first.",
                $"Write dates as 2030-01-31."
            );
        }
    }

    private StudyException Unreadable(DateColumn date, int index)
    {
        string text = date.Parts.Length == 1 ? date.Column.TextAt(rows[index]) : date.TextAt(rows[index]);
        return Findings.Refusal(grid.PlaceOf(rows[index], date.Column), $"{TimeComplaint.Of(text)}");
    }

    private Stamp[] ReadStamps(DateColumn date)
    {
        var reader = new Stamps();
        var stamps = new Stamp[rows.Length];
        for (int index = 0; index < rows.Length; index++)
        {
            if (reader.Read(date.TextAt(rows[index])) is not { Date: not null } stamp)
            {
                throw Unreadable(date, index);
            }

            stamps[index] = stamp;
        }

        return stamps;
    }

    private Attempt Try(DateColumn date, Stamp[] stamps, DateOrder order)
    {
        var known = stamps
            .Select(stamp => stamp.Date!)
            .Distinct()
            .ToDictionary(text => text, text => Dates.Read(text, order));
        WrittenDate?[] written = [.. stamps.Select(stamp => known[stamp.Date!])];
        bool hasYear = written[0]?.Year is not null;
        int bad = Array.FindIndex(written, day => day is null || day.Value.Year.HasValue != hasYear);
        if (bad >= 0)
        {
            return new Attempt(null, Unreadable(date, bad), IsReadable: false);
        }

        try
        {
            var days = WithYears([.. written.OfType<WrittenDate>()]);
            return new Attempt(Combine(date, stamps, days) with { KnowsYear = hasYear }, null, IsReadable: true);
        }
        catch (StudyException refusal)
        {
            return new Attempt(null, refusal, IsReadable: true);
        }
    }

    /// <summary>Dates without a year get any year that has them all, and the next one after December.</summary>
    private DateTime[] WithYears(WrittenDate[] written)
    {
        var days = new DateTime[written.Length];
        foreach (int[] group in groups.Indexes)
        {
            int leapDay = Array.FindIndex(group, index => written[index] is { Month: 2, Day: 29 });
            bool StartsYear(int place) =>
                place > 0 && written[group[place - 1]].Month == 12 && written[group[place]].Month == 1;

            int year = leapDay < 0 ? SomeCommonYear : SomeLeapYear - Enumerable.Range(0, leapDay).Count(StartsYear);
            foreach (var (place, index) in group.Index())
            {
                var (ownYear, month, day) = written[index];
                year += ownYear is null && StartsYear(place) ? 1 : 0;
                days[index] = new DateTime(Math.Min(ownYear ?? year, DateTime.MaxValue.Year - 1), month, 1).AddDays(
                    day - 1
                );
            }
        }

        return days;
    }

    private Track Combine(DateColumn date, Stamp[] stamps, DateTime[] days)
    {
        var role = stamps[0].IsInterval ? StampRole.Start : TimeHeadings.RoleOf(date.Column);
        var times = new TimesOfDay([.. stamps.Select(stamp => stamp.Clock ?? default)], role);
        if (times.Clocks.All(clock => clock.Time == TimeSpan.Zero) && columns.DayParts.Length > 0)
        {
            times = new DayTimes(grid, rows, days, columns) { Zone = hints.OwnZone ?? hints.StudyZone }.Read();
        }

        DateTime[] local = [.. days.Zip(times.Clocks, (day, clock) => day + clock.Time)];
        bool endsDays = CloseDays(local) || times.Clocks.Any(clock => clock.Time == TimeSpan.FromDays(1));
        role = times.Role == StampRole.Unknown && endsDays ? StampRole.End : times.Role;
        return Follow(new RowTimes(local, OffsetsOf(times.Clocks)), date.Column, role);
    }

    /// <summary>Each day's last row may have its own date and 00:00, which then stands for 24:00.</summary>
    private static bool CloseDays(DateTime[] local)
    {
        bool ClosesDay(int index) =>
            index >= 2
            && local[index - 2].Date == local[index]
            && local[index].AddDays(1) - local[index - 1] == local[index - 1] - local[index - 2];

        int[] midnights =
        [
            .. Enumerable.Range(0, local.Length).Where(index => local[index].TimeOfDay == TimeSpan.Zero),
        ];
        if (midnights.Length == 0 || !midnights.All(ClosesDay))
        {
            return false;
        }

        Array.ForEach(midnights, index => local[index] = local[index].AddDays(1));
        return true;
    }

    /// <summary>Null unless all rows have one. Some files give them only around a clock change.</summary>
    private TimeSpan[]? OffsetsOf(ClockTime[] clocks)
    {
        var offsets = clocks.Select(clock => clock.Offset);
        if (columns.Zone is { } zone && clocks[0].Offset is null)
        {
            var known = rows.Select(zone.TextAt).Distinct().ToDictionary(text => text, TimeZones.OffsetOf);
            offsets = rows.Select(row => known[zone.TextAt(row)]);
        }

        TimeSpan[] given = [.. offsets.OfType<TimeSpan>()];
        return given.Length == clocks.Length ? given : null;
    }

    private Track Follow(RowTimes times, GridColumn column, StampRole role)
    {
        int[][] kept = [.. groups.Indexes.Select(group => Array.FindAll(group, index => !IsSkippedHour(times, index)))];
        var step = hints.IsStepGiven ? hints.UsualStep : RunFinder.StepOf(times, kept) ?? hints.UsualStep;
        List<int> ordered = [];
        List<Run> runs = [];
        foreach (var (group, indexes) in kept.Index())
        {
            var order = new RunFinder(times, step).Order(indexes);
            if (order.Fault is int fault)
            {
                throw Overlap(times, order.Rows[fault - 1], order.Rows[fault], column, step);
            }

            runs.AddRange(
                order.Runs.Select(run => run with { First = run.First + ordered.Count, Weather = groups.NameOf(group) })
            );
            ordered.AddRange(order.Rows.Select(index => rows[index]));
        }

        return new Track(grid, [.. ordered], [.. runs], column) { Role = role };
    }

    // Some downloads keep an empty row for the hour that the clock skips in spring.
    private bool IsSkippedHour(RowTimes times, int index) =>
        times.Offsets is null && index > 0 && !values.IsNumber(rows[index]) && KnownChanges.Skips(times.Local[index]);

    private StudyException Overlap(RowTimes times, int earlier, int later, GridColumn column, TimeSpan step)
    {
        var place = grid.PlaceOf(rows[later], column);
        var other = grid.PlaceOf(rows[earlier], column);
        string where =
            other.File == place.File ? Invariant($"line {other.Line}") : Invariant($"{other.Label}, line {other.Line}");
        string time = Stamps.Show(times.Local[later]);
        if (times.MomentOf(earlier) == times.MomentOf(later))
        {
            return Findings.Refusal(
                place,
                $"the time {time} is given twice: here and in {where}. Give one row for each step, with its time of day."
            );
        }

        return Findings.Refusal(
            place,
            $"the time {time} is not one step of {Spans.Show(step)} after {Stamps.Show(times.Local[earlier])} in {where}.",
            $"Give one row for each step, and all steps one length."
        );
    }

    /// <summary>What one order of day and month makes of the times: a track, or else a refusal.</summary>
    private sealed record Attempt(Track? Track, StudyException? Refusal, bool IsReadable)
    {
        public bool Beats(Attempt other)
        {
            if (Track is not null)
            {
                return other.Track is null || Track.Runs.Length < other.Track.Runs.Length;
            }

            if (other.Track is not null || IsReadable != other.IsReadable)
            {
                return other.Track is null && IsReadable;
            }

            return Refusal!.Problems[0].Line > other.Refusal!.Problems[0].Line;
        }
    }
}
