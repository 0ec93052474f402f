using Narp.Transmission.Arrays;

namespace Narp.Transmission.Dispatching;

/// <summary>One step's dispatch problem: what each area needs, and the offers that can meet it.</summary>
internal sealed class Offers(int areaCount)
{
    private const int UsualOffersPerArea = 4;

    private Offer[] items = new Offer[UsualOffersPerArea * areaCount];

    /// <summary>A bit for each kind that has an offer.</summary>
    private int kindBits;

    /// <summary>Load that the area's own generation does not cover.</summary>
    public double[] NeedMw { get; } = new double[areaCount];

    public int Count { get; private set; }

    public Span<Offer> All => items.AsSpan(0, Count);

    public void Clear()
    {
        Count = 0;
        kindBits = 0;
    }

    /// <summary>Returns the offer's index, or -1 if it is empty and so left out.</summary>
    public int Add(OfferKind kind, int area, double limitMw, double cost)
    {
        if (limitMw <= 0)
        {
            return -1;
        }

        int index = Count;
        ScratchArray.EnsureLength(ref items, index + 1);
        items[index] = new Offer(kind, area, limitMw, cost);
        Count++;
        kindBits |= Bit(kind);
        return index;
    }

    /// <summary>What is taken of an offer; 0 for one that was left out.</summary>
    public double TakenMw(int index) => index < 0 ? 0 : items[index].TakenMw;

    public bool Has(OfferKind kind) => Has(kind, kind);

    /// <summary>Whether there is an offer of any kind in this range, both ends included.</summary>
    public bool Has(OfferKind cheapest, OfferKind mostExpensive) =>
        (kindBits & (Bit(mostExpensive + 1) - Bit(cheapest))) != 0;

    public bool TakesAny(OfferKind kind)
    {
        foreach (ref var offer in All)
        {
            if (offer.Kind == kind && offer.TakenMw > 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The most power that the dispatch could move: all needs plus the limits of all demand offers.</summary>
    /// <remarks>Tolerances for round-off are fractions of this.</remarks>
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

    /// <summary>Snaps each offer that is within the tolerance of 0 or of its limit to exactly that value.</summary>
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

    private static int Bit(OfferKind kind) => 1 << (int)kind;
}
