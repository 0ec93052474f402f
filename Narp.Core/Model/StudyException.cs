namespace Narp.Core;

/// <summary>A study, or what was asked of it, is refused. It lists every problem found.</summary>
public sealed class StudyException : Exception
{
    public StudyException(IEnumerable<Problem> problems) => Problems = [.. problems];

    public StudyException(string message, string? file = null)
        : this([new Problem(message) { File = file }]) { }

    public ImmutableArray<Problem> Problems { get; }

    public override string Message => string.Join(Environment.NewLine, Problems);
}
