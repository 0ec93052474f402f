namespace Narp.Transmission;

/// <summary>Which solver gets a program. Tests change this, to hold the solvers against each other or to make both fail.</summary>
/// <param name="MostRowsByHand">The rows beyond the balances that are still quicker to settle by hand than to send to OR-Tools.</param>
internal sealed record SolverChoice(int MostRowsByHand = 4, bool UsesOrTools = true)
{
    public static readonly SolverChoice Usual = new();
}
