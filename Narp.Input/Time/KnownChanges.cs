using System.Collections.Concurrent;
using NodaTime;

namespace Narp.Input.Time;

/// <summary>Tells a clock change from a missing or repeated row, where the zone is not known.</summary>
internal static class KnownChanges
{
    /// <summary>Stamps of the ends of hours show a change up to two hours early or late.</summary>
    public static readonly TimeSpan Leeway = TimeSpan.FromHours(2);

    public static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    private static readonly ConcurrentDictionary<int, Change[]> ByYear = [];

    /// <summary>Whether the clocks of any zone moved by this much, when they showed about this time.</summary>
    public static bool Exists(DateTime time, TimeSpan shift) =>
        InYear(time.Year).Any(change => change.Shift == shift && (change.Time - time).Duration() <= Leeway);

    /// <summary>Whether the clocks of any zone skipped the hour in which this time lies.</summary>
    public static bool Skips(DateTime time) =>
        InYear(time.Year).Any(change => change.Shift == Hour && time >= change.Time && time <= change.Time + Hour);

    private static Change[] InYear(int year) => ByYear.GetOrAdd(year, Find);

    private static Change[] Find(int year)
    {
        var from = Instant.FromUtc(year, 1, 1, 0, 0);
        var to = Instant.FromUtc(year + 1, 1, 1, 0, 0);
        var zones = DateTimeZoneProviders.Tzdb.Ids.Select(id => DateTimeZoneProviders.Tzdb[id]);
        return [.. zones.SelectMany(zone => ChangesOf(zone, new Interval(from, to))).Distinct()];
    }

    private static IEnumerable<Change> ChangesOf(DateTimeZone zone, Interval span)
    {
        var periods = zone.GetZoneIntervals(span).ToArray();
        foreach (var (before, after) in periods.Zip(periods.Skip(1)))
        {
            var shift = after.WallOffset.ToTimeSpan() - before.WallOffset.ToTimeSpan();
            yield return new Change(before.IsoLocalEnd.ToDateTimeUnspecified(), shift);
        }
    }

    /// <param name="Time">What the clock showed just before.</param>
    private readonly record struct Change(DateTime Time, TimeSpan Shift);
}
