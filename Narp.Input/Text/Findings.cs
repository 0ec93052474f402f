namespace Narp.Input.Text;

/// <summary>Collects what is wrong with a study's files, so that the user sees it all at once.</summary>
/// <remarks>A long message is given in parts, which are joined by spaces.</remarks>
internal sealed class Findings
{
    private const int ProblemLimit = 200;
    private const int QuotedLetterLimit = 40;
    private const int QuotedNameLimit = 10;

    public List<Problem> Problems { get; } = [];

    public List<Problem> Warnings { get; } = [];

    /// <summary>Messages for the log that need no action from the user.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>What the reader assumed where the files are ambiguous, such as for rows without times.</summary>
    public List<Problem> Assumptions { get; } = [];

    private bool IsFull => Problems.Count > ProblemLimit;

    /// <summary>A value as a message shows it: short, and on one line.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        char[] start = text[..Math.Min(text.Length, QuotedLetterLimit)].ToArray();
        string shown = string.Concat(start.Select(letter => char.IsControl(letter) ? '?' : letter));
        return text.Length > QuotedLetterLimit ? $"'{shown}...'" : $"'{shown}'";
    }

    public static string QuoteFirstFew(IEnumerable<string> names)
    {
        string[] all = [.. names];
        string first = string.Join(", ", all.Take(QuotedNameLimit).Select(name => Quote(name)));
        return all.Length > QuotedNameLimit ? Invariant($"{first} and {all.Length - QuotedNameLimit} more") : first;
    }

    /// <summary>For a problem after which the file cannot be read any further.</summary>
    public static StudyException Refusal(Place place, params FormattableString[] message) =>
        new([place.Says(Join(message))]);

    public void Fail(Place place, params FormattableString[] message) => Add(place.Says(Join(message)));

    public void Warn(Place place, params FormattableString[] message) => Warnings.Add(place.Says(Join(message)));

    /// <summary>For a warning about something that may change the study's results.</summary>
    public void WarnSeriously(Place place, params FormattableString[] message) =>
        Warnings.Add(place.Says(Join(message)) with { IsSerious = true });

    public void Assume(Place place, params FormattableString[] message) => Assumptions.Add(place.Says(Join(message)));

    /// <exception cref="StudyException">There are too many problems to go on.</exception>
    public void Add(Problem problem)
    {
        Problems.Add(problem);
        if (IsFull)
        {
            var stop = new Problem(Invariant($"Reading stopped after {ProblemLimit} problems."));
            throw new StudyException([.. Problems[..^1], stop]);
        }
    }

    /// <summary>Runs the reading of one file. If it throws, records its problems and returns null.</summary>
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

    private static string Join(FormattableString[] parts) => string.Join(' ', parts.Select(Invariant));
}
