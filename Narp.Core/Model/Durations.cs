namespace Narp.Core;

/// <summary>Failure and repair rates. A rate times the step's length is the transition probability.</summary>
/// <param name="RepairsPerHour">One over the mean time to repair.</param>
/// <param name="FailuresPerHour">If set, it determines the FOR; if null, it is derived from the FOR.</param>
public sealed record Durations(Series RepairsPerHour, Series? FailuresPerHour = null)
{
    internal bool Varies => RepairsPerHour.Varies || FailuresPerHour is { Varies: true };

    /// <summary>Whether a failure rate is given (replacing the FOR) and makes the outage state random.</summary>
    internal bool IsRandom => FailuresPerHour is { Max: > 0 } && (RepairsPerHour.Max > 0 || Varies);
}
