using System.CommandLine;
using System.CommandLine.Parsing;

namespace Narp.Console.Commands;

/// <summary>Options whose value is checked as it is parsed, with an error that says what to give.</summary>
internal static class OptionKinds
{
    public static Option<int?> Whole(string name, int highest, string description)
    {
        int? Parse(string text)
        {
            bool isWhole = int.TryParse(text, CultureInfo.InvariantCulture, out int value);
            return isWhole && value >= 1 && value <= highest ? value : null;
        }

        return Parsed(name, "N", description, Invariant($"a whole number from 1 to {highest}"), Parse);
    }

    public static Option<double?> Positive(string name, string helpName, string description)
    {
        static double? Parse(string text)
        {
            bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
            return isNumber && value > 0 && double.IsFinite(value) ? value : null;
        }

        return Parsed(name, helpName, description, "a number above 0, with a point for decimals", Parse);
    }

    public static Option<T?> Word<T>(string name, string description)
        where T : struct, Enum
    {
        static T? Parse(string text) =>
            text.All(char.IsLetter) && Enum.TryParse(text, ignoreCase: true, out T value) ? value : null;

        string words = string.Join('|', Enum.GetNames<T>()).ToLowerInvariant();
        return Parsed(name, words, description, $"one of {words}", Parse);
    }

    /// <param name="parse">Gives null for a text that it does not accept.</param>
    public static Option<T> Parsed<T>(
        string name,
        string helpName,
        string description,
        string expected,
        Func<string, T> parse
    )
    {
        T ParseOrRefuse(ArgumentResult result)
        {
            string text = result.Tokens[0].Value;
            var value = parse(text);
            if (value is null)
            {
                result.AddError($"{name} is '{text}'. Give {expected}.");
            }

            return value;
        }

        return new Option<T>(name)
        {
            HelpName = helpName,
            Description = description,
            CustomParser = ParseOrRefuse,
        };
    }
}
