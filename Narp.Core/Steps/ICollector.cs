namespace Narp.Core;

/// <summary>Gathers results of its own from every step. With one attached, no step is skipped; no index changes.</summary>
public interface ICollector
{
    /// <summary>Called on any thread, for several years at once. Years count from 1.</summary>
    IYearCollector StartYear(int year);
}

/// <summary>Gathers one year.</summary>
public interface IYearCollector
{
    /// <summary>Called for each step and forecast level in order, on one thread. The view is valid only during the call.</summary>
    void Record(StepView view);

    /// <summary>Called in year order, one year at a time, and only for years that count. Update shared results here.</summary>
    void Complete();
}
