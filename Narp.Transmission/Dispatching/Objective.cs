using System.Runtime.CompilerServices;
using Narp.Transmission.Programs;

namespace Narp.Transmission.Dispatching;

/// <summary>
/// One linear program of a dispatch, which prices a range of <see cref="OfferKind"/>. The dearer kinds keep what earlier
/// programs gave them. The cheaper kinds are free, since they may relieve a limit.
/// </summary>
/// <remarks>
/// One program with all the costs would not do. In a mesh, one MW more of curtailment can make room for many MW of
/// something cheaper, so no finite costs are sure to keep the order.
/// </remarks>
internal readonly record struct Objective(OfferKind Cheapest, OfferKind Dearest)
{
    /// <summary>In the order in which they are met, from the dearest kind down.</summary>
    public static readonly ImmutableArray<Objective> All =
    [
        new(OfferKind.Curtailment, OfferKind.Curtailment),
        new(OfferKind.Emergency, OfferKind.Emergency),
        new(OfferKind.Inflow, OfferKind.Borrowing),
        new(OfferKind.Charging, OfferKind.Inflow),
        new(OfferKind.Generation, OfferKind.Generation),
    ];

    /// <summary>Whether it is of one kind, whose offers all cost the same and are shared fairly between areas.</summary>
    public bool IsShared => Cheapest == Dearest;

    /// <summary>Whether an earlier objective has found the least there can be of a kind, and shared it fairly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasSettled(OfferKind kind) => kind > Dearest && kind >= OfferKind.Emergency;

    /// <summary>Whether it has anything to decide that no earlier objective has.</summary>
    /// <param name="sharesGeneration">Otherwise any split of spare generation will do.</param>
    public bool AppliesTo(Offers offers, bool sharesGeneration) =>
        Cheapest == OfferKind.Generation
            ? sharesGeneration
            : offers.Has(Cheapest, Dearest == OfferKind.Inflow ? Cheapest : Dearest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Column ColumnFor(in Offer offer)
    {
        if (offer.Kind < Cheapest)
        {
            return new Column(0, offer.LimitMw, Cost: 0);
        }

        if (offer.Kind <= Dearest)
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
