namespace Narp.Core;

/// <summary>How long outages last. A rate times the step's length is the chance of the change in that step.</summary>
/// <param name="RepairsPerHour">One over the mean time to repair.</param>
/// <param name="FailuresPerHour">If set, it decides the forced outage rate; otherwise it follows from that rate.</param>
public sealed record Durations(Series RepairsPerHour, Series? FailuresPerHour = null);

/// <summary>Something in an area that can fail. Under modern rules its name keys its random outages.</summary>
public abstract record Device
{
    private protected Device(string name, string area) => (Name, Area) = (name, area);

    public string Name { get; init; }

    public string Area { get; init; }

    public string Category { get; init; } = "";

    /// <summary>The probability of a full outage (FOR).</summary>
    public double ForcedOutageRate { get; init; }

    public Durations? Durations { get; init; }
}
