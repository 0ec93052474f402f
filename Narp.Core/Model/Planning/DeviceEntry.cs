namespace Narp.Core.Model.Planning;

/// <summary>The outage model of a device or tie, in the form that sampling and availability reports use.</summary>
/// <param name="StreamName">Seeds its stream of random outages.</param>
/// <param name="StateShares">The share of its capacity that it has in each state.</param>
internal sealed record DeviceEntry(
    string Kind,
    string Name,
    string StreamName,
    Durations? Durations,
    double[] StateProbabilities,
    double[] StateShares
)
{
    /// <summary>If set, it replaces the probability of the last state.</summary>
    public Series? OutageRateProfile { get; init; }
}
