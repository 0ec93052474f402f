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

    private const char TypesetMinus = '\u2212';
    private const string Signs = "+-\u2212";
    private const int GroupDigits = 3;

    /// <summary>Thousands separators other than the point and the comma: spaces and apostrophes.</summary>
    private const string GroupSeparators = " \u00A0\u202F\u2009'\u2019";

    /// <summary>Conversion to decimal keeps 15 digits of a double. No real percentage is this large.</summary>
    private const double LargestExactPercent = 1e15;

    /// <summary>Any whole number of so many digits is exact in a double.</summary>
    private const int ExactDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <param name="decimalMark">
    /// Gives the decimal mark, or null if unknown. Called only for an ambiguous number such as 1,234, with its mark.
    /// </param>
    public static NumberReading Read(ReadOnlySpan<char> text, Func<char, char?> decimalMark, out double value)
    {
        if (AmbiguousMark(text) is not char mark)
        {
            return TryPlain(text, out value) ? NumberReading.Number : Parse(text, LikelyDecimalMark(text), out value);
        }

        if (decimalMark(mark) is char chosen)
        {
            return chosen == '.' && TryPlain(text, out value) ? NumberReading.Number : Parse(text, chosen, out value);
        }

        value = double.NaN;
        return NumberReading.Ambiguous;
    }

    /// <summary>The decimal mark of an unambiguous number such as 1,5. Null for any other text.</summary>
    public static char? ProvenDecimalMark(ReadOnlySpan<char> text)
    {
        text = text.TrimEnd("% ");
        if (!text.ContainsAny('.', ',') || AmbiguousMark(text) is not null)
        {
            return null;
        }

        char mark = LikelyDecimalMark(text);
        return Parse(text, mark, out _) == NumberReading.Number ? mark : null;
    }

    /// <summary>Why a cell could not be read as a number.</summary>
    public static string Complaint(string text, NumberReading reading)
    {
        if (text.Length == 0)
        {
            return "the cell is empty. Give a number.";
        }

        if (SheetCells.IsError(text))
        {
            return SheetCells.Complaint(text);
        }

        if (reading == NumberReading.Ambiguous)
        {
            return $"{Findings.Quote(text)} is ambiguous: its separator could mark decimals or thousands. "
                + "Write it without a thousands separator, or with another count of decimals.";
        }

        return $"{Findings.Quote(text)} is not a number. Give a number.";
    }

    /// <summary>The shortest text that gives the same bits back. Adding 0 turns -0 into 0.</summary>
    public static string Write(double value) => (value + 0.0).ToString(CultureInfo.InvariantCulture);

    /// <summary>Divides by 100 in decimal arithmetic, so that 2.3% gives the same double as 0.023.</summary>
    public static double ShareOf(double percent)
    {
        if (Math.Abs(percent) >= LargestExactPercent)
        {
            return percent / 100;
        }

        decimal share = (decimal)percent / 100;
        return double.Parse(share.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    private static bool TryPlain(ReadOnlySpan<char> text, out double value) =>
        TryShort(text, out value)
        || (double.TryParse(text, Plain, CultureInfo.InvariantCulture, out value) && double.IsFinite(value));

    /// <summary>
    /// A fast path for a few digits with at most one point. The digits and the power of ten are both exact, so their
    /// quotient is rounded only once, as in the full parser.
    /// </summary>
    private static bool TryShort(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        if (text.Length is 0 or > ExactDigits || text is ".")
        {
            return false;
        }

        long digits = 0;
        int decimals = -1;
        for (int index = 0; index < text.Length; index++)
        {
            if (char.IsAsciiDigit(text[index]))
            {
                digits = (10 * digits) + (text[index] - '0');
            }
            else if (text[index] == '.' && decimals < 0)
            {
                decimals = text.Length - index - 1;
            }
            else
            {
                return false;
            }
        }

        value = digits / PowersOfTen[Math.Max(0, decimals)];
        return true;
    }

    /// <summary>The mark in a number such as 12,345, where it may mean decimals or thousands; else null.</summary>
    private static char? AmbiguousMark(ReadOnlySpan<char> text)
    {
        text = text.TrimStart(Signs);
        int place = text.Length - GroupDigits - 1;
        if (place < 1 || text[place] is not ('.' or ','))
        {
            return null;
        }

        var head = text[..place];
        return CanLeadGroups(head) && IsDigits(head) && IsDigits(text[^GroupDigits..]) ? text[place] : null;
    }

    private static bool CanLeadGroups(ReadOnlySpan<char> head) =>
        head.Length is >= 1 and <= GroupDigits && head[0] != '0';

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    private static char OtherMark(char mark) => mark == '.' ? ',' : '.';

    /// <summary>The last point or comma. If that one repeats, it groups thousands, so the other is taken.</summary>
    private static char LikelyDecimalMark(ReadOnlySpan<char> text)
    {
        int last = text.LastIndexOfAny('.', ',');
        if (last < 0)
        {
            return '.';
        }

        char mark = text[last];
        return text.Count(mark) == 1 ? mark : OtherMark(mark);
    }

    private static NumberReading Parse(ReadOnlySpan<char> text, char decimalMark, out double value)
    {
        value = double.NaN;
        if (text.ContainsAny(':', '/'))
        {
            return NumberReading.NotANumber;
        }

        int point = text.IndexOf(decimalMark);
        var whole = point < 0 ? text : text[..point];
        string fraction = point < 0 ? "" : string.Concat(".", text[(point + 1)..]);
        ReadOnlySpan<char> separators = decimalMark == '.' ? "," + GroupSeparators : "." + GroupSeparators;
        string[] groups = whole.ToString().Replace(TypesetMinus, '-').Split(separators);
        if (AreThousands(groups) && TryPlain(string.Concat(groups) + fraction, out value))
        {
            return NumberReading.Number;
        }

        value = double.NaN;
        return NumberReading.NotANumber;
    }

    private static bool AreThousands(string[] groups)
    {
        if (groups.Length == 1)
        {
            return true;
        }

        return CanLeadGroups(groups[0].TrimStart('+', '-')) && groups.Skip(1).All(group => group.Length == GroupDigits);
    }
}
