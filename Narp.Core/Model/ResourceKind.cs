namespace Narp.Core.Model;

/// <summary>
/// The kinds of <see cref="Device"/>, one for each derived record. Code that treats them differently switches over this
/// enum, and so fails to compile when a kind is added.
/// </summary>
/// <remarks>Devices are numbered and listed in the order of these numbers.</remarks>
internal enum ResourceKind
{
    Unit = 0,
    Store = 1,
    DemandResponse = 2,
}
