using Narp.Transmission.Arrays;
using Narp.Transmission.Dispatching;

namespace Narp.Transmission.DcDispatch;

/// <summary>Copper-plate dispatch of each island: in order of price, with equal prices shared pro rata.</summary>
/// <remarks>
/// If the resulting flows keep every limit, which the caller checks, no linear program is needed. Limits can only raise
/// the cost, so an unconstrained optimum that satisfies them is also the constrained optimum, and no split is fairer
/// than equal shares. Backing down is left out, since it serves only to relieve a limit.
/// </remarks>
internal sealed class MeritOrder(int areaCount)
{
    // For each island: what it still lacks, and what it is offered at the current price.
    private readonly double[] lackingMw = new double[areaCount];
    private readonly double[] tierMw = new double[areaCount];

    private double[] prices = [];
    private int[] order = [];

    public void Dispatch(Offers offers, ReadOnlySpan<int> islands)
    {
        int count = Start(offers, islands);
        Array.Sort(prices, order, 0, count);
        int first = 0;
        while (first < count)
        {
            int end = first + 1;
            while (end < count && prices[end] == prices[first])
            {
                end++;
            }

            TakeTier(offers.All, order.AsSpan(first..end), islands);
            first = end;
        }
    }

    /// <summary>Lists the offers with their prices, and returns their count.</summary>
    /// <remarks>The starting price is below all offers, so no supply is taken and all demand is served.</remarks>
    private int Start(Offers offers, ReadOnlySpan<int> islands)
    {
        ScratchArray.EnsureLength(ref prices, offers.Count);
        ScratchArray.EnsureLength(ref order, offers.Count);
        Array.Clear(lackingMw);
        for (int area = 0; area < islands.Length; area++)
        {
            lackingMw[islands[area]] += offers.NeedMw[area];
        }

        int count = 0;
        for (int index = 0; index < offers.Count; index++)
        {
            ref var offer = ref offers.All[index];
            offer.TakenMw = 0;
            if (offer.Kind != OfferKind.BackingDown)
            {
                lackingMw[islands[offer.Area]] += offer.IsSupply ? 0 : offer.LimitMw;
                prices[count] = offer.Sign * offer.Cost;
                order[count] = index;
                count++;
            }
        }

        return count;
    }

    private void TakeTier(Span<Offer> all, ReadOnlySpan<int> tier, ReadOnlySpan<int> islands)
    {
        foreach (int index in tier)
        {
            tierMw[islands[all[index].Area]] += all[index].LimitMw;
        }

        foreach (int index in tier)
        {
            ref var offer = ref all[index];
            int island = islands[offer.Area];
            double movedMw = offer.LimitMw;
            if (lackingMw[island] < tierMw[island])
            {
                movedMw = lackingMw[island] * (offer.LimitMw / tierMw[island]);
            }

            offer.TakenMw = offer.IsSupply ? movedMw : offer.LimitMw - movedMw;
        }

        foreach (int index in tier)
        {
            int island = islands[all[index].Area];
            lackingMw[island] = Math.Max(0, lackingMw[island] - tierMw[island]);
            tierMw[island] = 0;
        }
    }
}
