using System.Runtime.CompilerServices;
using Narp.Transmission.Programs;

namespace Narp.Transmission.Dispatching;

/// <summary>
/// One stage of a lexicographic dispatch: a linear program that minimises the cost of a range of
/// <see cref="OfferKind"/>. Of the more expensive kinds, demands are fixed at what earlier stages took, and supplies
/// are capped at it. The cheaper kinds cost nothing in this stage, since they may relieve a limit.
/// </summary>
/// <remarks>
/// One program with all the costs would not do. In a mesh, one MW more of curtailment can make room for many MW of
/// something cheaper, so no finite costs are sure to keep the order.
/// </remarks>
internal readonly record struct Objective(OfferKind Cheapest, OfferKind MostExpensive)
{
    /// <summary>In the order in which they are optimised, from the most expensive kind down.</summary>
    public static readonly ImmutableArray<Objective> All =
    [
        new(OfferKind.Curtailment, OfferKind.Curtailment),
        new(OfferKind.Emergency, OfferKind.Emergency),
        new(OfferKind.Inflow, OfferKind.Borrowing),
        new(OfferKind.Charging, OfferKind.Inflow),
        new(OfferKind.Generation, OfferKind.Generation),
    ];

    /// <summary>Whether it covers one kind, whose offers cost the same and are shared fairly among areas.</summary>
    public bool IsShared => Cheapest == MostExpensive;

    /// <summary>Whether an earlier objective has already minimised this kind and shared it fairly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasSettled(OfferKind kind) => kind > MostExpensive && kind >= OfferKind.Emergency;

    /// <summary>Whether the offers leave this objective anything to decide that earlier ones have not.</summary>
    /// <param name="sharesGeneration">False if any split of spare generation among the areas will do.</param>
    public bool AppliesTo(Offers offers, bool sharesGeneration) =>
        Cheapest == OfferKind.Generation
            ? sharesGeneration
            : offers.Has(Cheapest, MostExpensive == OfferKind.Inflow ? Cheapest : MostExpensive);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Column ColumnFor(in Offer offer)
    {
        if (offer.Kind < Cheapest)
        {
            return new Column(0, offer.LimitMw, Cost: 0);
        }

        if (offer.Kind <= MostExpensive)
        {
            // Equal costs are scaled to 1, for the solvers' tolerances.
            return new Column(0, offer.LimitMw, IsShared ? Math.Sign(offer.Cost) : offer.Cost);
        }

        if (!offer.IsSupply)
        {
            return new Column(offer.TakenMw, offer.TakenMw, Cost: 0);
        }

        return new Column(0, offer.TakenMw, HasSettled(offer.Kind) ? 0 : offer.Cost);
    }
}
