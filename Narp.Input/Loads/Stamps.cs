using System.Text.RegularExpressions;

namespace Narp.Input.Loads;

/// <summary>Reads the time of a row. Whether the day or the month comes first is for the caller to try.</summary>
internal static partial class Stamps
{
    public static DateTimeOffset? Read(string text, bool dayFirst)
    {
        var match = Pattern().Match(text);
        int Part(string name) =>
            match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        if (!match.Success)
        {
            return Spreadsheet(text)
                ?? (
                    text.Any(char.IsLetter)
                    && DateTimeOffset.TryParse(
                        text,
                        CultureInfo.InvariantCulture,
                        DateTimeStyles.AssumeUniversal,
                        out var worded
                    )
                        ? worded
                        : null
                );
        }

        var (year, month, day) =
            match.Groups["a"].Length == 4 ? (Part("a"), Part("b"), Part("c"))
            : dayFirst ? (Part("c"), Part("b"), Part("a"))
            : (Part("c"), Part("a"), Part("b"));
        year +=
            year >= 100 ? 0
            : year < 70 ? 2000
            : 1900;
        int hour = match.Groups["half"].Success
            ? (Part("hour") % 12) + (match.Groups["half"].Value is "p" or "P" ? 12 : 0)
            : Part("hour");
        var offset =
            new TimeSpan(Part("zoneHours"), Part("zoneMinutes"), 0) * (match.Groups["sign"].Value == "-" ? -1 : 1);
        bool valid =
            year is > 1000 and < 8000
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            && hour <= 24
            && Math.Abs(offset.TotalHours) <= 14;
        return valid
            ? new DateTimeOffset(year, month, day, 0, 0, 0, offset) + new TimeSpan(hour, Part("minute"), Part("second"))
            : null;
    }

    // Spreadsheets count days from 1900 when a time loses its format.
    private static DateTimeOffset? Spreadsheet(string text) =>
        double.TryParse(
            text.Replace(',', '.'),
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out double days
        ) && days is > 20_000 and < 80_000
            ? new DateTimeOffset(1899, 12, 30, 0, 0, 0, TimeSpan.Zero).AddMinutes(Math.Round(days * 1440))
            : null;

    [GeneratedRegex(
        @"^(?<a>[0-9]{1,4})[-/. ](?<b>[0-9]{1,2})[-/. ](?<c>[0-9]{1,4})(?:[T, ]+(?<hour>[0-9]{1,2})(?::(?<minute>[0-5][0-9])(?::(?<second>[0-5][0-9])(?:\.0+)?)?)?\s*(?:(?<half>[AaPp])[Mm])?\s*(?:Z|UTC|(?<sign>[+-])(?<zoneHours>[0-9]{2}):?(?<zoneMinutes>[0-9]{2})?)?)?\s*$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}
