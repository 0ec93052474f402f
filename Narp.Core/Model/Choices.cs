namespace Narp.Core;

// Snapshots hold these names and hash these numbers, so neither may change.

public enum Rules
{
    /// <summary>What the Fortran computes, its defects included.</summary>
    Fortran = 0,
    Modern = 1,
}

public enum Method
{
    /// <summary>States are drawn independently in each step.</summary>
    Hourly = 0,

    /// <summary>Outages have durations.</summary>
    Sequential = 1,

    /// <summary>Exact, but without the network and storage.</summary>
    Convolution = 2,
}

public enum NetworkModel
{
    Dc = 0,
    Transport = 1,
}

public enum Solver
{
    OrTools = 0,

    /// <summary>Makes the Fortran's choice among equal optima.</summary>
    Fortran = 1,
}

/// <summary>What can be collected step by step.</summary>
[Flags]
public enum Quantities
{
    None = 0,
    Shortfall = 1,
    Surplus = 2,
    Flow = 4,
    Utilisation = 8,
    Energy = 16,
    Availability = 32,
}
