using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>Reads the rows' times from one date column, plus any columns for the time of day.</summary>
/// <param name="values">The column that holds the series' values.</param>
internal sealed class DatedRows(RowGroups groups, TimeColumns columns, GridColumn values, TimeHints hints)
{
    private readonly Grid grid = groups.Grid;
    private readonly int[] rows = groups.Rows;
    private readonly TrackBuilder builder = new(groups, values, hints);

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

        if (best.Track is null)
        {
            throw best.Refusal!;
        }

        return best.Track;
    }

    /// <summary>Reads times of day without dates. A new day starts where the time decreases.</summary>
    public Track ReadClocks(GridColumn column)
    {
        var times = DayTimes.ReadClocks(grid, rows, column);
        var local = MadeUpDates.ForClocks(times.Clocks, groups);
        return builder.Build(new RowTimes(local, null), column, times.Role) with { KnowsYear = false };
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
            var days = MadeUpDates.WithYears([.. written.OfType<WrittenDate>()], groups);
            return new Attempt(Combine(date, stamps, days) with { KnowsYear = hasYear }, null, IsReadable: true);
        }
        catch (StudyException refusal)
        {
            return new Attempt(null, refusal, IsReadable: true);
        }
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
        bool endsDays = MoveMidnightsToDayEnd(local) || times.Clocks.Any(clock => clock.Time == TimeSpan.FromDays(1));
        role = times.Role == StampRole.Unknown && endsDays ? StampRole.End : times.Role;
        return builder.Build(new RowTimes(local, OffsetsOf(times.Clocks)), date.Column, role);
    }

    /// <summary>
    /// Some files give each day's last row that day's date and the time 00:00, meaning 24:00. If every midnight row is
    /// like that, moves them to the next day and returns true.
    /// </summary>
    private static bool MoveMidnightsToDayEnd(DateTime[] local)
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

    /// <summary>Null unless every row has a UTC offset. Some files give them only near a clock change.</summary>
    private TimeSpan[]? OffsetsOf(ClockTime[] clocks)
    {
        var zones = clocks.Select(clock => clock.Zone ?? "");
        if (columns.Zone is { } column && clocks[0].Zone is null)
        {
            zones = rows.Select(column.TextAt);
        }

        var known = zones
            .Distinct()
            .ToDictionary(zone => zone, zone => TimeZones.OffsetOf(zone, hints.OwnZone ?? hints.StudyZone));
        var offsets = zones.Select(zone => known[zone]);
        TimeSpan[] given = [.. offsets.OfType<TimeSpan>()];
        return given.Length == clocks.Length ? given : null;
    }

    /// <summary>The result of reading the dates in one <see cref="DateOrder"/>: a track or a refusal.</summary>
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
