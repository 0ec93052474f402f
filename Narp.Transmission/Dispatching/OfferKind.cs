namespace Narp.Transmission.Dispatching;

internal enum OfferKind
{
    /// <summary>Spare generation, which is free.</summary>
    Generation,

    /// <summary>Generation below the area's own load that imports may replace, to relieve a loop flow.</summary>
    BackingDown,

    /// <summary>Load that is dropped.</summary>
    Curtailment,

    /// <summary>An emergency step: the last supply before curtailment.</summary>
    Emergency,

    /// <summary>Discharge or borrowing: supply that must never fund charging.</summary>
    Reserve,

    /// <summary>Inflow sent to the grid instead of its reservoir.</summary>
    Inflow,

    /// <summary>Borrowed load that demand response serves late.</summary>
    Payback,

    /// <summary>Power taken to fill a store.</summary>
    Charging,
}
