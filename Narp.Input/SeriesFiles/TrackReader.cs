using System.Text.RegularExpressions;
using Narp.Core.Model;
using Narp.Input.Text;
using Narp.Input.Time;
using NodaTime;

namespace Narp.Input.SeriesFiles;

/// <summary>Works out the times of one series from all the columns of times in its table.</summary>
internal sealed partial class TrackReader(Grid grid, int[] rows, TimeColumns columns, Findings findings)
{
    /// <param name="values">The column of the series.</param>
    public Track Read(GridColumn values, TimeHints hints)
    {
        if (rows.Length > SizeLimits.Steps)
        {
            throw Findings.Refusal(
                grid.PlaceOf(rows[SizeLimits.Steps], grid.Columns[0]),
                $"this row is past the limit of {SizeLimits.Steps:N0} steps."
            );
        }

        var track =
            columns.Dates.Length > 0 || columns.DayParts.Length > 0
                ? ReadTimes(values, hints)
                : ReadUndated(values, hints);
        return track.IsDated ? InStudyZone(track, hints.StudyZone) : track;
    }

    /// <summary>A year of rows from 1 January at midnight is the same as rows without dates.</summary>
    private static Track WithoutMadeUpYear(Track track)
    {
        bool isOneRunEach = track.Runs.DistinctBy(run => run.Weather).Count() == track.Runs.Length;
        bool startsYear = track.Runs.All(run => run.Start is { DayOfYear: 1, TimeOfDay.Ticks: 0 });
        return isOneRunEach && startsYear
            ? track.With(run => run with { Start = null, Offset = null, Changes = [] })
            : track;
    }

    private static string NameOfOffsets(Track track)
    {
        var offsets = track.Runs.SelectMany(run =>
            run.Changes.Select(change => change.Step).Prepend(0).Select(step => run.Offset!.Value + run.ShiftAt(step))
        );
        return string.Join(" and ", offsets.Distinct().Order().Take(2).Select(TimeZones.NameOf));
    }

    private Track ReadUndated(GridColumn values, TimeHints hints)
    {
        if (grid.Remarks is [int row, ..])
        {
            throw new StudyException([grid.PlaceOf(row, values).Says(values.ComplaintAt(row))]);
        }

        return UndatedRows.Read(grid, rows, columns, hints);
    }

    private Track ReadTimes(GridColumn values, TimeHints hints)
    {
        var reader = new DatedRows(new RowGroups(grid, rows, columns.Weather), columns, values, hints);
        List<Track> tracks =
            columns.Dates.Length == 0 ? [reader.ReadClocks(columns.DayParts[0])] : ReadEach(reader, hints);
        var settled = tracks.ConvertAll(track => Settle(track, hints, tracks));
        var track = TrackChoice.Merge(settled);
        NoteWhatWasDone(track, values);
        return track.KnowsYear ? track : WithoutMadeUpYear(track);
    }

    private List<Track> ReadEach(DatedRows reader, TimeHints hints)
    {
        var dates = ColumnsToRead(hints);

        // Times that many rows share, such as those of publication, cannot be the rows' own.
        var shared = Array.FindAll(dates, date => columns.HasClock(date) && !columns.TellsRowsApart(date));
        shared = shared.Length < dates.Length ? shared : [];
        List<Track> tracks = [.. dates.Except(shared).Select(reader.Read)];
        foreach (var column in shared.Select(date => date.Column).Concat(columns.Unreadable))
        {
            findings.Warn(
                grid.PlaceOfHeading(column),
                $"this column gives no time for each row, so the times are taken from {Findings.Quote(tracks[0].Column.Heading)}."
            );
        }

        // A column with a year says more than one without.
        return tracks.Exists(track => track.KnowsYear) ? tracks.FindAll(track => track.KnowsYear) : tracks;
    }

    private DateColumn[] ColumnsToRead(TimeHints hints)
    {
        if (hints.TimeHeading is { } heading)
        {
            return Array.FindAll(columns.Dates, date => Names.AreSame(date.Column.Heading, heading)) is [var named, ..]
                ? [named]
                : throw Findings.Refusal(
                    grid.Header,
                    $"no column of dates has the heading {Findings.Quote(heading)}. Correct it in sources.csv."
                );
        }

        var byClock = columns.Dates.ToLookup(columns.HasClock);
        if (byClock[true].Any())
        {
            return [.. byClock[true], .. byClock[false].Take(columns.DayParts.Length > 0 ? 1 : 0)];
        }

        // Dates that need a time of day may have it in a form that is not known.
        if (columns.DayParts.Length == 0 && columns.Unreadable is [var times, ..])
        {
            throw Findings.Refusal(grid.PlaceOf(rows[0], times), $"{TimeComplaint.Of(times.TextAt(rows[0]), "13:00")}");
        }

        return columns.Dates;
    }

