using System.Collections.Concurrent;
using NodaTime;

namespace Narp.Input.Time;

/// <summary>Tells a clock change from a missing or repeated row, where the zone is not known.</summary>
internal static class KnownChanges
{
    /// <summary>Hour-ending timestamps may show a clock change up to two hours early or late.</summary>
    public static readonly TimeSpan Leeway = TimeSpan.FromHours(2);

    public static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    private static readonly ConcurrentDictionary<int, Change[]> ByYear = [];

    /// <summary>Whether any zone's clocks moved by this shift at about this local time.</summary>
    public static bool Exists(DateTime time, TimeSpan shift) =>
        InYear(time.Year).Any(change => change.Shift == shift && (change.Time - time).Duration() <= Leeway);

    /// <summary>Whether the time is within, or at the end of, an hour that the clocks skipped.</summary>
    /// <param name="zone">Null for any zone.</param>
    public static bool Skips(DateTime time, DateTimeZone? zone)
    {
        var changes = zone is null ? InYear(time.Year) : ChangesOf(zone, time.Year);
        return changes.Any(change => change.Shift == Hour && time >= change.Time && time <= change.Time + Hour);
    }

    private static Change[] InYear(int year) => ByYear.GetOrAdd(year, Find);

    private static Change[] Find(int year)
    {
        var zones = DateTimeZoneProviders.Tzdb.Ids.Select(id => DateTimeZoneProviders.Tzdb[id]);
        return [.. zones.SelectMany(zone => ChangesOf(zone, year)).Distinct()];
    }

    private static IEnumerable<Change> ChangesOf(DateTimeZone zone, int year)
    {
        var periods = zone.GetZoneIntervals(Instant.FromUtc(year, 1, 1, 0, 0), Instant.FromUtc(year + 1, 1, 1, 0, 0))
            .ToArray();
        foreach (var (before, after) in periods.Zip(periods.Skip(1)))
        {
            var shift = after.WallOffset.ToTimeSpan() - before.WallOffset.ToTimeSpan();
            yield return new Change(before.IsoLocalEnd.ToDateTimeUnspecified(), shift);
        }
    }

    /// <param name="Time">The local time just before the change.</param>
    private readonly record struct Change(DateTime Time, TimeSpan Shift);
}
