namespace Narp.Input.Text;

internal enum NumberReading
{
    Number,
    NotANumber,

    /// <summary>Such as 1,234 or 1.234, when nothing shows which mark is the decimal one.</summary>
    Ambiguous,
}

/// <summary>Reads numbers as people write them: with either decimal mark, and with thousands separators.</summary>
internal static class Numbers
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <param name="decimalMark">Asked, with the mark in question, only when the text alone leaves it open. Null if unknown.</param>
    public static NumberReading Read(ReadOnlySpan<char> text, Func<char, char?> decimalMark, out double value)
    {
        value = double.NaN;
        if (IsAmbiguous(text) is char mark)
        {
            return decimalMark(mark) is not char chosen ? NumberReading.Ambiguous : Parse(text, chosen, out value);
        }

        return TryPlain(text, out value) ? NumberReading.Number : Parse(text, LastMarkIsDecimal(text), out value);
    }

    /// <summary>The decimal mark that the text proves, if it is a number that proves one.</summary>
    public static char? Evidence(ReadOnlySpan<char> text)
    {
        text = text.TrimEnd("% ");
        char mark = LastMarkIsDecimal(text);
        return
            text.ContainsAny('.', ',') && IsAmbiguous(text) is null && Parse(text, mark, out _) == NumberReading.Number
            ? mark
            : null;
    }

    private static bool TryPlain(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, Plain, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    private static char? IsAmbiguous(ReadOnlySpan<char> text)
    {
        text = text.TrimStart("+-\u2212");
        return
            text.Length is >= 5 and <= 7
            && text[^4] is '.' or ','
            && text[0] != '0'
            && IsDigits(text[..^4])
            && IsDigits(text[^3..])
            ? text[^4]
            : null;
    }

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    // A mark that repeats groups thousands; otherwise the last one is the decimal mark.
    private static char LastMarkIsDecimal(ReadOnlySpan<char> text)
    {
        int last = text.LastIndexOfAny('.', ',');
        if (last < 0)
        {
            return '.';
        }

        if ((text[last] == ',') == (text.Count(text[last]) == 1))
        {
            return ',';
        }

        return '.';
    }

    private static NumberReading Parse(ReadOnlySpan<char> text, char mark, out double value)
    {
        value = double.NaN;
        int point = text.IndexOf(mark);
        string whole = (point < 0 ? text : text[..point]).ToString().Replace('\u2212', '-');
        string[] groups = whole.Split(mark == '.' ? ',' : '.', ' ', '\u00A0', '\u202F', '\u2009', '\'', '\u2019');
        bool grouped =
            groups.Length == 1
            || (
                groups[0].TrimStart('+', '-') is { Length: >= 1 and <= 3 } head
                && head[0] != '0'
                && groups.Skip(1).All(group => group.Length == 3)
            );
        if (
            grouped
            && TryPlain(
                string.Concat(groups) + (point < 0 ? "" : "." + text[(point + 1)..].ToString()),
                out double parsed
            )
        )
        {
            value = parsed;
            return NumberReading.Number;
        }

        return NumberReading.NotANumber;
    }
}
