using System.CommandLine;

namespace Narp.Console.Commands;

/// <summary>The value of --part.</summary>
internal sealed record PartNumber(int Number, int Count)
{
    public static Option<PartNumber?> Option(string description) =>
        OptionKinds.Parsed("--part", "I/N", description, "I/N, with I from 1 to N", Parse);

    private static PartNumber? Parse(string text)
    {
        if (text.Split('/') is not [string first, string second])
        {
            return null;
        }

        if (!int.TryParse(first, out int number) || !int.TryParse(second, out int count))
        {
            return null;
        }

        return number >= 1 && number <= count ? new PartNumber(number, count) : null;
    }
}
