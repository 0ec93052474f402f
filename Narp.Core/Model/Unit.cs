namespace Narp.Core;

/// <summary>Up to two planned outages a year. The start weeks count only when the outages are fixed.</summary>
public readonly record struct PlannedOutages(
    bool IsFixed,
    int FirstStartWeek,
    int FirstWeeks,
    int SecondStartWeek,
    int SecondWeeks
);

/// <summary>A generating unit. The first four characters of its name are its plant.</summary>
public sealed record Unit : Device
{
    private const int PlantNameLength = 4;

    public Unit(string name, string area, double capacityMw)
        : base(name, area) => SeasonalCapacityMw = [capacityMw, capacityMw, capacityMw, capacityMw];

    /// <summary>One value for each of the four seasons.</summary>
    public ImmutableArray<double> SeasonalCapacityMw { get; init; }

    /// <summary>Multiplies the capacity in each step, for wind, solar and run-of-river hydro.</summary>
    public Series? Profile { get; init; }

    /// <summary>The probability of the derated state (DFOR).</summary>
    public double DeratedOutageRate { get; init; }

    /// <summary>The share of capacity lost in the derated state (DER).</summary>
    public double DeratingPercent { get; init; }

    public PlannedOutages Maintenance { get; init; }

    /// <summary>One percentage for each area, in order. Empty if the unit belongs to the area it stands in.</summary>
    public ImmutableArray<double> OwnershipPercent { get; init; } = [];

    /// <summary>Used by production costing only.</summary>
    public double VariableCostPerMwh { get; init; }

    /// <summary>The most it can give over the horizon. Used by production costing only.</summary>
    public double? EnergyLimitMwh { get; init; }

    /// <summary>Its place among the jointly owned units, which the report lists in the order given.</summary>
    internal int OwnershipOrder { get; init; }

    internal string Plant => Name[..Math.Min(PlantNameLength, Name.Length)];

    internal override bool CanFail => base.CanFail || DeratedOutageRate is > 0 and < 1;

    internal override double NameplateMw => SeasonalCapacityMw.Max() * (Profile?.Max ?? 1);

    internal override Series?[] Quantities =>
        [.. SeasonalCapacityMw.Select(Series.Constant), Profile, DeratedOutageRate, DeratingPercent];
}
