using Narp.Core.Model;

namespace Narp.Core;

/// <summary>An error or warning about a study, with its location if known. Lines and columns count from 1.</summary>
/// <remarks>A message refers to a setting by its C# name, between backticks.</remarks>
public sealed record Problem(string Message)
{
    public string? File { get; init; }

    /// <summary>The sheet, if the file is a workbook. The line is then its row.</summary>
    public string? Sheet { get; init; }

    public int? Line { get; init; }

    public int? Column { get; init; }

    /// <summary>The column's heading, or the name of a dataset.</summary>
    public string? Heading { get; init; }

    /// <summary>The part of the model at fault, which the input reader maps back to a file, line and column.</summary>
    internal Subject? Subject { get; init; }

    /// <summary>The series and the step, from 0, whose value is at fault.</summary>
    internal (Series Series, int Step)? Value { get; init; }

    /// <summary>
    /// Whether the warning affects the answer. A serious warning is never left out of a long list, and the HTML report
    /// shows it at the top.
    /// </summary>
    public bool IsSerious { get; internal init; }

    /// <summary>The direction in which it biases the indices. A verdict that it could overturn is withheld.</summary>
    internal Bias Bias { get; init; }

    /// <summary>The most by which its bias can multiply or divide LOLD.</summary>
    internal double BiasFactor { get; init; } = double.PositiveInfinity;

    /// <summary>A copy that names the scenario, since the location may be in a file of the base study.</summary>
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
