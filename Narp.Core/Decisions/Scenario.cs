namespace Narp.Core;

/// <summary>One case of a sweep, as a whole study.</summary>
public sealed record Scenario(string Name, Study Study)
{
    /// <summary>Gives its problems their place in its files.</summary>
    public Func<Problem, Problem> Locate { get; init; } = problem => problem;
}
