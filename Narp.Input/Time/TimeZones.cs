using System.Text.RegularExpressions;
using Narp.Input.Text;
using NodaTime;
using NodaTime.TimeZones;

namespace Narp.Input.Time;

/// <summary>Finds time zones by the names that people and downloads give them.</summary>
internal static partial class TimeZones
{
    public const string Advice =
        "Give a name such as America/Chicago or Europe/Berlin, or an offset such as UTC-05:00.";

    public const int LargestOffsetHours = 14;

    /// <summary>The year from which a zone's abbreviations are taken.</summary>
    private const int NamesSince = 2020;

    // CST is North America's. IST, which has three meanings, is left out.
    private static readonly (double Hours, string Names)[] Abbreviations =
    [
        (-10, "HST"),
        (-9, "AKST"),
        (-8, "PST AKDT"),
        (-7, "MST PDT"),
        (-6, "CST MDT"),
        (-5, "EST CDT"),
        (-4, "AST EDT"),
        (-3, "ADT BRT"),
        (0, "Z UTC GMT WET"),
        (1, "CET MEZ BST WEST"),
        (2, "CEST MESZ EET SAST"),
        (3, "EEST"),
        (8, "AWST SGT HKT"),
        (9, "JST KST"),
        (9.5, "ACST"),
        (10, "AEST"),
        (10.5, "ACDT"),
        (11, "AEDT"),
        (12, "NZST"),
        (13, "NZDT"),
    ];

    /// <summary>By its IANA or Windows name in any letter case, or by its offset. Null if there is none.</summary>
    public static DateTimeZone? Find(string text)
    {
        var source = TzdbDateTimeZoneSource.Default;
        string? id = source.GetIds().FirstOrDefault(id => Names.AreSame(id, text.Replace(' ', '_')));
        id ??= source.WindowsToTzdbIds.GetValueOrDefault(text);
        if (id is not null)
        {
            return DateTimeZoneProviders.Tzdb[id];
        }

        bool lacksSign = text is [>= '0' and <= '9', ..];
        return OffsetOf(lacksSign ? "+" + text : text) is { } offset ? Fixed(offset) : null;
    }

    /// <summary>The offset that a text such as Z, +05:30, UTC-5 or EDT gives, or null.</summary>
    public static TimeSpan? OffsetOf(string text)
    {
        var match = SignedOffset().Match(text);
        if (match.Success)
        {
            int hours = int.Parse(match.Groups["hours"].ValueSpan, CultureInfo.InvariantCulture);
            int minutes = int.Parse("0" + match.Groups["minutes"].Value, CultureInfo.InvariantCulture);
            var offset = new TimeSpan(hours, minutes, 0);
            int sign = match.Groups["sign"].Value == "+" ? 1 : -1;
            return offset.TotalHours <= LargestOffsetHours ? sign * offset : null;
        }

        var named = Abbreviations.Where(zone => zone.Names.Split(' ').Contains(text.ToUpperInvariant()));
        return named.Select(zone => (TimeSpan?)TimeSpan.FromHours(zone.Hours)).FirstOrDefault();
    }

    /// <summary>Prefers the study zone's own abbreviations: in a study of China, CST is China's time.</summary>
    public static TimeSpan? OffsetOf(string text, DateTimeZone? studyZone)
    {
        var periods = studyZone?.GetZoneIntervals(
            Instant.FromUtc(NamesSince, 1, 1, 0, 0),
            Instant.FromUtc(NamesSince + 1, 1, 1, 0, 0)
        );
        var own = periods?.FirstOrDefault(period => period.Name == text && char.IsLetter(text[0]));
        return own?.WallOffset.ToTimeSpan() ?? OffsetOf(text);
    }

    /// <summary>Whether the text is an offset or a zone's abbreviation, even the ambiguous IST.</summary>
    public static bool IsShortName(string text) => text == "IST" || OffsetOf(text) is not null;

    public static DateTimeZone Fixed(TimeSpan offset) => DateTimeZone.ForOffset(Offset.FromTimeSpan(offset));

    public static string NameOf(TimeSpan offset)
    {
        string sign = offset < TimeSpan.Zero ? "-" : "+";
        return offset == TimeSpan.Zero ? "UTC" : Invariant($"UTC{sign}{offset:hh\\:mm}");
    }

    [GeneratedRegex(
        @"^(UTC|GMT)? ?(?<sign>[-+\u2212]) ?(?<hours>[0-9]{1,2}?)(:?(?<minutes>[0-5][0-9])(:00)?)?$",
        RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase
    )]
    private static partial Regex SignedOffset();
}
