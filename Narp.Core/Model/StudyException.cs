namespace Narp.Core;

/// <summary>Thrown when a study, or a request about it, is invalid. It lists every problem found.</summary>
public sealed class StudyException : Exception
{
    public StudyException(IEnumerable<Problem> problems) => Problems = [.. problems];

    public StudyException(string message, string? file = null)
        : this([new Problem(message) { File = file }]) { }

    public ImmutableArray<Problem> Problems { get; }

    public override string Message => string.Join(Environment.NewLine, Problems);
}
