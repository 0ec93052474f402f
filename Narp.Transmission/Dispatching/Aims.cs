using System.Runtime.CompilerServices;
using Narp.Transmission.Programs;

namespace Narp.Transmission.Dispatching;

/// <summary>The aims of a dispatch by linear programs, in the order in which they are met.</summary>
internal enum Aim
{
    Curtailment,
    Emergency,
    Generation,
    Reserves,
    Charging,
}

/// <summary>
/// Each aim keeps what the earlier ones reached. What a later one settles is free, as it may relieve a limit.
/// </summary>
internal static class Aims
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Column ColumnFor(Aim aim, in Offer offer)
    {
        if (IsSettled(aim, offer.Kind))
        {
            return new Column(0, offer.TakenMw, 0);
        }

        if (aim <= Aim.Emergency)
        {
            return new Column(0, offer.LimitMw, offer.Kind == KindOf(aim) ? 1 : 0);
        }

        return offer.Kind switch
        {
            OfferKind.Charging when aim == Aim.Reserves => new(0, offer.LimitMw, 0),
            OfferKind.Reserve when aim == Aim.Charging => new(0, offer.TakenMw, offer.Cost),
            OfferKind.Payback when aim == Aim.Charging => new(offer.TakenMw, offer.TakenMw, 0),
            _ => new(0, offer.LimitMw, offer.Cost),
        };
    }

    /// <summary>
    /// Whether an earlier aim has found the least of this kind that there can be, and split it fairly.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSettled(Aim aim, OfferKind kind) =>
        (kind == OfferKind.Curtailment && aim > Aim.Curtailment)
        || (kind == OfferKind.Emergency && aim > Aim.Emergency);

    /// <summary>What one of the first two aims makes as small as it can.</summary>
    public static OfferKind KindOf(Aim aim) => aim == Aim.Curtailment ? OfferKind.Curtailment : OfferKind.Emergency;

    public static bool HasReserves(Offers offers) =>
        offers.Has(OfferKind.Reserve) || offers.Has(OfferKind.Payback) || offers.Has(OfferKind.Inflow);
}
