using System.Text.RegularExpressions;
using Narp.Input.Text;

namespace Narp.Input.Time;

/// <summary>Which part of a date such as 01/02/03 comes first. An unambiguous date ignores this.</summary>
internal enum DateOrder
{
    MonthFirst,
    DayFirst,
    YearFirst,
}

/// <param name="Year">Null for a date such as 31 January.</param>
internal readonly record struct WrittenDate(int? Year, int Month, int Day);

/// <summary>Reads dates in digits, or with the month's name in the languages of Western and Central Europe.</summary>
internal static partial class Dates
{
    private const int FirstYear = 1001;
    private const int LastYear = 7999;
    private const int AnyLeapYear = 2000;
    private const int ShortestName = 3;
    private const int YearDigits = 4;
    private const int CompactDigits = 8;

    /// <summary>Years of two digits run from 1970 to 2069.</summary>
    private const int FirstShortYear = 70;

    // A name may be cut short, as long as it fits only one month.
    private static readonly string[][] MonthNames =
    [
        ["JANUARY", "JANUARI", "JANVIER", "JANEIRO", "JÄNNER", "ENERO", "GENNAIO", "STYCZNIA"],
        ["FEBRUARY", "FEBRUARI", "FÉVRIER", "FEVRIER", "FEVEREIRO", "FEBRERO", "FEBBRAIO", "LUTEGO"],
        ["MARCH", "MÄRZ", "MAERZ", "MRZ", "MAART", "MRT", "MARS", "MARTS", "MARZO", "MARÇO", "MARCA"],
        ["APRILE", "AVRIL", "ABRIL", "KWIETNIA"],
        ["MAYO", "MAIO", "MAJA", "MEI", "MAGGIO"],
        ["JUNE", "JUNIO", "JUNHO", "JUIN", "GIUGNO", "CZERWCA"],
        ["JULY", "JULIO", "JULHO", "JUILLET", "LUGLIO", "LIPCA"],
        ["AUGUSTUS", "AUGUSTI", "AOÛT", "AOUT", "AGOSTO", "SIERPNIA"],
        ["SEPTEMBER", "SEPTEMBRE", "SEPTIEMBRE", "SETEMBRO", "SETTEMBRE", "WRZEŚNIA"],
        ["OCTOBER", "OCTOBRE", "OCTUBRE", "OKTOBER", "OUTUBRO", "OTTOBRE", "PAŹDZIERNIKA"],
        ["NOVEMBER", "NOVEMBRE", "NOVEMBRO", "NOVIEMBRE", "LISTOPADA"],
        ["DECEMBER", "DÉCEMBRE", "DECEMBRE", "DEZEMBER", "DEZEMBRO", "DESEMBER", "DICIEMBRE", "DICEMBRE", "GRUDNIA"],
    ];

    /// <summary>Weekdays and filler words, which a date may contain. They may be abbreviated too.</summary>
    private static readonly string[] IgnoredWords = (
        "MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY "
        + "MONTAG DIENSTAG MITTWOCH DONNERSTAG FREITAG SAMSTAG SONNTAG "
        + "LUNDI MARDI MERCREDI JEUDI VENDREDI SAMEDI DIMANCHE ST ND RD OF DE AT ER 年 月 日 년 월 일"
    ).Split(' ');

    /// <summary>Null if the text is not a valid date in that order.</summary>
    public static WrittenDate? Read(string text, DateOrder order)
    {
        if (!Shape().IsMatch(text))
        {
            return null;
        }

        string[] numbers = [.. Digits().Matches(text).Select(match => match.Value)];
        string[] words = Names.Words(text);
        int[] months = [.. words.Select(MonthOf).OfType<int>()];
        if (months.Length > 1 || words.Any(word => MonthOf(word) is null && !IsIgnored(word)))
        {
            return null;
        }

        return months.Length == 0 ? FromNumbers(numbers, order) : WithMonth(months[0], numbers, order);
    }

    public static bool IsDate(string text) => Enum.GetValues<DateOrder>().Any(order => Read(text, order) is not null);

    /// <summary>The month that a word names, from 1.</summary>
    public static int? MonthOf(string word)
    {
        bool Fits(string name) => name.StartsWith(word, StringComparison.OrdinalIgnoreCase);

        int first = Array.FindIndex(MonthNames, names => names.Any(Fits));
        int last = Array.FindLastIndex(MonthNames, names => names.Any(Fits));
        return word.Length >= ShortestName && first >= 0 && first == last ? first + 1 : null;
    }

    public static int FullYear(int year) =>
        year switch
        {
            < FirstShortYear => 2000 + year,
            < 100 => 1900 + year,
            _ => year,
        };

    /// <param name="year">From 1 to 9999.</param>
    public static bool Exists(int year, int month, int day) =>
        month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);

    // A single letter is not enough: the W in 2030-W02-7 means week, not Wednesday.
    private static bool IsIgnored(string word) =>
        IgnoredWords.Any(ignored =>
            ignored == word || (word.Length > 1 && ignored.StartsWith(word, StringComparison.Ordinal))
        );

    private static WrittenDate? FromNumbers(string[] numbers, DateOrder order) =>
        numbers switch
        {
            [{ Length: CompactDigits } all] => Make(all[..4], all[4..6], all[6..]),
            [{ Length: YearDigits } year, var month, var day] => Make(year, month, day),
            [var year, var month, var day] when order == DateOrder.YearFirst => Make(year, month, day),
            [var day, var month, var year] when order == DateOrder.DayFirst => Make(year, month, day),
            [var month, var day, var year] => Make(year, month, day),
            [var day, var month] when order == DateOrder.DayFirst => Make(null, month, day),
            [var month, var day] => Make(null, month, day),
            _ => null,
        };

    private static WrittenDate? WithMonth(int number, string[] numbers, DateOrder order)
    {
        string month = number.ToString(CultureInfo.InvariantCulture);
        return numbers switch
        {
            [{ Length: YearDigits } year, var day] => Make(year, month, day),
            [var year, var day] when order == DateOrder.YearFirst => Make(year, month, day),
            [var day, var year] => Make(year, month, day),
            [var day] => Make(null, month, day),
            _ => null,
        };
    }

    private static WrittenDate? Make(string? year, string month, string day)
    {
        static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

        if (month.Length > 2 || day.Length > 2 || year?.Length is not (null or 2 or YearDigits))
        {
            return null;
        }

        var date = new WrittenDate(year is null ? null : FullYear(Number(year)), Number(month), Number(day));
        bool isInRange = date.Year is null or (>= FirstYear and <= LastYear);
        return isInRange && Exists(date.Year ?? AnyLeapYear, date.Month, date.Day) ? date : null;
    }

    [GeneratedRegex(@"^[\p{L}0-9][\p{L}0-9 ,./_-]{2,60}$")]
    private static partial Regex Shape();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
