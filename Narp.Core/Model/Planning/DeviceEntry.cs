namespace Narp.Core.Model.Planning;

/// <summary>A device, of whatever kind, as sampling and the reports of availability see it.</summary>
/// <param name="StreamName">Keys its random outages.</param>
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
