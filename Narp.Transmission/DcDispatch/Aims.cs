using System.Runtime.CompilerServices;
using Narp.Transmission.Dispatching;
using Narp.Transmission.Programs;

namespace Narp.Transmission.DcDispatch;

/// <summary>The aims of a dispatch over a DC network, in the order in which they are met.</summary>
internal enum Aim
{
    Curtailment,
    Generation,
    Reserves,
    Charging,
}

internal static class Aims
{
    /// <summary>
    /// Each aim keeps what the earlier ones reached. What a later one settles is free, as it may relieve a loop flow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Column ColumnFor(Aim aim, in Offer offer)
    {
        if (aim == Aim.Curtailment)
        {
            return new Column(0, offer.LimitMw, offer.Kind == OfferKind.Curtailment ? 1 : 0);
        }

        return offer.Kind switch
        {
            OfferKind.Curtailment => new(0, offer.TakenMw, 0),
            OfferKind.Charging when aim == Aim.Reserves => new(0, offer.LimitMw, 0),
            OfferKind.Reserve when aim == Aim.Charging => new(0, offer.TakenMw, offer.Cost),
            OfferKind.Payback when aim == Aim.Charging => new(offer.TakenMw, offer.TakenMw, 0),
            OfferKind.Charging or OfferKind.Reserve or OfferKind.Payback => new(0, offer.LimitMw, offer.Cost),
            OfferKind.Generation or OfferKind.BackingDown or OfferKind.Inflow => new(0, offer.LimitMw, offer.Cost),
        };
    }

    public static bool HasReserves(Offers offers) =>
        offers.Has(OfferKind.Reserve) || offers.Has(OfferKind.Payback) || offers.Has(OfferKind.Inflow);
}
