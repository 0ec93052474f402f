namespace Narp.Transmission.Fortran;

/// <summary>
/// The default solver. Curtailment costs a little more in each area that is better off, so that the loss stays where the
/// shortage is largest, whatever the order of the areas.
/// </summary>
internal sealed class RankedNetwork : FortranNetwork
{
    private const double RankCost = 0.0001;

    private readonly Grid grid;
    private readonly NetworkProgram network;
    private readonly Offers offers;
    private readonly double[] curtailmentMw;

    public RankedNetwork(Grid grid, Limits limits, SolverChoice choice)
        : base(grid, limits)
    {
        this.grid = grid;
        network = new NetworkProgram(grid, Limits, LoadFlow, choice);
        offers = new Offers(grid.AreaCount);
        curtailmentMw = new double[grid.AreaCount];
    }

    public override void Reserve(Delivery delivery)
    {
        Limits.Subtract(delivery.InjectionMw, delivery.FlowMw);
        RoundToSingle(Limits.ExportMw);
        RoundToSingle(Limits.ImportMw);
    }

    public override void Dispose()
    {
        network.Dispose();
        base.Dispose();
    }

    protected override bool Fits(Delivery delivery)
    {
        LoadFlow.GetFlows(delivery.InjectionMw, delivery.FlowMw);
        RoundToSingle(delivery.FlowMw);
        return Limits.Allow(delivery.InjectionMw, delivery.FlowMw);
    }

    public override DeliveryOutcome Solve(Delivery delivery)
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

        return DeliveryOutcome.Program;
    }

    private static void RoundToSingle(Span<double> values)
    {
        foreach (ref double value in values)
        {
            value = (float)value;
        }
    }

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
        double wish = delivery.WishMw[area];
        double need = Math.Max(0, -wish);
        double curtailable = delivery.SharesLoss ? Math.Max(need, delivery.LoadMw[area]) : need;
        offers.NeedMw[area] = need;
        offers.Add(OfferKind.Generation, area, wish, 0);
        offers.Add(OfferKind.BackingDown, area, curtailable - need, 0);
        if (curtailable > 0)
        {
            offers.Add(
                OfferKind.Curtailment,
                area,
                curtailable,
                1 + (RankCost * Rank(delivery.WishMw, area) / grid.AreaCount)
            );
        }
    }
}
