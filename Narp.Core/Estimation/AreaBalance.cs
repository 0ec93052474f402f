namespace Narp.Core;

/// <summary>What an area had to serve in one step, and what served it.</summary>
public readonly record struct AreaBalance
{
    /// <summary>Includes any held reserve.</summary>
    public double LoadMw { get; init; }

    /// <summary>Available capacity. An energy-limited unit counts with its actual output.</summary>
    public double CapacityMw { get; init; }

    /// <summary>Net of exports.</summary>
    public double ImportMw { get; init; }

    /// <summary>Net output of stores and demand response, less borrowed load that was not paid back in time.</summary>
    public double StorageMw { get; init; }

    public double EmergencyMw { get; init; }

    public double ShortfallMw { get; init; }

    /// <summary>In its stores, at the end of the step.</summary>
    public double StoredMwh { get; init; }
}
