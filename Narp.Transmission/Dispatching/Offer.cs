namespace Narp.Transmission.Dispatching;

/// <summary>Power that an area can put into the network or take from it.</summary>
/// <param name="Cost">For each MW taken of the offer; negative for a reward.</param>
internal record struct Offer(OfferKind Kind, int Area, double LimitMw, double Cost)
{
    public double TakenMw { get; set; }

    public readonly bool IsSupply => Kind is not (OfferKind.BackingDown or OfferKind.Payback or OfferKind.Charging);

    public readonly double RoomMw => LimitMw - TakenMw;

    public readonly double Sign => IsSupply ? 1 : -1;
}
