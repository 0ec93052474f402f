namespace Narp.Transmission;

internal enum OfferKind
{
    /// <summary>Spare generation, which is free.</summary>
    Generation,

    /// <summary>Generation below the area's own load that imports may replace, to relieve a loop flow.</summary>
    BackingDown,

    /// <summary>Load that is dropped.</summary>
    Curtailment,

    /// <summary>Discharge or borrowing: supply that must never fund charging.</summary>
    Reserve,

    /// <summary>Inflow sent to the grid instead of its reservoir.</summary>
    Inflow,

    Payback,

    Charging,
}

/// <summary>Power that an area can put into the network or take from it, at a cost for each MW (negative for a reward).</summary>
internal record struct Offer(OfferKind Kind, int Area, double LimitMw, double Cost)
{
    public double TakenMw { get; set; }

    public readonly bool IsSupply => Kind is not (OfferKind.BackingDown or OfferKind.Payback or OfferKind.Charging);

    public readonly double RoomMw => LimitMw - TakenMw;

    public readonly double Sign => IsSupply ? 1 : -1;
}

/// <summary>One step's dispatch problem: what each area needs, and the offers that can meet it.</summary>
internal sealed class Offers(int areaCount)
{
    private Offer[] items = new Offer[4 * areaCount];

    /// <summary>Load that the area's own generation does not cover.</summary>
    public double[] NeedMw { get; } = new double[areaCount];

    public int Count { get; private set; }

    public Span<Offer> All => items.AsSpan(0, Count);

    public void Clear() => Count = 0;

    /// <summary>Returns the offer's index, or -1 if it is empty and so left out.</summary>
    public int Add(OfferKind kind, int area, double limitMw, double cost)
    {
        if (limitMw <= 0)
        {
            return -1;
        }

        if (Count == items.Length)
        {
            Array.Resize(ref items, 2 * Count);
        }

        items[Count] = new Offer(kind, area, limitMw, cost);
        return Count++;
    }

    public double TakenMw(int index) => index < 0 ? 0 : items[index].TakenMw;

    public bool Has(OfferKind kind)
    {
        foreach (ref var offer in All)
        {
            if (offer.Kind == kind)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The most that the dispatch could move: all needs, and all that can be taken from the grid. Round-off is relative to it.</summary>
    public double ScaleMw()
    {
        double sumMw = 0;
        foreach (double needMw in NeedMw)
        {
            sumMw += needMw;
        }

        foreach (ref var offer in All)
        {
            sumMw += offer.IsSupply ? 0 : offer.LimitMw;
        }

        return sumMw;
    }

    /// <summary>Clears round-off from what is taken, so that an offer is untouched or used up exactly.</summary>
    public void Settle(double toleranceMw)
    {
        foreach (ref var offer in All)
        {
            if (offer.TakenMw < toleranceMw && offer.TakenMw < offer.RoomMw)
            {
                offer.TakenMw = 0;
            }
            else if (offer.RoomMw < toleranceMw)
            {
                offer.TakenMw = offer.LimitMw;
            }
        }
    }

    /// <summary>Clears each curtailment that is less than this share of all curtailment.</summary>
    public void ClearCurtailmentBelow(double share)
    {
        double totalMw = 0;
        foreach (ref var offer in All)
        {
            totalMw += offer.Kind == OfferKind.Curtailment ? offer.TakenMw : 0;
        }

        foreach (ref var offer in All)
        {
            if (offer.Kind == OfferKind.Curtailment && offer.TakenMw < share * totalMw)
            {
                offer.TakenMw = 0;
            }
        }
    }

    /// <summary>Each area's net export under the offers as taken.</summary>
    public void GetInjections(Span<double> injectionMw)
    {
        for (int area = 0; area < areaCount; area++)
        {
            injectionMw[area] = -NeedMw[area];
        }

        foreach (ref var offer in All)
        {
            injectionMw[offer.Area] += offer.Sign * offer.TakenMw;
        }
    }

    public void SumTaken(OfferKind kind, Span<double> totalMw)
    {
        totalMw.Clear();
        foreach (ref var offer in All)
        {
            if (offer.Kind == kind)
            {
                totalMw[offer.Area] += offer.TakenMw;
            }
        }
    }
}
