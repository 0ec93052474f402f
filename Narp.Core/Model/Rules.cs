namespace Narp.Core;

// Snapshots hold these names and hash these numbers, so neither may change.
public enum Rules
{
    /// <summary>What the Fortran computes, its defects included.</summary>
    Fortran = 0,
    Modern = 1,
}
