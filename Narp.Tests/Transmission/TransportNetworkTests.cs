using Google.OrTools.Graph;
using Narp.Tests.Support;
using Narp.Transmission.Dispatching;
using Narp.Transmission.Grids;
using Narp.Transmission.TransportDispatch;

namespace Narp.Tests.Transmission;

internal sealed class TransportNetworkTests
{
    private const double Tolerance = 1e-6;

    /// <summary>More than any other offer and any path together.</summary>
    private const double CurtailmentCost = 1000;

    /// <summary>Stands for no limit in OR-Tools' whole numbers.</summary>
    private const double AmpleMw = 1_000_000;

    [Test]
    public void CostsAsLittleAsOrToolsMinimumCostFlow() => Studies.ForAll(1000, CompareCosts);

    [Test]
    public void WhatItPlainlyServesCostsOneCorridorForEachMw()
    {
        int proved = 0;
        Studies.ForAll(1000, Check);
        Assert.That(proved, Is.GreaterThan(100));

        void Check(Random random)
        {
            var (grid, limits) = TestNetwork.RandomTransport(random, random.Next(2, 8));
            double[] marginMw = RandomMargins(random, grid);
            using var network = new TransportNetwork(grid, limits, nearestFirst: true) { DistanceChangesOrder = true };
            if (marginMw.Min() < 0 && network.PassesScreen(marginMw))
            {
                proved++;
                var offers = OffersFor(marginMw);
                Assert.That(LeastCostByOrTools(grid, limits, offers), Is.EqualTo(offers.NeedMw.Sum()));
            }
        }
    }

    [Test]
    public void WithHelpFromAnyDistanceItPlainlyServesAllThatCanBeServed() => Studies.ForAll(1000, random =>
        {
            var (grid, limits) = TestNetwork.RandomTransport(random, random.Next(2, 12));
            double[] marginMw = [.. RandomMargins(random, grid).Select(mw => mw + 15)];
            using var network = new TransportNetwork(grid, limits, nearestFirst: false);
            var offers = OffersFor(marginMw);
            double highestCostWithoutLoss = Math.Min(CurtailmentCost - 1, grid.AreaCount * offers.NeedMw.Sum());
            bool canBeServed = LeastCostByOrTools(grid, limits, offers) <= highestCostWithoutLoss;
            Assert.That(network.PassesScreen(marginMw), Is.EqualTo(canBeServed));
        });

    [Test]
    public void TiesBindAtTheirOwnLimitOrTheirCorridors()
    {
        // Area 0 helps 1 over ties 0 and 3, which share a limit; 2 over a tie that fills; and 3 with room to spare.
        var grid = new Grid(4, [new(0, 1, [1], 0), new(2, 0, [1], 0), new(0, 3, [1], 0), new(0, 1, [1], 0)]);
        var limits = new Limits(grid);
        Array.Fill(limits.ForwardMw, 50);
        Array.Fill(limits.ReverseMw, 20);
        limits.CorridorForwardMw[0] = 30;
        using var network = new TransportNetwork(grid, limits, nearestFirst: false);
        network.Dispatch(OffersFor([500, -40, -40, -40]), sharesGeneration: false);
        List<int> found = [9];

        network.FindBindingTies(found);

        Assert.That(network.FlowMw, Is.EqualTo([15.0, -20.0, 40.0, 15.0]));
        Assert.That(found, Is.EqualTo([9, 0, 3, 1]));
        Assert.That(limits.IsBinding(0, 49.995));
        Assert.That(limits.IsBinding(0, 49.98), Is.False);
    }

    // The dispatch checks its own balances and limits.
    private static void CompareCosts(Random random)
    {
        var (grid, limits) = TestNetwork.RandomTransport(random, random.Next(1, 12));
        var offers = OffersFor(RandomMargins(random, grid));
        for (int devices = random.Next(grid.AreaCount); devices > 0; devices--)
        {
            offers.Add(OfferKind.Discharge, random.Next(grid.AreaCount), random.Next(40), random.Next(1, 12));
            offers.Add(OfferKind.Charging, random.Next(grid.AreaCount), random.Next(40), -random.Next(1, 8));
        }

        using var network = new TransportNetwork(grid, limits, nearestFirst: true);
        network.Dispatch(offers, sharesGeneration: false);

        double offersCost = offers.All.ToArray().Sum(offer => offer.Cost * offer.TakenMw);
        double corridorsCost = network.FlowMw.Sum(Math.Abs);
        Assert.That(offersCost + corridorsCost, Is.EqualTo(LeastCostByOrTools(grid, limits, offers)).Within(Tolerance));
    }

    private static double[] RandomMargins(Random random, Grid grid) =>
        [.. Enumerable.Range(0, grid.AreaCount).Select(_ => random.Next(-50, 70))];

    private static Offers OffersFor(double[] marginMw)
    {
        var offers = new Offers(marginMw.Length);
        for (int area = 0; area < marginMw.Length; area++)
        {
            offers.NeedMw[area] = Math.Max(0, -marginMw[area]);
            offers.Add(OfferKind.Generation, area, marginMw[area], 0);
            offers.Add(OfferKind.Curtailment, area, -marginMw[area], CurtailmentCost);
        }

        return offers;
    }

    // Nodes: the areas, their borders, one for all offers, and one for each direction of each corridor.
    private static double LeastCostByOrTools(Grid grid, Limits limits, Offers offers)
    {
        using var flow = new MinCostFlow();
        int market = 2 * grid.AreaCount;
        flow.SetNodeSupply(market, (long)offers.NeedMw.Sum());
        for (int area = 0; area < grid.AreaCount; area++)
        {
            flow.SetNodeSupply(area, -(long)offers.NeedMw[area]);
            AddArc(flow, area, grid.AreaCount + area, limits.ExportMw[area]);
            AddArc(flow, grid.AreaCount + area, area, limits.ImportMw[area]);
        }

        foreach (var offer in offers.All)
        {
            int tail = offer.IsSupply ? market : offer.Area;
            int head = offer.IsSupply ? offer.Area : market;
            AddArc(flow, tail, head, offer.LimitMw, offer.Cost);
        }

        for (int corridor = 0; corridor < grid.Corridors.Length; corridor++)
        {
            AddCorridor(flow, grid, limits, corridor);
        }

        Assert.That(flow.Solve(), Is.EqualTo(MinCostFlowBase.Status.OPTIMAL));
        return flow.OptimalCost();
    }

    private static void AddCorridor(MinCostFlow flow, Grid grid, Limits limits, int index)
    {
        var corridor = grid.Corridors[index];
        int from = grid.AreaCount + corridor.From;
        int to = grid.AreaCount + corridor.To;
        int forward = (2 * grid.AreaCount) + 1 + (2 * index);
        int reverse = forward + 1;
        AddArc(flow, from, forward, limits.CorridorForwardMw[index], cost: 1);
        AddArc(flow, to, reverse, limits.CorridorReverseMw[index], cost: 1);
        foreach (int tie in corridor.Ties)
        {
            bool isAligned = grid.From[tie] == corridor.From;
            AddArc(flow, forward, to, isAligned ? limits.ForwardMw[tie] : limits.ReverseMw[tie]);
            AddArc(flow, reverse, from, isAligned ? limits.ReverseMw[tie] : limits.ForwardMw[tie]);
        }
    }

    private static void AddArc(MinCostFlow flow, int tail, int head, double limitMw, double cost = 0) =>
        flow.AddArcWithCapacityAndUnitCost(tail, head, (long)Math.Min(limitMw, AmpleMw), (long)cost);
}
