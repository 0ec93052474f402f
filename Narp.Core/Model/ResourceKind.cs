namespace Narp.Core.Model;

/// <summary>
/// The kinds of <see cref="Device"/>. Each is defined by its record. Code that must treat them apart switches over
/// this, and so fails to compile when one is added.
/// </summary>
/// <remarks>Devices are numbered and listed in the order of these numbers.</remarks>
internal enum ResourceKind
{
    Unit = 0,
    Store = 1,
    DemandResponse = 2,
}
