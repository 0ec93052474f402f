using Narp.Input.Text;
using Narp.Input.Time;

namespace Narp.Input.SeriesFiles;

/// <summary>Merges the tracks from several columns of times, or refuses them if they disagree.</summary>
/// <remarks>They may be starts and ends, or the same instants in UTC and in local time.</remarks>
internal static class TrackChoice
{
    private const int OffsetMinutes = 15;

    /// <param name="tracks">End times that are marked as such must have been converted to starts.</param>
    public static Track Merge(List<Track> tracks)
    {
        var first = tracks[0];
        if (tracks.Find(track => !AreAlike(track, first)) is { } other)
        {
            throw Disagreement(first, other);
        }

        if (AreEnds(tracks))
        {
            tracks = tracks.ConvertAll(track => track.Role == StampRole.Unknown ? track.AsEnds() : track);
        }

        var local = OneOf(tracks.FindAll(track => !track.KnowsZone));
        var zoned = OneOf(tracks.FindAll(track => track.KnowsZone));
        if (zoned is null || local is null || !zoned.IsUtc)
        {
            return zoned ?? local!;
        }

        return WithOffsets(local, zoned);
    }

    public static bool AreAlike(Track track, Track other) =>
        track.Step == other.Step
        && track.Rows.SequenceEqual(other.Rows)
        && track.Runs.Select(run => run.Count).SequenceEqual(other.Runs.Select(run => run.Count));

    private static DateTime StartOf(Track track) =>
        track.KnowsZone ? track.Runs[0].UtcStart : track.Runs[0].Start!.Value;

    /// <summary>Whether the timestamps that are not marked as starts or ends should be taken as ends.</summary>
    private static bool AreEnds(List<Track> tracks)
    {
        var byRole = tracks.ToLookup(track => track.Role == StampRole.Unknown);
        bool IsStepAfter(Track open, Track known) =>
            open.KnowsZone == known.KnowsZone && StartOf(open) - StartOf(known) == open.Step;

        // If a column in another zone holds ends, timestamps that do not start at midnight are ends too.
        bool IsEndToo(Track open, Track known) =>
            open.KnowsZone != known.KnowsZone
            && known.Role == StampRole.End
            && open.Runs[0].Start!.Value.TimeOfDay != TimeSpan.Zero;

        if (byRole[false].Any())
        {
            return byRole[true]
                .Any(open => byRole[false].Any(known => IsStepAfter(open, known) || IsEndToo(open, known)));
        }

        return tracks.TrueForAll(FillsWholeDaysAsEnds);
    }

    /// <summary>Whether the first timestamp is one step after midnight, and the last is at midnight.</summary>
    private static bool FillsWholeDaysAsEnds(Track track)
    {
        var last = track.Runs[^1];
        bool isWholeDays = last.TimeAt(last.Count - 1).TimeOfDay == TimeSpan.Zero;
        return isWholeDays && track.Runs[0].Start!.Value.TimeOfDay == track.Step;
    }

    /// <param name="tracks">All with a zone, or all without.</param>
    private static Track? OneOf(List<Track> tracks)
    {
        var known = tracks.FindAll(track => track.Role != StampRole.Unknown);
        Track[] rivals = [.. (known.Count > 0 ? known : tracks).OrderBy(StartOf).ThenBy(track => track.IsUtc)];
        if (rivals.Length == 0)
        {
            return null;
        }

        // Two unmarked columns may be one step apart: the later one then holds the ends.
        var distance = StartOf(rivals[^1]) - StartOf(rivals[0]);
        if (distance != TimeSpan.Zero && (known.Count > 0 || distance != rivals[0].Step))
        {
            throw Disagreement(rivals[0], rivals[^1]);
        }

        return rivals[0];
    }

    private static Track WithOffsets(Track local, Track utc)
    {
        Run[] runs =
        [
            .. local.Runs.Zip(utc.Runs, (own, instant) => own with { Offset = own.Start - instant.UtcStart }),
        ];
        var offset = runs[0].Offset!.Value;
        if (Math.Abs(offset.TotalHours) > TimeZones.LargestOffsetHours || offset.TotalMinutes % OffsetMinutes != 0)
        {
            throw Disagreement(utc, local);
        }

        return local with
        {
            Runs = runs,
            Zone = null,
        };
    }

    private static StudyException Disagreement(Track first, Track second) =>
        Findings.Refusal(
            second.PlaceOf(0),
            $"this column and {Findings.Quote(first.Column.Heading)} give different times.",
            $"Remove one, put UTC in the heading of one that is in UTC,",
            $"or name the right one under TIME in sources.csv."
        );
}
