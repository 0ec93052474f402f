using Narp.Input.Text;

namespace Narp.Input.SeriesFiles;

/// <summary>Reads a <see cref="Track"/> from each column of dates that gives the rows' times.</summary>
internal sealed class ColumnTracks(Grid grid, int[] rows, TimeColumns columns, Findings findings)
{
    public List<Track> Read(DatedRows reader, TimeHints hints)
    {
        var dates = ColumnsToRead(hints);

        // A time that many rows share, such as a publication time, is not the time of a row's step.
        var shared = Array.FindAll(dates, date => columns.HasClock(date) && !columns.TellsRowsApart(date));
        shared = shared.Length < dates.Length ? shared : [];
        var own = dates
            .Except(shared)
            .ToLookup(date => columns.HasClock(date) || !dates.Except(shared).Any(columns.HasClock));
        List<Track> tracks = [.. own[true].Select(reader.Read)];
        tracks.AddRange(own[false].Select(date => ReadBeside(tracks, reader, date)).OfType<Track>().ToList());
        foreach (var column in shared.Select(date => date.Column).Concat(columns.Unreadable))
        {
            findings.Warn(
                grid.PlaceOfHeading(column),
                $"this column gives no time for each row,",
                $"so the times are taken from {Findings.Quote(tracks[0].Column.Heading)}."
            );
        }

        // Columns whose dates have a year are preferred.
        return tracks.Exists(track => track.KnowsYear) ? tracks.FindAll(track => track.KnowsYear) : tracks;
    }

    /// <summary>
    /// Reads a date column and its hour column, in a table that also has full timestamps. Markets number the hours of a
    /// clock change in many ways, so if the two disagree, timestamps with a known zone are used alone.
    /// </summary>
    private Track? ReadBeside(List<Track> stamped, DatedRows reader, DateColumn date)
    {
        if (!stamped.Exists(track => track.KnowsZone))
        {
            return reader.Read(date);
        }

        var hours = new Findings().Try(() => reader.Read(date));
        if (hours is not null && TrackChoice.AreAlike(hours, stamped[0]))
        {
            return hours;
        }

        findings.Warn(
            grid.PlaceOfHeading(date.Column),
            $"these dates and their hours do not step as {Findings.Quote(stamped[0].Column.Heading)} does,",
            $"which is used alone."
        );
        return null;
    }

    private DateColumn[] ColumnsToRead(TimeHints hints)
    {
        if (hints.TimeHeading is { } heading)
        {
            var named = Array.Find(columns.Dates, date => Names.AreSame(date.Column.Heading, heading));
            if (named is null)
            {
                throw Findings.Refusal(
                    grid.Header,
                    $"no column of dates has the heading {Findings.Quote(heading)}. Correct it in sources.csv."
                );
            }

            return [named];
        }

        var byClock = columns.Dates.ToLookup(columns.HasClock);
        if (byClock[true].Any())
        {
            return [.. byClock[true], .. byClock[false].Take(columns.DayParts.Length > 0 ? 1 : 0)];
        }

        // The dates have no time of day, so the unreadable column probably holds it in an unknown format.
        if (columns.DayParts.Length == 0 && columns.Unreadable is [var times, ..])
        {
            throw Findings.Refusal(grid.PlaceOf(rows[0], times), $"{TimeComplaint.Of(times.TextAt(rows[0]), "13:00")}");
        }

        return columns.Dates;
    }
}
