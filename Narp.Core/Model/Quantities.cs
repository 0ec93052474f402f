namespace Narp.Core;

// Snapshots hold these names and depend on these numbers, so neither may change.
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
