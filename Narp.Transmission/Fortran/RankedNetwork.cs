using Narp.Transmission.DcDispatch;
using Narp.Transmission.Dispatching;
using Narp.Transmission.Grids;
using Narp.Transmission.Programs;

namespace Narp.Transmission.Fortran;

/// <summary>
/// The default solver under the Fortran's rules. Areas are ranked by margin, and curtailment costs slightly more at
/// each higher rank. The loss then stays where the shortage is largest, whatever the order of the areas.
/// </summary>
internal sealed class RankedNetwork : FortranNetwork
{
    /// <summary>The most that rank adds to curtailment's cost of 1. It is small, to decide only among optima.</summary>
    private const double RankCost = 0.0001;

    private readonly Grid grid;
    private readonly NetworkProgram program;
    private readonly Offers offers;
    private readonly double[] curtailmentMw;

    public RankedNetwork(Grid grid, Limits limits, SolverChoice choice)
        : base(grid, limits)
    {
        this.grid = grid;
        program = new NetworkProgram(grid, Limits, LoadFlow, choice);
        offers = new Offers(grid.AreaCount);
        curtailmentMw = new double[grid.AreaCount];
    }

    public override void SubtractFromLimits(Delivery delivery)
    {
        Limits.Subtract(delivery.InjectionMw, delivery.FlowMw);
        RoundToSingle(Limits.ExportMw);
        RoundToSingle(Limits.ImportMw);
    }

    public override void Dispose()
    {
        program.Dispose();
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

        program.Load(offers);
        program.Solve();
        offers.SumTaken(OfferKind.Curtailment, curtailmentMw);
        for (int area = 0; area < grid.AreaCount; area++)
        {
            delivery.InjectionMw[area] = (float)program.InjectionMw[area];
            delivery.CurtailmentMw[area] = (float)curtailmentMw[area];
        }

        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            delivery.FlowMw[tie] = (float)program.FlowMw[tie];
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

    /// <summary>How many areas have a lower requested injection. If equal, the earlier area counts as lower.</summary>
    private static int Rank(float[] requestedMw, int area)
    {
        int rank = 0;
        for (int other = 0; other < requestedMw.Length; other++)
        {
            bool isWorseOff =
                requestedMw[other] < requestedMw[area] || (requestedMw[other] == requestedMw[area] && other < area);
            rank += isWorseOff ? 1 : 0;
        }

        return rank;
    }

    private void AddOffers(Delivery delivery, int area)
    {
        double requestedMw = delivery.RequestedMw[area];
        double needMw = Math.Max(0, -requestedMw);
        double curtailableMw = delivery.SharesLoss ? Math.Max(needMw, delivery.LoadMw[area]) : needMw;
        offers.NeedMw[area] = needMw;
        offers.Add(OfferKind.Generation, area, requestedMw, 0);
        offers.Add(OfferKind.BackingDown, area, curtailableMw - needMw, 0);
        if (curtailableMw > 0)
        {
            double cost = 1 + (RankCost * Rank(delivery.RequestedMw, area) / grid.AreaCount);
            offers.Add(OfferKind.Curtailment, area, curtailableMw, cost);
        }
    }
}
