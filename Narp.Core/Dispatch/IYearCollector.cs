namespace Narp.Core;

/// <summary>Gathers one year.</summary>
public interface IYearCollector
{
    /// <summary>
    /// Called for each step and forecast level in order, on one thread. The view is valid only during the call.
    /// </summary>
    void Record(StepView view);

    /// <summary>
    /// Called in year order, one year at a time, and only for years that enter the results. Update shared results here.
    /// </summary>
    void Complete();
}
