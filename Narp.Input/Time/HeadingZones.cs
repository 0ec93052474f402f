using System.Text.RegularExpressions;
using Narp.Input.Text;
using NodaTime;

namespace Narp.Input.Time;

/// <summary>Finds the zone that the heading of a column of times names.</summary>
internal static partial class HeadingZones
{
    /// <summary>Each zone, its names that imply daylight saving, and the name of its standard time.</summary>
    private static readonly (string Zone, string Prevailing, string Standard)[] Words =
    [
        ("Europe/Brussels", "CET CEST MEZ MESZ", ""),
        ("Europe/Athens", "EET EEST", ""),
        ("Europe/London", "BST WET", ""),
        ("America/New_York", "EPT EDT ET EASTERN", "EST"),
        ("America/Chicago", "CPT CDT CT CENTRAL", "CST"),
        ("America/Denver", "MPT MDT MT MOUNTAIN", "MST"),
        ("America/Los_Angeles", "PPT PDT PT PACIFIC", "PST"),
        ("Australia/Sydney", "AEDT", "AEST"),
        ("Australia/Adelaide", "ACDT", "ACST"),
        ("Pacific/Auckland", "NZDT NZT", "NZST"),
    ];

    /// <param name="hasChanges">Whether the times show a clock change, which overrules a name such as EST.</param>
    /// <param name="studyZone">If this zone uses an ambiguous name such as CST, the name means its time.</param>
    public static DateTimeZone? Find(string heading, bool hasChanges, DateTimeZone? studyZone)
    {
        var universal = Universal().Match(heading);
        if (universal.Success)
        {
            return TimeZones.Fixed(TimeZones.OffsetOf(universal.Value) ?? TimeSpan.Zero);
        }

        var named = IanaName().Matches(heading).Select(match => TimeZones.Find(match.Value));
        var abbreviated = ZoneWords(heading).Select(word => OfWord(word, hasChanges, studyZone));
        var zones = named.Concat(abbreviated).OfType<DateTimeZone>().ToList();

        // EST/EDT means one zone with daylight saving, so such a zone is preferred to a fixed offset.
        return zones.Find(zone => zone.MinOffset != zone.MaxOffset) ?? zones.FirstOrDefault();
    }

    /// <summary>Outside brackets, only words of 3 or 4 letters count, and neither WEST nor WET.</summary>
    private static IEnumerable<string> ZoneWords(string heading)
    {
        var bracketed = Bracketed().Matches(heading).SelectMany(match => Names.Words(match.Value));
        return bracketed.Concat(
            Names.Words(heading).Where(word => word.Length is 3 or 4 && word is not ("WEST" or "WET"))
        );
    }

    private static DateTimeZone? OfWord(string word, bool hasChanges, DateTimeZone? studyZone)
    {
        foreach (var (zone, prevailing, standard) in Words)
        {
            if (prevailing.Split(' ').Contains(word) || (word == standard && hasChanges))
            {
                return TimeZones.Find(zone);
            }
        }

        return TimeZones.OffsetOf(word, studyZone) is { } offset ? TimeZones.Fixed(offset) : null;
    }

    [GeneratedRegex(@"(UTC|GMT)( ?[-+] ?[0-9:]+)?(?!/BST)", RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex Universal();

    [GeneratedRegex(@"\b(Africa|America|Asia|Atlantic|Australia|Europe|Pacific|US)/[\w/-]+")]
    private static partial Regex IanaName();

    [GeneratedRegex(@"[(\[][^)\]]*")]
    private static partial Regex Bracketed();
}
