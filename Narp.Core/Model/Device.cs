using Narp.Core.Model;

namespace Narp.Core;

/// <summary>A unit, store or demand response. Under modern rules its name seeds its random outages.</summary>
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

    /// <summary>The outage probability in each step. If set, it replaces <see cref="ForcedOutageRate"/>.</summary>
    public Series? OutageRateProfile { get; init; }

    public Durations? Durations { get; init; }

    /// <summary>The most power that the device can supply.</summary>
    public abstract double NameplateMw { get; }

    internal abstract ResourceKind Kind { get; }

    /// <summary>Names are unique within a family. Family and name together seed a device's random outages.</summary>
    internal abstract string Family { get; }

    /// <summary>Its main parameters, such as ratings and efficiencies, from which its sort key is made.</summary>
    internal abstract Series?[] Quantities { get; }

    /// <summary>Whether its outage state is random. False if it is always up or always out.</summary>
    internal virtual bool CanFail => HasFractionalRate || Durations is { IsRandom: true };

    /// <summary>The long-run probability of each of its states, from up to out.</summary>
    internal virtual double[] StateProbabilities => [1 - ForcedOutageRate, ForcedOutageRate];

    /// <summary>The share of its capacity that it has in each of its states.</summary>
    internal virtual double[] StateShares => [1, 0];

    private bool HasFractionalRate =>
        OutageRateProfile is { } rates ? rates.Values.ContainsAnyExcept(0, 1) : ForcedOutageRate is > 0 and < 1;

    /// <summary>Its installed capacity in a step. 0 for a unit, which the capacity table already counts.</summary>
    internal abstract double FleetCapacityMw(int step);

    /// <summary>The most energy that it can supply before recharging or paying back. 0 for a unit.</summary>
    internal abstract double FleetEnergyMwh { get; }

    /// <summary>The placeholder that stays when the device is removed from a study; null for none.</summary>
    internal virtual Device? Retired() => null;

    /// <summary>A copy with its power and energy multiplied by the factor.</summary>
    internal abstract Device Scaled(double factor);

    /// <summary>Checks the fields that the derived record adds.</summary>
    internal abstract void Check(ItemCheck check, Study study);

    /// <summary>Hashes each field of the derived record that affects a simulated year.</summary>
    internal abstract void AddTo(ContentHash hash);
}
