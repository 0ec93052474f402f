using Narp.Core.Model;
using Narp.Input.Text;
using Narp.Input.Time;
using NodaTime;

namespace Narp.Input.SeriesFiles;

/// <summary>Works out the times of one series from all the columns of times in its table.</summary>
internal sealed class TrackReader(Grid grid, int[] rows, TimeColumns columns, Findings findings)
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
            columns.Dates.Length == 0
                ? [reader.ReadClocks(columns.DayParts[0])]
                : new ColumnTracks(grid, rows, columns, findings).Read(reader, hints);
        var settled = tracks.ConvertAll(track => Settle(track, hints, tracks));
        var track = TrackChoice.Merge(settled);
        NoteWhatWasDone(track, values);
        WrittenZones.WarnOfRemark(track, findings);
        return track.KnowsYear ? track : MadeUpDates.WithoutYear(track);
    }

    /// <summary>Converts end times to starts, and attaches the zone that the file or sources.csv gives.</summary>
    private Track Settle(Track track, TimeHints hints, List<Track> all)
    {
        // Periods that count from 1 have been turned into starts already.
        bool arePeriods = track.Role == StampRole.Start && !columns.Dates.Any(columns.HasClock);
        var role = hints.Role == StampRole.Unknown || arePeriods ? track.Role : hints.Role;
        bool areEnds = role == StampRole.End && track.Step < TimeSpan.FromDays(1);
        var starts = areEnds ? track.AsEnds() : track with { Role = role };
        if (starts.KnowsZone || !starts.KnowsYear)
        {
            return starts;
        }

        var zone = hints.OwnZone ?? new WrittenZones(columns, all, findings).Of(starts, hints.StudyZone);
        return zone is null ? starts : TrackZones.Attach(starts, zone, findings);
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

        if (track.Rows.Length < rows.Length)
        {
            int row = rows.Except(track.Rows).First();
            findings.Assume(
                grid.PlaceOf(row, values),
                $"this empty cell is skipped, as the hour that the clock skips in spring."
            );
        }

        if (grid.Remarks is [int remark, ..])
        {
            findings.Assume(
                grid.PlaceOf(remark, track.Column),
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
}
