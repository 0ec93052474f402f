using System.Text.RegularExpressions;

namespace Narp.Console;

/// <summary>A line of a report, cut into words.</summary>
internal sealed partial record ReportLine(int Number, string[] Words)
{
    public double?[] Values { get; } = [.. Words.Select(Parse)];

    public string Text => string.Join(' ', Words);

    /// <summary>The Fortran prints asterisks for a figure too wide for its column, and NaN for the root of a negative variance.</summary>
    public static bool IsUnreadable(string word) => word == "NaN" || word.All(letter => letter == '*');

    public static ReportLine Of(int number, string text)
    {
        // A digit in the first column is carriage control, not a figure.
        string content = text is ['0' or '1'] or ['0' or '1', ' ', ..] ? text[1..] : text;
        string spaced = Overflow().Replace(content, " $0 ");
        return new ReportLine(number, spaced.Split([' ', '\t', '|', '=', '\f'], StringSplitOptions.RemoveEmptyEntries));
    }

    private static double? Parse(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    // Asterisks fill their column, and so may touch a neighbour. Two of them frame the name of a unit.
    [GeneratedRegex(@"\*{3,}")]
    private static partial Regex Overflow();
}
