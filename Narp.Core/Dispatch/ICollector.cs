namespace Narp.Core;

/// <summary>
/// Gathers custom results from every step. Attaching one stops steps from being skipped, but changes no index.
/// </summary>
public interface ICollector
{
    /// <summary>Called on any thread, for several years at once. Years count from 1.</summary>
    IYearCollector StartYear(int year);
}
