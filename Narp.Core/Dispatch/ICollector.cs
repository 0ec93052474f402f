namespace Narp.Core;

/// <summary>
/// Gathers results of its own from every step. With one attached, no step is skipped; no index changes.
/// </summary>
public interface ICollector
{
    /// <summary>Called on any thread, for several years at once. Years count from 1.</summary>
    IYearCollector StartYear(int year);
}
