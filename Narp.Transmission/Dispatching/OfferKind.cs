namespace Narp.Transmission.Dispatching;

/// <summary>
/// The merit order, from the cheapest kind to the most expensive. A shortage takes supplies in this order, and a supply
/// serves only the demands that come after it. The costs of offers and each <see cref="Objective"/> follow from it.
/// </summary>
internal enum OfferKind
{
    /// <summary>A supply: spare generation, which is free.</summary>
    Generation,

    /// <summary>A demand: imports in place of an area's own generation, to relieve a loop flow.</summary>
    BackingDown,

    /// <summary>A demand: power taken to fill a store.</summary>
    Charging,

    /// <summary>A supply: inflow that goes to the grid instead of its store. It costs what charging is worth.</summary>
    Inflow,

    /// <summary>A supply: the output of a store or an energy-limited unit.</summary>
    Discharge,

    /// <summary>A demand: load that demand response deferred earlier, and that is now served.</summary>
    Payback,

    /// <summary>A supply: load that demand response defers.</summary>
    Borrowing,

    /// <summary>A supply: an emergency step.</summary>
    Emergency,

    /// <summary>A supply: load that is dropped.</summary>
    Curtailment,
}
