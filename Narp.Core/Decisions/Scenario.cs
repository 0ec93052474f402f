namespace Narp.Core;

/// <summary>One case of a sweep, as a whole study.</summary>
public sealed record Scenario(string Name, Study Study)
{
    /// <summary>Adds the file and line to each problem found in the scenario.</summary>
    public Func<Problem, Problem> Locate { get; init; } = problem => problem;
}
