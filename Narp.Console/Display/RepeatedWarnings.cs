using System.Text.RegularExpressions;

namespace Narp.Console.Display;

/// <summary>
/// Says a repeated warning once: the first in full, and then the other items and places that it concerns. Warnings are
/// repeats only if they are equal but for their place, their scenario and the first name that they quote.
/// </summary>
internal static partial class RepeatedWarnings
{
    private const int RepeatsNamed = 5;

    /// <param name="fullList">Where the user finds the repeats that are left out. If null, none is left out.</param>
    public static IEnumerable<Problem> Merge(IEnumerable<Problem> warnings, string? fullList = null) =>
        warnings
            .DistinctBy(warning => warning.ToString())
            .GroupBy(warning => (WithoutNames(warning.Message), warning.IsSerious, warning.File is null))
            .Select(group => MergeGroup([.. group], fullList));

    private static string WithoutNames(string message) => Subject().Replace(message, "${prefix}${before}''");

    private static Problem MergeGroup(Problem[] group, string? fullList)
    {
        var first = group[0];
        var repeats = group.Skip(1).Zip(group, Describe).ToList();
        int leftOut = repeats.Count - RepeatsNamed;
        if (fullList is not null && leftOut > 1)
        {
            repeats = [.. repeats.Take(RepeatsNamed), Invariant($"and {leftOut:N0} more, listed in {fullList}")];
        }

        string sentence = repeats.Count == 0 ? "" : $" The same holds for {string.Join("; ", repeats)}.";
        return first with { Message = first.Message + sentence };
    }

    /// <summary>A repeat's names and place, without a file, sheet or column that the previous one has too.</summary>
    private static string Describe(Problem repeat, Problem previous)
    {
        bool isSameFile = repeat.File == previous.File && repeat.Line is not null;
        bool isSameColumn = isSameFile && repeat.Sheet == previous.Sheet && repeat.Column == previous.Column;
        var place = repeat with { Message = "", File = isSameFile ? null : repeat.File };
        if (isSameColumn)
        {
            place = place with { Column = null, Heading = null };
        }

        string where = place.ToString().TrimEnd(':', ' ');
        if (isSameFile && repeat.Sheet == previous.Sheet)
        {
            where = where.Replace($"sheet '{repeat.Sheet}', ", "", StringComparison.Ordinal);
        }

        var subject = Subject().Match(repeat.Message).Groups;
        string[] names = [subject["scenario"].Value, subject["name"].Value];
        string[] parts = [string.Join(", ", names.Where(name => name.Length > 0)), where];
        return string.Join(" in ", parts.Where(part => part.Length > 0));
    }

    // A quote opens only at the start of a word and closes only at the end of one, so "the unit's" is no name.
    [GeneratedRegex(
        @"^(?:(?<scenario>(?<prefix>scenario )'.*?'): )?(?:(?<before>.*?)(?<!\S)(?<name>'.*?')(?=[ :,.]|$))?"
    )]
    private static partial Regex Subject();
}
