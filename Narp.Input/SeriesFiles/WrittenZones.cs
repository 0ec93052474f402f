using System.Text.RegularExpressions;
using Narp.Input.Text;
using Narp.Input.Time;
using NodaTime;

namespace Narp.Input.SeriesFiles;

/// <summary>Finds a time column's zone from its heading, the lines above the header, or other columns.</summary>
/// <param name="all">The tracks of all the table's columns of times.</param>
internal sealed partial class WrittenZones(TimeColumns columns, List<Track> all, Findings findings)
{
    /// <summary>Warns if the lines above the header mention a time zone that was not understood.</summary>
    public static void WarnOfRemark(Track track, Findings findings)
    {
        if (!track.KnowsZone && ZoneRemark().Match(track.Grid.Preamble) is { Success: true } remark)
        {
            findings.WarnSeriously(
                track.PlaceOf(0),
                $"the lines above the header say {Findings.Quote(remark.Value)}, but these times are taken as the",
                $"study's local times. If they are not, give their ZONE in sources.csv."
            );
        }
    }

    /// <summary>Null if the table gives no zone for this track.</summary>
    public DateTimeZone? Of(Track track, DateTimeZone? studyZone)
    {
        var column = track.Column;
        bool isSplit = !columns.Dates.Any(date => date.Column == column && columns.HasClock(date));
        bool hasChanges = track.Runs.Any(run => !run.Changes.IsEmpty);
        var parts = isSplit ? columns.DayParts.Prepend(column) : [column];
        var named = parts.Select(part => HeadingZones.Find(part.Heading, hasChanges, studyZone));
        if (named.OfType<DateTimeZone>().FirstOrDefault() is { } zone)
        {
            return zone;
        }

        if (IsUtcByRemark(track))
        {
            findings.Assume(track.PlaceOf(0), $"these times are taken as UTC, as a line above the header says.");
            return DateTimeZone.Utc;
        }

        return !isSplit && IsBesideLocalTimes(track) ? DateTimeZone.Utc : null;
    }

    private static bool Differ(Track track, Track local) =>
        local.Runs[0].Start != track.Runs[0].Start || local.Runs.Any(run => !run.Changes.IsEmpty);

    /// <summary>Whether a line above the header says UTC, for this column or for the only time column.</summary>
    private bool IsUtcByRemark(Track track)
    {
        string preamble = track.Grid.Preamble;
        var subjects = ColumnInUtc().Matches(preamble).Select(remark => remark.Groups["column"].Value);
        bool isNamed =
            track.Column.Heading.Length > 0 && subjects.Any(subject => Names.AreSame(subject, track.Column.Heading));
        return isNamed || (all.Count == 1 && TimesInUtc().IsMatch(preamble));
    }

    /// <summary>Timestamps that differ from those of a column headed as local time are taken as UTC.</summary>
    private bool IsBesideLocalTimes(Track track) =>
        track.Role == StampRole.Unknown
        && !TimeHeadings.IsLocal(track.Column)
        && all.Exists(other => TimeHeadings.IsLocal(other.Column) && Differ(track, other));

    [GeneratedRegex(@"[:,] ?(?<column>\w+) in UTC(?![-+\w])", RegexOptions.IgnoreCase)]
    private static partial Regex ColumnInUtc();

    [GeneratedRegex(
        @"^\W*(all )?((times|timestamps)( are)?( in)?|dates \(.*\): [0-9/]+ through [0-9/]+ in) UTC[\s.,]*$",
        RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.ExplicitCapture
    )]
    private static partial Regex TimesInUtc();

    [GeneratedRegex(@"\b(UTC|GMT|LST)\b|time ?zone|PVGIS", RegexOptions.IgnoreCase)]
    private static partial Regex ZoneRemark();
}
