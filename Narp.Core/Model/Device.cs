namespace Narp.Core;

/// <summary>How long outages last. A rate times the step's length is the chance of the change in that step.</summary>
/// <param name="RepairsPerHour">One over the mean time to repair.</param>
/// <param name="FailuresPerHour">If set, it decides the forced outage rate; otherwise it follows from that rate.</param>
public sealed record Durations(Series RepairsPerHour, Series? FailuresPerHour = null)
{
    internal bool Varies => RepairsPerHour.Varies || FailuresPerHour is { Varies: true };

    /// <summary>Whether a failure rate, which replaces the forced outage rate, leaves the state to chance.</summary>
    internal bool HasChance => FailuresPerHour is { Max: > 0 } && (RepairsPerHour.Max > 0 || Varies);
}

/// <summary>Something in an area that can fail. Under modern rules its name keys its random outages.</summary>
public abstract record Device
{
    private protected Device(string name, string area)
    {
        Name = name;
        Area = area;
    }

    public string Name { get; init; }

    public string Area { get; init; }

    public string Category { get; init; } = "";

    /// <summary>The probability of a full outage (FOR).</summary>
    public double ForcedOutageRate { get; init; }

    public Durations? Durations { get; init; }

    /// <summary>Whether its state is left to chance.</summary>
    internal virtual bool CanFail => ForcedOutageRate is > 0 and < 1 || Durations is { HasChance: true };

    /// <summary>The most that it can give.</summary>
    internal abstract double NameplateMw { get; }

    /// <summary>The quantities that make it what it is, its outages aside.</summary>
    internal abstract Series?[] Quantities { get; }
}
