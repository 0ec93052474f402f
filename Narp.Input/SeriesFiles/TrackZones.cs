using Narp.Input.Text;
using Narp.Input.Time;
using NodaTime;

namespace Narp.Input.SeriesFiles;

internal static class TrackZones
{
    /// <summary>Reads a track's times as local times of a zone, which gives them their UTC offsets.</summary>
    public static Track Attach(Track track, DateTimeZone zone, Findings findings)
    {
        var local = track.With(run => run with { Offset = PeriodAt(run, zone).WallOffset.ToTimeSpan() }) with
        {
            Zone = zone.Id,
        };

        // Days and other long steps cannot follow a clock change.
        if (track.Step > KnownChanges.Hour)
        {
            return local;
        }

        var zoned = local.With(run => run.In(zone));
        bool isEven = track.Runs.All(run => run.Changes.IsEmpty);
        if (isEven && Array.Find(zoned.Runs, run => !run.Changes.IsEmpty) is { } changing)
        {
            return AsStandardTime(track, zone, changing, findings);
        }

        foreach (var (written, real) in track.Runs.Zip(zoned.Runs))
        {
            RequireSameChanges(track, written, real, zone);
        }

        return zoned;
    }

    private static NodaTime.TimeZones.ZoneInterval PeriodAt(Run run, DateTimeZone zone) =>
        zone.MapLocal(LocalDateTime.FromDateTime(run.Start!.Value)).EarlyInterval;

    private static Track AsStandardTime(Track track, DateTimeZone zone, Run changing, Findings findings)
    {
        findings.WarnSeriously(
            track.PlaceOf(changing.First + changing.Changes[0].Step),
            $"the clocks of {zone.Id} change here, but these times run on evenly, so they are taken as standard time",
            $"all year. If they are not, put their zone in the heading, as in Time (UTC)."
        );

        // Ireland's standard time is its summer time, and its saving is negative.
        TimeSpan WinterOffset(Run run)
        {
            var period = PeriodAt(run, zone);
            return Offset.Min(period.StandardOffset, period.WallOffset).ToTimeSpan();
        }

        var standard = track.With(run => run with { Offset = WinterOffset(run) });
        return standard.With(run => run.In(zone)) with { Zone = TimeZones.NameOf(standard.Runs[0].Offset!.Value) };
    }

    private static void RequireSameChanges(Track track, Run written, Run real, DateTimeZone zone)
    {
        bool IsAmong(ClockChange change, Run run) =>
            run.Changes.Any(other =>
                other.Shift == change.Shift && run.Step * Math.Abs(other.Step - change.Step) <= KnownChanges.Leeway
            );

        if (written.Changes.Where(change => !IsAmong(change, real)).ToArray() is [var extra, ..])
        {
            throw Findings.Refusal(
                track.PlaceOf(written.First + extra.Step),
                $"the times {Verb(extra)} an hour here, but the clocks of {zone.Id} do not.",
                $"Mend the rows, or give the zone that these times are in."
            );
        }

        if (real.Changes.Where(change => !IsAmong(change, written)).ToArray() is [var missing, ..])
        {
            throw Findings.Refusal(
                track.PlaceOf(written.First + missing.Step),
                $"the clocks of {zone.Id} {Verb(missing)} an hour here, but these times do not, as they do elsewhere.",
                $"Give one row for each hour that there was."
            );
        }
    }

    public static string Verb(ClockChange change) => change.Shift > TimeSpan.Zero ? "skip" : "repeat";
}
