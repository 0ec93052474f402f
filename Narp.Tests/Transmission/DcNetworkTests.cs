using Narp.Tests.Support;
using Narp.Transmission.DcDispatch;
using Narp.Transmission.Dispatching;
using Narp.Transmission.Programs;

namespace Narp.Tests.Transmission;

/// <summary>The programs with one column for each area, against OR-Tools with one for each offer.</summary>
internal sealed class DcNetworkTests
{
    private const double ToleranceMw = 1e-4;
    private const double CurtailmentCost = 1000;

    private static readonly SolverChoice OnlyOrTools = new(BuiltInRowLimit: -1);

    /// <summary>It has nothing to fall back on, so it fails where the programs by area do.</summary>
    private static readonly SolverChoice OnlyByArea = new(BuiltInRowLimit: -1, UsesOrTools: false)
    {
        MergesOffers = true,
    };

    [Test]
    public void EachAreaLosesTheSameAndTheReservesCostTheSame()
    {
        int losses = 0;
        Studies.ForAll(1000, Compare);
        Assert.That(losses, Is.GreaterThan(500));

        void Compare(Random random)
        {
            var network = TestNetwork.RandomDc(random, random.Next(1, 16), allowOpen: true);
            int seed = random.Next();
            var expected = Dispatched(network, seed, OnlyOrTools);
            losses += CurtailedMw(expected).Sum() > 0 ? 1 : 0;
            var found = Dispatched(network, seed, OnlyByArea);
            Assert.That(CurtailedMw(found), Is.EqualTo(CurtailedMw(expected)).Within(ToleranceMw));
            Assert.That(CostOfStores(found), Is.EqualTo(CostOfStores(expected)).Within(CurtailmentCost * ToleranceMw));
        }
    }

    [Test]
    public void ItPlainlyServesWhatHasNoLossWhateverItMetBefore() => Studies.ForAll(200, random =>
        {
            var (grid, limits) = TestNetwork.RandomDc(random, random.Next(2, 16), allowOpen: true);
            using var screen = new DcNetwork(grid, limits, SolverChoice.Usual);
            using var reference = new DcNetwork(grid, limits, OnlyOrTools);
            for (int step = 0; step < 5; step++)
            {
                double[] marginMw = [.. Enumerable.Range(0, grid.AreaCount).Select(_ => random.Next(-60, 200))];
                var offers = OffersFor(marginMw, sharesLoss: false);
                reference.Dispatch(offers, sharesGeneration: false);
                Assert.That(screen.PassesScreen(marginMw), Is.EqualTo(CurtailedMw(offers).Sum() == 0));
            }
        });

    private static Offers Dispatched(TestNetwork network, int seed, SolverChoice choice)
    {
        var random = new Random(seed);
        int areas = network.Grid.AreaCount;
        int highestMw = random.Next(100, 400);
        double[] marginMw = [.. Enumerable.Range(0, areas).Select(_ => random.Next(-250, highestMw))];
        var offers = OffersFor(marginMw, sharesLoss: random.Next(2) == 0);
        for (int stores = random.Next(-areas, areas); stores > 0; stores--)
        {
            offers.Add(OfferKind.Discharge, random.Next(areas), random.Next(60), 20 + (10 * random.NextDouble()));
            offers.Add(OfferKind.Charging, random.Next(areas), random.Next(60), -1 - (10 * random.NextDouble()));
        }

        using var dc = new DcNetwork(network.Grid, network.Limits, choice);
        dc.Dispatch(offers, sharesGeneration: false);
        return offers;
    }

    private static Offers OffersFor(double[] marginMw, bool sharesLoss)
    {
        var offers = new Offers(marginMw.Length);
        for (int area = 0; area < marginMw.Length; area++)
        {
            double needMw = Math.Max(0, -marginMw[area]);
            double servedMw = sharesLoss ? 100 * (1 + (area % 3)) : 0;
            offers.NeedMw[area] = needMw;
            offers.Add(OfferKind.Generation, area, marginMw[area], 0);
            offers.Add(OfferKind.BackingDown, area, servedMw, 0);
            offers.Add(OfferKind.Curtailment, area, needMw + servedMw, CurtailmentCost);
        }

        return offers;
    }

    private static double[] CurtailedMw(Offers offers)
    {
        double[] curtailedMw = new double[offers.NeedMw.Length];
        offers.SumTaken(OfferKind.Curtailment, curtailedMw);
        return curtailedMw;
    }

    private static double CostOfStores(Offers offers) =>
        offers
            .All.ToArray()
            .Where(offer => offer.Kind != OfferKind.Curtailment)
            .Sum(offer => offer.Cost * offer.TakenMw);
}
