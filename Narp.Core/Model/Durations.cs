namespace Narp.Core;

/// <summary>How long outages last. A rate times the step's length is the chance of the change in that step.</summary>
/// <param name="RepairsPerHour">One over the mean time to repair.</param>
/// <param name="FailuresPerHour">
/// If set, it decides the forced outage rate; otherwise it follows from that rate.
/// </param>
public sealed record Durations(Series RepairsPerHour, Series? FailuresPerHour = null)
{
    internal bool Varies => RepairsPerHour.Varies || FailuresPerHour is { Varies: true };

    /// <summary>Whether a failure rate, which replaces the forced outage rate, leaves the state to chance.</summary>
    internal bool HasChance => FailuresPerHour is { Max: > 0 } && (RepairsPerHour.Max > 0 || Varies);
}
