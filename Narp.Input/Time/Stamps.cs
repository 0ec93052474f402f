using System.Text.RegularExpressions;

namespace Narp.Input.Time;

/// <summary>A timestamp as written in a cell: a date, a time of day or both.</summary>
/// <param name="Date">Still text, since only the whole column shows whether the day or the month comes first.</param>
/// <param name="IsInterval">Whether it is the start of an interval such as 13:00 - 14:00.</param>
internal readonly record struct Stamp(string? Date, ClockTime? Clock, bool IsInterval = false);

/// <summary>Parses timestamps. It caches their dates and times of day, which repeat down a column.</summary>
internal sealed partial class Stamps
{
    private readonly Dictionary<string, ClockTime?> clocks = [];
    private readonly Dictionary<string, bool> dates = [];

    public static string Write(DateTimeOffset time) => Write(time.DateTime, time.Offset);

    public static string Write(DateTime local, TimeSpan offset)
    {
        string sign = offset < TimeSpan.Zero ? "-" : "+";
        return Invariant($"{local:s}{sign}{offset:hh\\:mm}");
    }

    /// <summary>A local time as messages and tables show it.</summary>
    public static string Show(DateTime time) =>
        time.ToString(time.Second == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    /// <summary>Whether a text that could not be parsed still looks like a date or a time.</summary>
    public static bool LooksLikeOne(string text) => Likeness().IsMatch(text);

    /// <summary>Null if the text is neither a date nor a time.</summary>
    public Stamp? Read(string text)
    {
        text = text.Trim('\'', ' ');
        var interval = Interval().Match(text);
        if (interval.Success && ReadEnds(interval.Groups["start"].Value, interval.Groups["end"].Value) is { } start)
        {
            return start with { IsInterval = true };
        }

        return ReadOne(text);
    }

    /// <summary>Reads a date with a year, as UTC if it names no zone. Null for any other text.</summary>
    public DateTimeOffset? ReadInstant(string text, DateOrder order)
    {
        if (Read(text) is not { Date: { } written } stamp)
        {
            return null;
        }

        if (Dates.Read(written, order) is not { Year: int year } date)
        {
            return null;
        }

        var clock = stamp.Clock ?? default;
        var offset = TimeZones.OffsetOf(clock.Zone ?? "Z");
        return offset is null
            ? null
            : new DateTimeOffset(year, date.Month, date.Day, 0, 0, 0, offset.Value) + clock.Time;
    }

    private Stamp? ReadEnds(string start, string end)
    {
        if (Clocks.Read(end) is null && ReadOne(end) is null)
        {
            return null;
        }

        // Both may be bare hours, as in 00 - 01.
        if (Clocks.Read(start) is { } clock)
        {
            return new Stamp(null, clock);
        }

        return ReadOne(start) is { Clock: not null } stamp ? stamp : null;
    }

    private Stamp? ReadOne(string text)
    {
        var match = DateAndClock().Match(text);
        if (match.Success)
        {
            string date = match.Groups["date"].Value + match.Groups["year"].Value;
            var digits = match.Groups["digits"].Captures.Select(capture => capture.Value);
            var clock = ClockOf(string.Join(':', digits) + match.Groups["clock"].Value);
            if (clock is not null && IsDate(date))
            {
                return new Stamp(date, clock);
            }
        }

        if (!text.All(char.IsAsciiDigit) && ClockOf(text) is { } alone)
        {
            return new Stamp(null, alone);
        }

        return IsDate(text) ? new Stamp(text, null) : null;
    }

    private ClockTime? ClockOf(string text)
    {
        if (!clocks.TryGetValue(text, out var clock))
        {
            clock = Clocks.Read(text);
            clocks.Add(text, clock);
        }

        return clock;
    }

    private bool IsDate(string text)
    {
        if (!dates.TryGetValue(text, out bool isDate))
        {
            isDate = Dates.IsDate(text);
            dates.Add(text, isDate);
        }

        return isDate;
    }

    [GeneratedRegex(
        """
            ^ (?<start> .{1,50}? ) ( \s+ (-|to|bis|à) \s+ | \s* [–—~] \s* | / (?=[0-9]{4}-.+:) ) (?<end> .{1,50} ) $
            | ^ (?<start> [0-9]{1,2} (:[0-9]{2})? ) - (?<end> [0-9]{1,2} (:[0-9]{2})? ) $
            """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Interval();

    // Such as 20300131T1300; Thu Jan 31 13:00:00 2030; 31.1.2030 13:00; 2030-01-31 1PM; 13:00 31.1.2030.
    [GeneratedRegex(
        """
            ^ (?<date> [0-9]{8} ) [T\ :_-]? (?<digits> [0-9]{2} ){1,3} (?<clock> ([A-Z\ +-].*)? ) $
            | ^ (?<date> \p{L}[\p{L}\ ]{2,20} [0-9]{1,2} )
                \ (?<clock> [0-9]{1,2}:[0-9:]+ (\ [A-Z]+)? ) (?<year> \ [0-9]{4} ) $
            | ^ (?<date> [^:]{3,50}? ) [T\ ,_:-]+ (?<clock> [0-9]{1,2} [AB]? [:h] [0-9]{2} .{0,40} ) $
            | ^ (?<date> \w+ [-/.\ ]+ \w+ [-/.,\ ]+ [0-9]+ ) [T\ ,_]+ (?<clock> (H[EB]\ ?)? [0-9]{1,2} .{0,20} ) $
            | ^ (?<clock> [0-9]{1,2} : [0-9:]+ (\ ?[AP]M)? ) [\ ,]+ (?<date> .{3,50} ) $
            """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex DateAndClock();

    [GeneratedRegex(
        @"[0-9]:[0-9]{2}|[0-9][-/.]\w{1,9}[-/.][0-9]"
            + @"|[0-9][^0-9]{1,15}\b(19|20)[0-9]{2}\b|\b(19|20)[0-9]{2}[^0-9]{1,9}[0-9]",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Likeness();
}