    /// <summary>Turns ends into starts, and gives the times the zone that is written for them.</summary>
    private Track Settle(Track track, TimeHints hints, List<Track> all)
    {
        var role =
            hints.Role == StampRole.Unknown || (track.Role == StampRole.Start && !columns.Dates.Any(columns.HasClock))
                ? track.Role
                : hints.Role;
        bool areEnds = role == StampRole.End && track.Step < TimeSpan.FromDays(1);
        track = areEnds ? track.AsEnds() : track with { Role = role };
        if (track.KnowsZone || !track.KnowsYear || (hints.OwnZone ?? WrittenZone(track, all)) is not { } zone)
        {
            return track;
        }

        return TrackZones.Attach(track, zone, findings);
    }

    private DateTimeZone? WrittenZone(Track track, List<Track> all)
    {
        var column = track.Column;
        bool isSplit = !columns.Dates.Any(date => date.Column == column && columns.HasClock(date));
        var headings = isSplit ? columns.DayParts.Prepend(column) : [column];
        if (
            headings.Select(part => TimeZones.InHeading(part.Heading)).FirstOrDefault(zone => zone is not null) is
            { } named
        )
        {
            return named;
        }

        bool isSaidAbove = UtcRemark()
            .Matches(grid.Preamble)
            .Any(remark => all.Count == 1 || Names.AreSame(remark.Groups["column"].Value, column.Heading));

        // Beside a column of local times, other stamps that differ are in UTC.
        bool IsLocalRival(Track other) =>
            TimeHeadings.IsLocal(other.Column)
            && (
                other.Runs[0].Start != track.Runs[0].Start
                || other.Runs[^1].End != track.Runs[^1].End
                || other.Runs.Any(run => !run.Changes.IsEmpty)
            );

        bool isBesideLocal =
            !isSplit && track.Role == StampRole.Unknown && !TimeHeadings.IsLocal(column) && all.Exists(IsLocalRival);
        return isSaidAbove || isBesideLocal ? DateTimeZone.Utc : null;
    }

    private void NoteWhatWasDone(Track track, GridColumn values)
    {
        if (track.Role == StampRole.End)
        {
            findings.Assume(track.PlaceOf(0), $"each time is taken as the end of its step.");
        }

        if (track.IsReordered)
        {
            findings.Assume(
                track.PlaceOf(0),
                $"the rows are not in the order of their times, and are sorted. This one is the first."
            );
        }

        foreach (int row in track.Rows.Length < rows.Length ? rows.Except(track.Rows).Take(1) : [])
        {
            findings.Assume(
                grid.PlaceOf(row, values),
                $"this empty cell is skipped, as the hour that the clock skips in spring."
            );
        }

        foreach (int row in grid.Remarks.Take(1))
        {
            findings.Assume(
                grid.PlaceOf(row, track.Column),
                $"this row has no time and no number, and is skipped. Such rows: {grid.Remarks.Length}."
            );
        }
    }

    private Track InStudyZone(Track track, DateTimeZone? zone)
    {
        if (track.KnowsZone)
        {
            track = track with { Zone = track.Zone ?? NameOfOffsets(track) };
            return zone is null || !track.KnowsYear ? track : track.With(run => run.In(zone));
        }

        if (zone is not null && track.KnowsYear)
        {
            return TrackZones.Attach(track, zone, findings) with { IsZoneAssumed = true };
        }

        WarnOfChanges(track);
        return track;
    }

    private void WarnOfChanges(Track track)
    {
        var changes = track.Runs.SelectMany(run =>
            run.Changes.Select(change => change with { Step = run.First + change.Step })
        );
        foreach (var change in changes.DistinctBy(change => change.Shift))
        {
            findings.Warn(
                track.PlaceOf(change.Step),
                $"the clock {TrackZones.Verb(change)}s an hour here, as for daylight saving, and days follow it.",
                $"Give the setting TIME ZONE to have that checked."
            );
        }
    }

    [GeneratedRegex(@"(?<column>\w*) \b(in|are) UTC(?![-+\w])", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex UtcRemark();
}
