using System.Text.RegularExpressions;

namespace Narp.Console.Comparison;

/// <summary>A line of a report, cut into words.</summary>
internal sealed partial record ReportLine(int Number, string[] Words)
{
    public double?[] Values { get; } = [.. Words.Select(Parse)];

    public string Text => string.Join(' ', Words);

    public bool HasFigures => Enumerable.Range(0, Words.Length).Any(IsFigure);

    /// <summary>Whether a word is a number, or stands for one.</summary>
    public bool IsFigure(int word) => Values[word] is not null || IsUnreadable(Words[word]);

    /// <summary>
    /// The Fortran prints asterisks for a figure too wide for its column, and NaN for the root of a negative variance.
    /// </summary>
    public static bool IsUnreadable(string word) => word == "NaN" || word.StartsWith("***", StringComparison.Ordinal);

    public static ReportLine Of(int number, string text)
    {
        // A digit in the first column is carriage control, not a figure.
        string content = text is ['0' or '1'] or ['0' or '1', ' ', ..] ? text[1..] : text;
        string spaced = Overflow().Replace(content, " $0 ");
        return new ReportLine(number, spaced.Split([' ', '\t', '|', '=', '\f'], StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>
    /// Neighbouring columns of asterisks run together into one word. This pads such a line to the given count of words,
    /// keeping the words before the first asterisks and after the last.
    /// </summary>
    public ReportLine PaddedTo(int count)
    {
        int first = Array.FindIndex(Words, IsUnreadable);
        if (first < 0 || Words.Length >= count)
        {
            return this;
        }

        string[] after = Words[(Array.FindLastIndex(Words, IsUnreadable) + 1)..];
        var asterisks = Enumerable.Repeat(Words[first], count - first - after.Length);
        return new ReportLine(Number, [.. Words[..first], .. asterisks, .. after]);
    }

    private static double? Parse(string word)
    {
        bool isNumber = double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    // Overflow asterisks fill their column, and may touch the next. Three are needed, since ** frames a unit's name.
    [GeneratedRegex(@"\*{3,}")]
    private static partial Regex Overflow();
}
