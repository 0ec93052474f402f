namespace Narp.Transmission;

/// <summary>
/// Dispatch under limits alone, as a minimum-cost flow by successive cheapest paths. OR-Tools' flow solver takes whole
/// numbers only, and most of these problems end after two or three paths.
/// </summary>
/// <param name="nearestFirst">PRAS's rule: help goes to the nearest shortage, and only equally near ones share it.</param>
internal sealed class TransportNetwork(Grid grid, Limits limits, bool nearestFirst) : Network(grid, limits)
{
    private readonly FlowGraph graph = new(grid, limits);
    private readonly FairFlow fairness = new();
    private readonly double[] needMw = new double[grid.AreaCount];
    private readonly double[] sentMw = new double[grid.AreaCount];
    private readonly int[] cheapestOffer = new int[grid.AreaCount];

    // Help straight from neighbours is as cheap as any help can be.
    public override bool PlainlyServes(ReadOnlySpan<double> marginMw)
    {
        Array.Clear(sentMw);
        for (int index = 0; index < Grid.Corridors.Length; index++)
        {
            var from = Grid.Corridors[index].From;
            var to = Grid.Corridors[index].To;
            if ((marginMw[from] < 0) != (marginMw[to] < 0))
            {
                var (forward, reverse) = Limits.CorridorCapacity(index);
                double room;
                (from, to, room) = marginMw[to] < 0 ? (from, to, forward) : (to, from, reverse);
                double spare = double.MinNative(marginMw[from], Limits.ExportMw[from]) - sentMw[from];
                double wanted = double.MinNative(-marginMw[to], Limits.ImportMw[to]) + sentMw[to];
                double mw = double.MinNative(room, double.MinNative(spare, wanted));
                (sentMw[from], sentMw[to]) = (sentMw[from] + mw, sentMw[to] - mw);
            }
        }

        for (int area = 0; area < marginMw.Length; area++)
        {
            if (marginMw[area] - sentMw[area] < -FlowGraph.TinyMw)
            {
                return false;
            }
        }

        return true;
    }

    protected override void Solve(Offers offers, bool sharesGeneration)
    {
        graph.Reset(Limits);
        offers.NeedMw.CopyTo(needMw, 0);
        while (SendAlongCheapestPath(offers)) { }

        fairness.Share(graph, offers, OfferKind.Curtailment, nearestFirst);
        if (sharesGeneration)
        {
            fairness.Share(graph, offers, OfferKind.Generation, nearestFirst: false);
        }

        for (int corridor = 0; corridor < Grid.Corridors.Length; corridor++)
        {
            SpreadOverTies(Grid.Corridors[corridor], graph.CorridorFlowMw(corridor));
        }
    }

    private bool SendAlongCheapestPath(Offers offers)
    {
        var all = offers.All;
        Array.Fill(graph.Distances, double.PositiveInfinity);
        for (int index = 0; index < all.Length; index++)
        {
            if (
                all[index].IsSupply
                && all[index].RoomMw > FlowGraph.TinyMw
                && all[index].Cost < graph.Distances[all[index].Area]
            )
            {
                graph.Distances[all[index].Area] = all[index].Cost;
                cheapestOffer[all[index].Area] = index;
            }
        }

        graph.FindCheapestPaths();
        int area = CheapestNeed();
        int demand = area < 0 ? BestReward(all) : -1;
        if (area < 0 && demand < 0)
        {
            return false;
        }

        area = area < 0 ? all[demand].Area : area;
        var (start, room) = graph.Trace(area);
        ref var supply = ref all[cheapestOffer[start]];
        double mw = double.MinNative(
            double.MinNative(room, supply.RoomMw),
            demand < 0 ? needMw[area] : all[demand].RoomMw
        );
        graph.Send(area, mw);
        supply.TakenMw += mw;
        if (demand < 0)
        {
            needMw[area] -= mw;
        }
        else
        {
            all[demand].TakenMw += mw;
        }

        return true;
    }

    // Needs come before any reward. Curtailment is among the supplies, so each is met in the end.
    private int CheapestNeed()
    {
        int best = -1;
        double lowest = double.PositiveInfinity;
        for (int area = 0; area < needMw.Length; area++)
        {
            if (needMw[area] > FlowGraph.TinyMw && graph.Distances[area] < lowest)
            {
                best = area;
                lowest = graph.Distances[area];
            }
        }

        return best;
    }

    private int BestReward(ReadOnlySpan<Offer> all)
    {
        int best = -1;
        double lowest = -1e-6;
        for (int index = 0; index < all.Length; index++)
        {
            ref readonly var offer = ref all[index];
            if (
                !offer.IsSupply
                && offer.Cost < 0
                && offer.RoomMw > FlowGraph.TinyMw
                && graph.Distances[offer.Area] + offer.Cost < lowest
            )
            {
                best = index;
                lowest = graph.Distances[offer.Area] + offer.Cost;
            }
        }

        return best;
    }

    // Parallel ties carry in proportion to their limits.
    private void SpreadOverTies(Corridor corridor, double flowMw)
    {
        double total = 0;
        foreach (int tie in corridor.Ties)
        {
            FlowMw[tie] =
                (Grid.From[tie] == corridor.From) == (flowMw > 0) ? Limits.ForwardMw[tie] : -Limits.ReverseMw[tie];
            total += Math.Abs(FlowMw[tie]);
        }

        foreach (int tie in corridor.Ties)
        {
            FlowMw[tie] = total > 0 ? FlowMw[tie] / total * Math.Abs(flowMw) : 0;
        }
    }
}
