namespace Narp.Core;

/// <summary>What an area had to serve in one step, and what served it.</summary>
public readonly record struct AreaBalance
{
    /// <summary>With any held reserve.</summary>
    public double LoadMw { get; init; }

    /// <summary>What its units could give. One with an energy limit counts with what it gave.</summary>
    public double CapacityMw { get; init; }

    /// <summary>Less its exports.</summary>
    public double ImportMw { get; init; }

    /// <summary>What its stores and demand response gave, less what they took and any debt that fell due.</summary>
    public double StorageMw { get; init; }

    public double EmergencyMw { get; init; }

    public double ShortfallMw { get; init; }

    /// <summary>In its stores, at the end of the step.</summary>
    public double StoredMwh { get; init; }
}
