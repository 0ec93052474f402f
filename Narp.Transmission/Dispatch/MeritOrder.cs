namespace Narp.Transmission;

/// <summary>The dispatch of each island as if it had no limits inside: by price, with offers of one price shared pro rata.</summary>
internal sealed class MeritOrder(int areaCount)
{
    private readonly double[] lackingMw = new double[areaCount];
    private readonly double[] tierMw = new double[areaCount];
    private double[] prices = [];
    private int[] order = [];

    public void Dispatch(Offers offers, ReadOnlySpan<int> islands)
    {
        var all = offers.All;
        int count = Start(offers, islands);
        Array.Sort(prices, order, 0, count);
        for (int first = 0, end = 0; first < count; first = end)
        {
            while (end < count && prices[end] == prices[first])
            {
                end++;
            }

            TakeTier(all, order.AsSpan(first..end), islands);
        }
    }

    // At a price below all others, nothing is supplied and every reward is collected.
    private int Start(Offers offers, ReadOnlySpan<int> islands)
    {
        Rows.Reserve(ref prices, offers.Count);
        Rows.Reserve(ref order, offers.Count);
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
                order[count++] = index;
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
            double moved =
                lackingMw[island] >= tierMw[island]
                    ? offer.LimitMw
                    : lackingMw[island] * (offer.LimitMw / tierMw[island]);
            offer.TakenMw = offer.IsSupply ? moved : offer.LimitMw - moved;
        }

        foreach (int index in tier)
        {
            int island = islands[all[index].Area];
            lackingMw[island] = Math.Max(0, lackingMw[island] - tierMw[island]);
            tierMw[island] = 0;
        }
    }
}
