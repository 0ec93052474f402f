namespace Narp.Input;

/// <summary>A place in a file. In a CSV file the column counts cells; elsewhere it counts characters.</summary>
internal readonly record struct Place(string File, int? Line = null, int? Column = null, string? Heading = null)
{
    public Problem Says(string message) =>
        new(message)
        {
            File = File,
            Line = Line,
            Column = Column,
            Heading = Heading,
        };
}

/// <summary>Collects what is wrong with a study's files, so that the user sees it all at once.</summary>
internal sealed class Findings
{
    private const int MostProblems = 200;

    public List<Problem> Problems { get; } = [];

    public List<Problem> Warnings { get; } = [];

    /// <summary>What belongs in the log but needs no attention.</summary>
    public List<string> Notes { get; } = [];

    public bool IsFull => Problems.Count > MostProblems;

    /// <summary>A value as a message shows it: short, and on one line.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        $"'{new string([.. text[..Math.Min(text.Length, 40)].ToArray().Select(letter => char.IsControl(letter) ? '?' : letter)])}{(text.Length > 40 ? "..." : "")}'";

    public void Fail(Place place, FormattableString message) => Add(place.Says(Invariant(message)));

    public void Warn(Place place, FormattableString message) => Warnings.Add(place.Says(Invariant(message)));

    public void Add(Problem problem)
    {
        Problems.Add(problem);
        if (IsFull)
        {
            throw new StudyException([
                .. Problems[..^1],
                new Problem(Invariant($"Reading stopped after {MostProblems} problems.")),
            ]);
        }
    }

    /// <summary>Reads one file. If that is refused, the problem is kept and the other files are still read.</summary>
    public T? Try<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (StudyException refusal) when (!IsFull)
        {
            Problems.AddRange(refusal.Problems);
            return null;
        }
    }

    public static StudyException Refusal(Place place, FormattableString message) =>
        new([place.Says(Invariant(message))]);
}
