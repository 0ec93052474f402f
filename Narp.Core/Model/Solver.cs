namespace Narp.Core;

// Snapshots hold these names and hash these numbers, so neither may change.
public enum Solver
{
    OrTools = 0,

    /// <summary>Chooses the same solution as the Fortran when several are optimal.</summary>
    Fortran = 1,
}
