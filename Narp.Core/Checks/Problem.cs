namespace Narp.Core;

/// <summary>Something wrong with a study, with its place where it has one. Lines and columns count from 1.</summary>
public sealed record Problem(string Message)
{
    public string? File { get; init; }

    public int? Line { get; init; }

    public int? Column { get; init; }

    /// <summary>The column's heading, or the name of a dataset.</summary>
    public string? Heading { get; init; }

    /// <summary>The part of the model at fault, from which a reader finds the place.</summary>
    internal Subject? Subject { get; init; }

    /// <summary>A warning that bears on the answer. It is never left out of a long list, and the page shows it at the top.</summary>
    internal bool IsSerious { get; init; }

    /// <summary>The way in which it is known to put the figures off. A verdict that it could overturn is withheld.</summary>
    internal Bias Bias { get; init; }

    /// <summary>The most by which its bias can multiply or divide LOLD.</summary>
    internal double BiasFactor { get; init; } = double.PositiveInfinity;

    public override string ToString()
    {
        string?[] parts =
        [
            File,
            Line is null ? null : Invariant($"line {Line}"),
            Column is null ? null : Invariant($"column {Column}"),
        ];
        string place = string.Join(", ", parts.OfType<string>()) + (Heading is null ? "" : $" ({Heading})");
        return place.Length == 0 ? Message : $"{place}: {Message}";
    }
}

internal enum Bias
{
    None,
    TooSafe,
    TooRisky,
}

/// <param name="List">The name of a property of <see cref="Study"/>.</param>
/// <param name="Field">The name of a property of the item, with an index in brackets for one of several values.</param>
internal readonly record struct Subject(string List, int Index, string Field);

/// <summary>A study, or what was asked of it, is refused. It lists every problem found.</summary>
public sealed class StudyException : Exception
{
    internal StudyException(IEnumerable<Problem> problems) => Problems = [.. problems];

    internal StudyException(string message, string? file = null)
        : this([new Problem(message) { File = file }]) { }

    public ImmutableArray<Problem> Problems { get; }

    public override string Message => string.Join(Environment.NewLine, Problems);
}
