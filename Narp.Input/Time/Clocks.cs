using System.Text.RegularExpressions;

namespace Narp.Input.Time;

/// <summary>A time of day, up to 24:00.</summary>
/// <param name="Zone">An offset or a zone's short name, if the text has one.</param>
internal readonly record struct ClockTime(TimeSpan Time, string? Zone = null);

/// <summary>Reads times of day: 13:05, 1 PM, 13h05, 13.05, with a zone or a mark for the hour that repeats.</summary>
internal static partial class Clocks
{
    private const int HoursOnDial = 12;

    /// <summary>Null if the text is not a time of day. A bare number is an hour.</summary>
    public static ClockTime? Read(string text)
    {
        var match = Pattern().Match(text);
        if (!match.Success || HourOf(match) is not int hour)
        {
            return null;
        }

        var time = new TimeSpan(hour, Part(match, "minute"), Part(match, "second"));
        string zone = match.Groups["zone"].Value;
        if (time > TimeSpan.FromDays(1) || (zone.Length > 0 && !TimeZones.IsShortName(zone)))
        {
            return null;
        }

        // A spreadsheet's 12:59:59.997 is 13:00.
        bool roundsUp = match.Groups["fraction"].Value is [>= '5', ..];
        return new ClockTime(roundsUp ? time + TimeSpan.FromSeconds(1) : time, zone.Length > 0 ? zone : null);
    }

    /// <summary>The number in a label such as 7, HE07, Hour 7, 2X or 02 DST; null for any other text.</summary>
    public static int? NumberOf(string label)
    {
        var match = Label().Match(label);
        return match.Success ? Part(match, "number") : null;
    }

    private static int? HourOf(Match match)
    {
        int hour = Part(match, "hour");
        var half = match.Groups["half"];
        if (!half.Success)
        {
            return hour;
        }

        if (hour > HoursOnDial)
        {
            return null;
        }

        return (hour % HoursOnDial) + (half.Value is "p" or "P" ? HoursOnDial : 0);
    }

    /// <summary>0 for a part that is left out.</summary>
    private static int Part(Match match, string name)
    {
        var group = match.Groups[name];
        return group.Success ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    [GeneratedRegex(
        """
            ^ ((HE|HB) \s?)? (?<hour>[0-9]{1,2}) [AB]??
            ( [:.h] (?<minute>[0-5][0-9]) ( [:.] (?<second>[0-5][0-9]) ( [.,] (?<fraction>[0-9]+) )? )? )?
            \s* ( (?<half>[AP]) \.? \s? M \.? | h | Uhr )?
            \s* ( DST | [*XAB] | \(? (?<zone>[A-Z+-][A-Z0-9:+-]*) \)? )? ( \[ [\w/+-]+ \] )? $
            """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase
    )]
    private static partial Regex Pattern();

    [GeneratedRegex(
        """
            ^ ( (H|HE|HB|HR|HH|HOUR|HOUR\sENDING|HORA|HEURE|ORA|STUNDE|P|SP|PERIOD|Q|QH|T|TP|V) [\s_.-]? )?
            (?<number>[0-9]{1,4}) \s* ( DST | [*XABRH] )? $
            """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase
    )]
    private static partial Regex Label();
}
