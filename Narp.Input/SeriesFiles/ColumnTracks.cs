using Narp.Input.Text;

namespace Narp.Input.SeriesFiles;

/// <summary>Reads each column of dates that gives the rows their times.</summary>
internal sealed class ColumnTracks(Grid grid, int[] rows, TimeColumns columns, Findings findings)
{
    public List<Track> Read(DatedRows reader, TimeHints hints)
    {
        var dates = ColumnsToRead(hints);

        // Times that many rows share, such as those of publication, cannot be the rows' own.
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

        // A column with a year says more than one without.
        return tracks.Exists(track => track.KnowsYear) ? tracks.FindAll(track => track.KnowsYear) : tracks;
    }

    /// <summary>
    /// A date with its hour, beside stamps. Markets number the hours of a clock change in many ways, so where the
    /// stamps give instants, they are used alone if the two do not fit.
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

        // Dates that need a time of day may have it in a form that is not known.
        if (columns.DayParts.Length == 0 && columns.Unreadable is [var times, ..])
        {
            throw Findings.Refusal(grid.PlaceOf(rows[0], times), $"{TimeComplaint.Of(times.TextAt(rows[0]), "13:00")}");
        }

        return columns.Dates;
    }
}
