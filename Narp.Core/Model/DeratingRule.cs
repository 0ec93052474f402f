namespace Narp.Core;

/// <summary>While all the named units give 0 MW, the tie's limits are multiplied by the factors.</summary>
public sealed record DeratingRule(
    int TieNumber,
    ImmutableArray<string> Units,
    double ForwardFactor,
    double BackwardFactor
);
