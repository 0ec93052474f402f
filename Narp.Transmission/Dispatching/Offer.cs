namespace Narp.Transmission.Dispatching;

/// <summary>A supply that an area can put into the network, or a flexible demand that it can take from it.</summary>
/// <param name="Cost">The cost per MW taken. A demand that is worth serving has a negative cost: its reward.</param>
internal record struct Offer(OfferKind Kind, int Area, double LimitMw, double Cost)
{
    public double TakenMw { get; set; }

    public readonly bool IsSupply => Kind is not (OfferKind.BackingDown or OfferKind.Payback or OfferKind.Charging);

    public readonly double RoomMw => LimitMw - TakenMw;

    public readonly double Sign => IsSupply ? 1 : -1;
}
