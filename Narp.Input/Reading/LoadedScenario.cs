namespace Narp.Input;

/// <summary>A study as one of its scenarios changes it, or as it is.</summary>
/// <param name="Name">The name of the scenario's folder, or <see cref="BaseName"/> for the study itself.</param>
/// <param name="Changes">What its tables do, in words.</param>
public sealed record LoadedScenario(string Name, LoadedStudy Loaded, ImmutableArray<string> Changes)
{
    public const string BaseName = "base";

    /// <summary>For a <see cref="Sweep"/>.</summary>
    public Scenario Scenario => new(Name, Loaded.Study) { Locate = Loaded.Locate };
}
