namespace Narp.Input.Time;

/// <summary>Times that are written as one number.</summary>
internal static class NumericTimes
{
    // From 1954 to 2119, so that a column that counts the hours of a year or two is not taken for dates.
    private const double FirstSpreadsheetDay = 20_000;
    private const double LastSpreadsheetDay = 80_000;

    // From 1973 to 2128.
    private const double FirstUnixSecond = 1e8;
    private const double LastUnixSecond = 5e9;

    private const double FirstCompactDate = 19_000_101;
    private const double LastCompactDate = 22_001_231;

    private static readonly DateTime SpreadsheetDayZero = new(1899, 12, 30);

    /// <summary>
    /// Each converts a number to the text of a time, or to null. The forms are 2030013113, Unix seconds, Unix
    /// milliseconds, and a spreadsheet's serial day number.
    /// </summary>
    public static Func<double, string?>[] Forms { get; } =
    [FromCompact, FromUnixSeconds, number => FromUnixSeconds(number / 1e3), FromSpreadsheetDays];

    private static string? FromCompact(double number)
    {
        ReadOnlySpan<double> scales = [1, 1e2, 1e4, 1e6];
        foreach (double scale in scales)
        {
            if (double.IsInteger(number) && Math.Floor(number / scale) is >= FirstCompactDate and <= LastCompactDate)
            {
                return number.ToString("F0", CultureInfo.InvariantCulture);
            }
        }

        return null;
    }

    private static string? FromUnixSeconds(double seconds) =>
        seconds is > FirstUnixSecond and < LastUnixSecond
            ? Stamps.Show(DateTime.UnixEpoch.AddSeconds(Math.Round(seconds))) + "Z"
            : null;

    private static string? FromSpreadsheetDays(double days) =>
        days is > FirstSpreadsheetDay and < LastSpreadsheetDay
            ? Stamps.Show(SpreadsheetDayZero.AddMinutes(Math.Round(days * TimeSpan.MinutesPerDay)))
            : null;
}
