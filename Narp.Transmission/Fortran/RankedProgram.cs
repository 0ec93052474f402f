namespace Narp.Transmission.Fortran;

/// <summary>
/// The default solver. Curtailment costs a little more in each area that is better off, so that the loss stays where the
/// shortage is largest, whatever the order of the areas.
/// </summary>
internal sealed class RankedProgram(Grid grid, NetworkProgram network) : IDeliveryProgram
{
    private const double RankCost = 0.0001;

    private readonly Offers offers = new(grid.AreaCount);
    private readonly double[] curtailmentMw = new double[grid.AreaCount];

    public bool Solve(Delivery delivery)
    {
        offers.Clear();
        for (int area = 0; area < grid.AreaCount; area++)
        {
            AddOffers(delivery, area);
        }

        network.Load(offers);
        network.Solve();
        offers.SumTaken(OfferKind.Curtailment, curtailmentMw);
        for (int area = 0; area < grid.AreaCount; area++)
        {
            delivery.InjectionMw[area] = (float)network.InjectionMw[area];
            delivery.CurtailmentMw[area] = (float)curtailmentMw[area];
        }

        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            delivery.FlowMw[tie] = (float)network.FlowMw[tie];
        }

        return true;
    }

    public void Dispose() => network.Dispose();

    private static int Rank(float[] wishMw, int area)
    {
        int rank = 0;
        for (int other = 0; other < wishMw.Length; other++)
        {
            rank += wishMw[other] < wishMw[area] || (wishMw[other] == wishMw[area] && other < area) ? 1 : 0;
        }

        return rank;
    }

    private void AddOffers(Delivery delivery, int area)
    {
        double wish = delivery.WishMw[area], need = Math.Max(0, -wish);
        double curtailable = delivery.SharesLoss ? Math.Max(need, delivery.LoadMw[area]) : need;
        offers.NeedMw[area] = need;
        offers.Add(OfferKind.Generation, area, wish, 0);
        offers.Add(OfferKind.BackingDown, area, curtailable - need, 0);
        if (curtailable > 0)
        {
            offers.Add(OfferKind.Curtailment, area, curtailable, 1 + (RankCost * Rank(delivery.WishMw, area) / grid.AreaCount));
        }
    }
}
