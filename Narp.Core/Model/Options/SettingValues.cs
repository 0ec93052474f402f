namespace Narp.Core.Model.Options;

/// <summary>Both ends are included.</summary>
internal readonly record struct ValueRange(double Lowest, double Highest);

/// <summary>The values that a setting can have, and how they are written.</summary>
internal sealed record SettingValues(string Placeholder, string Expected, Func<string, object?> Parse)
{
    public static SettingValues YesOrNo { get; } =
        new("yes|no", "one of yes|no", text => ParseYesOrNo(text))
        {
            Format = value => (bool)value ? "yes" : "no",
            Restore = text => bool.TryParse(text, out bool value) ? value : null,
        };

    /// <summary>On the command line it is given or not, without a value.</summary>
    public static SettingValues Flag { get; } = YesOrNo with { Placeholder = "" };

    public Func<object, string> Format { get; private init; } = value => Store(value).ToLowerInvariant();

    /// <summary>Reads what <see cref="Store"/> wrote, or gives null.</summary>
    public Func<string, object?> Restore { get; private init; } = Parse;

    /// <summary>Null if the setting is not numeric.</summary>
    public ValueRange? Range { get; private init; }

    /// <summary>The error message for an invalid value, where the standard one would say too little.</summary>
    public Func<object, FormattableString>? Complaint { get; init; }

    /// <summary>The text that a snapshot stores for a value.</summary>
    public static string Store(object value) => Invariant($"{value}");

    public static SettingValues Whole(int lowest, int highest)
    {
        string expected = Invariant($"a whole number from {lowest} to {highest}");
        return new("N", expected, text => ParseWhole(text, lowest, highest)) { Range = new(lowest, highest) };
    }

    /// <summary>Parsing accepts any number above 0. The range is checked later, with the rest of the study.</summary>
    public static SettingValues Positive(string placeholder, double lowest, double highest) =>
        new(placeholder, "a number above 0, with a point for decimals", text => ParseReal(text, value => value > 0))
        {
            Range = new(lowest, highest),
        };

    public static SettingValues BelowOne() =>
        new("X", "a number from 0 up to but not including 1", text => ParseReal(text, value => value is >= 0 and < 1))
        {
            Range = new(0, double.BitDecrement(1)),
        };

    public static SettingValues Choice<T>()
        where T : struct, Enum
    {
        string words = string.Join('|', Enum.GetNames<T>()).ToLowerInvariant();
        return new(words, $"one of {words}", text => ParseName<T>(text));
    }

    public static SettingValues AnyOf(Quantities allowed) =>
        new("LIST", $"all, or a list from {Names(allowed)}", text => ParseQuantities(text, allowed))
        {
            Format = value => Names((Quantities)value),
        };

    public static string Names(Quantities quantities) =>
        Store(quantities).Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant();

    private static bool? ParseYesOrNo(string text) =>
        text.ToLowerInvariant() switch
        {
            "yes" => true,
            "no" => false,
            _ => null,
        };

    // Enum.TryParse would take numbers and lists too.
    private static T? ParseName<T>(string text)
        where T : struct, Enum
    {
        bool isWord = text.All(char.IsLetter);
        return isWord && Enum.TryParse(text, ignoreCase: true, out T value) ? value : null;
    }

    private static int? ParseWhole(string text, int lowest, int highest)
    {
        bool isNumber = int.TryParse(text, CultureInfo.InvariantCulture, out int value);
        return isNumber && value >= lowest && value <= highest ? value : null;
    }

    private static double? ParseReal(string text, Func<double, bool> allows)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) && allows(value) ? value : null;
    }

    private static Quantities? ParseQuantities(string text, Quantities allowed)
    {
        if (text == "all")
        {
            return allowed;
        }

        string british = text.Replace("ization", "isation", StringComparison.Ordinal);
        if (text.Any(char.IsDigit) || !Enum.TryParse(british, ignoreCase: true, out Quantities wanted))
        {
            return null;
        }

        return allowed.HasFlag(wanted) ? wanted : null;
    }
}
