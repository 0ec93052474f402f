using System.Text.RegularExpressions;

namespace Narp.Input.Time;

/// <summary>Reads the time of a row. Whether the day or the month comes first is for the caller to try.</summary>
internal static partial class Stamps
{
    private const int FirstYear = 1001;
    private const int LastYear = 7999;
    private const int LargestOffsetHours = 14;

    /// <summary>Years of two digits run from 1970 to 2069.</summary>
    private const int FirstShortYear = 70;

    // From 1954 to 2119, so that a column that counts the hours of a year or two is not taken for dates.
    private const double FirstSpreadsheetDay = 20_000;
    private const double LastSpreadsheetDay = 80_000;

    private static readonly DateTimeOffset SpreadsheetDayZero = new(1899, 12, 30, 0, 0, 0, TimeSpan.Zero);

    /// <summary>Null if the text is no time. One without a zone has an offset of 0.</summary>
    public static DateTimeOffset? Read(string text, bool dayFirst)
    {
        var match = Pattern().Match(text);
        if (match.Success)
        {
            return FromDigits(match, dayFirst);
        }

        return FromSpreadsheet(text) ?? FromWords(text);
    }

    public static string Write(DateTimeOffset time) =>
        time.ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture);

    /// <summary>Gives a year of two digits its century.</summary>
    public static int FullYear(int year) =>
        year switch
        {
            < FirstShortYear => 2000 + year,
            < 100 => 1900 + year,
            _ => year,
        };

    /// <param name="year">From 1 to 9999.</param>
    public static bool IsDate(int year, int month, int day) =>
        month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);

    private static DateTimeOffset? FromDigits(Match match, bool dayFirst)
    {
        var offset = OffsetOf(match);
        int hour = HourOf(match);

        // Hour 24 is the end of the day.
        if (DateOf(match, dayFirst) is not { } date || hour > 24 || Math.Abs(offset.TotalHours) > LargestOffsetHours)
        {
            return null;
        }

        return new DateTimeOffset(date, offset) + new TimeSpan(hour, Part(match, "minute"), Part(match, "second"));
    }

    private static DateTime? DateOf(Match match, bool dayFirst)
    {
        int first = Part(match, "first");
        int middle = Part(match, "middle");
        int last = Part(match, "last");
        if (match.Groups["first"].Length == 4)
        {
            return Date(first, middle, last);
        }

        return dayFirst ? Date(last, middle, first) : Date(last, first, middle);
    }

    private static DateTime? Date(int writtenYear, int month, int day)
    {
        int year = FullYear(writtenYear);
        return year is >= FirstYear and <= LastYear && IsDate(year, month, day) ? new DateTime(year, month, day) : null;
    }

    private static int HourOf(Match match)
    {
        int hour = Part(match, "hour");
        var half = match.Groups["half"];
        if (!half.Success)
        {
            return hour;
        }

        return (hour % 12) + (half.Value is "p" or "P" ? 12 : 0);
    }

    private static TimeSpan OffsetOf(Match match)
    {
        var offset = new TimeSpan(Part(match, "zoneHours"), Part(match, "zoneMinutes"), 0);
        return match.Groups["sign"].Value == "-" ? -offset : offset;
    }

    /// <summary>0 for a part that is left out.</summary>
    private static int Part(Match match, string name)
    {
        var group = match.Groups[name];
        return group.Success ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    // A spreadsheet shows its count of days when a time loses its format.
    private static DateTimeOffset? FromSpreadsheet(string text)
    {
        string number = text.Replace(',', '.');
        if (
            double.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double days)
            && days is > FirstSpreadsheetDay and < LastSpreadsheetDay
        )
        {
            return SpreadsheetDayZero.AddMinutes(Math.Round(days * TimeSpan.MinutesPerDay));
        }

        return null;
    }

    private static DateTimeOffset? FromWords(string text)
    {
        if (
            text.Any(char.IsLetter)
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
        )
        {
            return time;
        }

        return null;
    }

    [GeneratedRegex(
        """
            ^ (?<first>[0-9]{1,4}) [-/. ] (?<middle>[0-9]{1,2}) [-/. ] (?<last>[0-9]{1,4})
            (
                [T, ]+ (?<hour>[0-9]{1,2}) ( : (?<minute>[0-5][0-9]) ( : (?<second>[0-5][0-9]) (\.0+)? )? )?
                \s* ( (?<half>[AaPp]) [Mm] )?
                \s* ( Z | UTC | (?<sign>[+-]) (?<zoneHours>[0-9]{2}) :? (?<zoneMinutes>[0-9]{2})? )?
            )?
            \s* $
            """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Pattern();
}
