using ExcelDataReader;

namespace Narp.Input.Text;

/// <summary>Gives each cell of a sheet the text that it would have in a CSV file.</summary>
internal static class SheetCells
{
    /// <summary>Stands for a formula whose result the workbook does not hold.</summary>
    public const string Uncalculated = "#UNCALCULATED!";

    /// <summary>A spreadsheet stores a time without a date on its first days, in 1899 or 1904.</summary>
    private const int LastYearOfBareTimes = 1904;

    private const double LargestExactPercent = 1e13;

    private static readonly string[] Errors =
    [
        "#NULL!",
        "#DIV/0!",
        "#VALUE!",
        "#REF!",
        "#NAME?",
        "#NUM!",
        "#N/A",
        "#SPILL!",
        "#CALC!",
        "#ERROR!",
        Uncalculated,
    ];

    public static bool IsError(string text) => text.StartsWith('#') && Errors.Contains(text);

    /// <summary>Maps an error that is missing from the list of known errors to #ERROR!.</summary>
    public static string AsError(string text) => IsError(text) ? text : "#ERROR!";

    /// <summary>The message for a cell for which <see cref="IsError"/> is true.</summary>
    public static string Complaint(string text) =>
        text == Uncalculated
            ? "the cell has a formula but no saved result. Open the workbook in a spreadsheet program and save it."
            : $"the cell holds the error {text}. Mend its formula, or give a value.";

    public static string Text(IExcelDataReader reader, int index) =>
        reader.GetValue(index) switch
        {
            null => "",
            double number => NumberText(number, reader.GetNumberFormatString(index)),
            DateTime time => TimeText(time),
            TimeSpan time => ClockText(time),
            bool flag => flag ? "1" : "0",
            var other => CsvFile.Clean(Convert.ToString(other, CultureInfo.InvariantCulture)).ToString(),
        };

    private static string NumberText(double number, string? format)
    {
        if (format?.Contains('%', StringComparison.Ordinal) != true || !(Math.Abs(number) < LargestExactPercent))
        {
            return Unambiguous(Numbers.Write(number));
        }

        // A cell that shows 2% holds 0.02, unless its percent sign is only a label.
        decimal shown = ScalesToPercent(format) ? (decimal)number * 100 : (decimal)number;
        return Unambiguous(Invariant($"{shown:0.############################}")) + "%";
    }

    /// <summary>Writes 1.234 as 1.2340, so that the point is not later read as a thousands separator.</summary>
    private static string Unambiguous(string number) =>
        Numbers.Read(number, _ => null, out _) == NumberReading.Ambiguous ? number + "0" : number;

    /// <summary>Whether a number format multiplies by 100. A quoted or escaped percent sign does not.</summary>
    private static bool ScalesToPercent(string format)
    {
        string[] parts = format.Replace("\\%", "", StringComparison.Ordinal).Split('"');
        return parts.Where((_, index) => index % 2 == 0).Any(part => part.Contains('%', StringComparison.Ordinal));
    }

    private static string TimeText(DateTime time)
    {
        if (time.Year <= LastYearOfBareTimes)
        {
            // 24:00 is held as one whole day.
            bool isDayEnd = time is { Year: 1900, DayOfYear: 1 };
            return ClockText(isDayEnd ? time.TimeOfDay + TimeSpan.FromDays(1) : time.TimeOfDay);
        }

        return (time.Date + Rounded(time.TimeOfDay)).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
    }

    private static string ClockText(TimeSpan time)
    {
        var clock = Rounded(time);
        return Invariant($"{(long)clock.TotalHours:00}:{clock.Minutes:00}:{clock.Seconds:00}");
    }

    // Times that were filled down a column by adding 1/24 drift by fractions of a second.
    private static TimeSpan Rounded(TimeSpan time) => TimeSpan.FromSeconds(Math.Round(time.TotalSeconds));
}
