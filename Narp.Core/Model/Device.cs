using Narp.Core.Model;

namespace Narp.Core;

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

    /// <summary>If set, it replaces <see cref="ForcedOutageRate"/> with the probability in each step.</summary>
    public Series? OutageRateProfile { get; init; }

    public Durations? Durations { get; init; }

    /// <summary>The most that it can give.</summary>
    public abstract double NameplateMw { get; }

    internal abstract ResourceKind Kind { get; }

    /// <summary>Names are unique within a family, and the two together key a device's random outages.</summary>
    internal abstract string Family { get; }

    /// <summary>The quantities that make it what it is, its outages aside. They order devices that tie.</summary>
    internal abstract Series?[] Quantities { get; }

    /// <summary>Whether its state is left to chance.</summary>
    internal virtual bool CanFail => RateLeavesChance || Durations is { HasChance: true };

    /// <summary>The long-run probability of each of its states, from up to out.</summary>
    internal virtual double[] StateProbabilities => [1 - ForcedOutageRate, ForcedOutageRate];

    /// <summary>The share of its capacity that it has in each of its states.</summary>
    internal virtual double[] StateShares => [1, 0];

    private bool RateLeavesChance =>
        OutageRateProfile is { } rates ? rates.Values.ContainsAnyExcept(0, 1) : ForcedOutageRate is > 0 and < 1;

    /// <summary>
    /// What it adds to installed capacity in a step, beyond what the table of units' capacities holds.
    /// </summary>
    internal abstract double FleetCapacityMw(int step);

    /// <summary>The most energy that it can give without a rest, if it is dispatched by itself.</summary>
    internal abstract double FleetEnergyMwh { get; }

    /// <summary>What is left of it in a study without it; null for nothing.</summary>
    internal virtual Device? Retired() => null;

    /// <summary>The same with so many times its power and its energy.</summary>
    internal abstract Device Scaled(double factor);

    /// <summary>Checks the fields that its kind adds.</summary>
    internal abstract void Check(ItemCheck check, Study study);

    /// <summary>Adds each field of its kind that bears on a simulated year.</summary>
    internal abstract void AddTo(ContentHash hash);
}
