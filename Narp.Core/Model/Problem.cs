using Narp.Core.Model;
using Narp.Transmission.Programs;

namespace Narp.Core;

/// <summary>Something wrong with a study, with its place where it has one. Lines and columns count from 1.</summary>
/// <remarks>A message names a setting to change as C# does, between backticks.</remarks>
public sealed record Problem(string Message)
{
    public string? File { get; init; }

    /// <summary>The sheet, if the file is a workbook. The line is then its row.</summary>
    public string? Sheet { get; init; }

    public int? Line { get; init; }

    public int? Column { get; init; }

    /// <summary>The column's heading, or the name of a dataset.</summary>
    public string? Heading { get; init; }

    /// <summary>The part of the model at fault, from which a reader finds the place.</summary>
    internal Subject? Subject { get; init; }

    /// <summary>The series and the step, from 0, whose value is at fault.</summary>
    internal (Series Series, int Step)? Value { get; init; }

    /// <summary>
    /// A warning that bears on the answer. It is never left out of a long list, and the page shows it at the top.
    /// </summary>
    public bool IsSerious { get; internal init; }

    /// <summary>
    /// The way in which it is known to put the figures off. A verdict that it could overturn is withheld.
    /// </summary>
    internal Bias Bias { get; init; }

    /// <summary>The most by which its bias can multiply or divide LOLD.</summary>
    internal double BiasFactor { get; init; } = double.PositiveInfinity;

    /// <summary>The same with a scenario's name in its message, since its place may be in a file of the base.</summary>
    public Problem InScenario(string name) => this with { Message = $"scenario '{name}': {Message}" };

    public override string ToString()
    {
        string?[] parts = Sheet is null ? [File, Numbered("line", Line), Numbered("column", Column)] : InSheet();
        string place = string.Join(", ", parts.OfType<string>());
        if (Heading is not null)
        {
            place += $" ({Heading})";
        }

        return place.Length == 0 ? Message : $"{place}: {Message}";
    }

    private static string? Numbered(string word, int? number) => number is null ? null : Invariant($"{word} {number}");

    /// <summary>A column as a spreadsheet names it: A to Z, then AA and so on.</summary>
    private static string Letters(int column)
    {
        const int LetterCount = 26;
        if (column <= 0)
        {
            return "";
        }

        return Letters((column - 1) / LetterCount) + (char)('A' + ((column - 1) % LetterCount));
    }

    private string?[] InSheet()
    {
        string? cell = Numbered("row", Line);
        if (Line is int row && Column is int column)
        {
            cell = Invariant($"cell {Letters(column)}{row}");
        }

        return [File, $"sheet '{Sheet}'", cell];
    }
}
