namespace Narp.Core.ModernRules;

/// <summary>
/// The system that a resolver works out: some of its plan's fleet, and perhaps a little more capacity.
/// </summary>
internal sealed record Variant(FleetMember[] Members)
{
    /// <summary>By area. Its owner fills it anew for each step.</summary>
    public double[]? ExtraMw { get; init; }

    /// <summary>
    /// A resolver with the first of these members, which resolves each step and level before this one. They share its
    /// network, and its order of calling the stores.
    /// </summary>
    public ModernResolver? Leader { get; init; }
}
