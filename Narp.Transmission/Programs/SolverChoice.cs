namespace Narp.Transmission.Programs;

/// <summary>Which solver gets a program. Tests change it, to compare the solvers or to make both fail.</summary>
/// <param name="BuiltInRowLimit">
/// With up to this many rows besides the power balances, <see cref="BoundedSimplex"/> is quicker than OR-Tools.
/// </param>
internal sealed record SolverChoice(int BuiltInRowLimit = 4, bool UsesOrTools = true)
{
    public static readonly SolverChoice Usual = new();

    /// <summary>Whether modern rules first try the programs that have one column for each area.</summary>
    public bool MergesOffers { get; init; } = BuiltInRowLimit >= 0;
}
