namespace Narp.Core;

// Snapshots hold these names and hash these numbers, so neither may change.
public enum Solver
{
    OrTools = 0,

    /// <summary>Makes the Fortran's choice among equal optima.</summary>
    Fortran = 1,
}
