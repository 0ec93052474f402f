using Narp.Tests.Support;
using Narp.Transmission.Dispatching;
using Narp.Transmission.Grids;
using Narp.Transmission.TransportDispatch;

namespace Narp.Tests.Transmission;

internal sealed class FairFlowTests
{
    private const double RoundOffMw = 1e-7;
    private const double CurtailmentCost = 100;

    [Test]
    public void AmpleTiesGiveEqualShares()
    {
        double[] takenMw = Share(Chain(500, 500), loadMw: [100, 200, 300], shortMw: [60, 0, 0]);
        Assert.That(takenMw, Is.EqualTo([10.0, 20.0, 30.0]).Within(RoundOffMw));
    }

    [Test]
    public void EachSideOfAFullTieIsEvenedOutAlone()
    {
        // Only 20 MW reach areas 0 and 1, which share the other 60. Areas 2 and 3 share the 20.
        double[] takenMw = Share(Chain(500, 20, 500), loadMw: [100, 200, 100, 300], shortMw: [80, 0, 0, 0]);
        Assert.That(takenMw, Is.EqualTo([20.0, 40.0, 5.0, 15.0]).Within(RoundOffMw));
    }

    [Test]
    public void TwoFullTiesGiveThreeLevels()
    {
        double[] takenMw = Share(Chain(30, 10), loadMw: [100, 100, 100], shortMw: [90, 0, 0]);
        Assert.That(takenMw, Is.EqualTo([60.0, 20.0, 10.0]).Within(RoundOffMw));
    }

    [Test]
    public void AnAreasLimitDoesNotHoldBackWhatPassesThrough()
    {
        var chain = Chain(500, 500);
        chain.Limits.ExportMw[1] = 10;
        chain.Limits.ImportMw[1] = 10;
        double[] takenMw = Share(chain, loadMw: [100, 100, 100], shortMw: [90, 0, 0]);
        Assert.That(takenMw, Is.EqualTo([40.0, 10.0, 40.0]).Within(RoundOffMw));
    }

    // In the chain 0-1-2-3, area 1 has sent its 30 spare MW to area 0. Each of the other areas needs 40.
    [TestCase(false, 30, 30, 30)]
    [TestCase(true, 25, 25, 40)]
    public void NearestFirstSharesOnlyAmongTheEquallyNear(bool nearestFirst, double mw0, double mw2, double mw3)
    {
        var (grid, limits) = Chain(500, 500, 500);
        var offers = Curtailments(loadMw: [40, 0, 40, 40], shortMw: [10, 0, 40, 40]);
        int generation = offers.Add(OfferKind.Generation, 1, 30, 0);
        offers.All[generation].TakenMw = 30;
        var graph = EmptyGraph(grid, limits);
        Array.Fill(graph.Distances, double.PositiveInfinity);
        graph.Distances[1] = 0;
        graph.FindCheapestPaths();
        graph.Send(0, 30);

        new FairFlow().Share(graph, offers, OfferKind.Curtailment, nearestFirst);

        Assert.That(CurtailedMw(offers), Is.EqualTo([mw0, 0, mw2, mw3]).Within(RoundOffMw));
        Assert.That(graph.CorridorFlowMw(0), Is.EqualTo(mw0 - 40).Within(RoundOffMw));
    }

    [Test]
    public void EqualsRepeatedLinearPrograms() => Studies.ForAll(200, CompareAlone);

    [Test]
    public void EqualsRepeatedLinearProgramsAfterACheapestFlow([Values] bool nearestFirst) =>
        Studies.ForAll(150, random => CompareInDispatch(random, nearestFirst));

    private static void CompareAlone(Random random)
    {
        var network = TestNetwork.RandomTransport(random, random.Next(2, 9));
        double[] loadMw =
        [
            .. Enumerable.Range(0, network.Grid.AreaCount).Select(_ => Math.Max(0, random.Next(-20, 150))),
        ];
        double[] shortMw = [.. loadMw.Select(mw => random.Next((int)mw + 1))];
        using var reference = new FairnessReference(network, Curtailments(loadMw, shortMw), corridorCost: 0);

        double[] takenMw = Share(network, loadMw, shortMw);

        Assert.That(takenMw, Is.EqualTo(reference.FindCurtailmentMw()).Within(RoundOffMw));
    }

    private static void CompareInDispatch(Random random, bool nearestFirst)
    {
        var network = TestNetwork.RandomTransport(random, random.Next(3, 9));
        var offers = new Offers(network.Grid.AreaCount);
        bool sharesLoss = random.Next(2) == 0;
        for (int area = 0; area < network.Grid.AreaCount; area++)
        {
            double marginMw = random.Next(-60, 40);
            offers.NeedMw[area] = Math.Max(0, -marginMw);
            offers.Add(OfferKind.Generation, area, marginMw, 0);
            offers.Add(OfferKind.Curtailment, area, sharesLoss ? random.Next(60, 200) : -marginMw, CurtailmentCost);
        }

        using var reference = new FairnessReference(network, offers, corridorCost: nearestFirst ? 1 : 0);
        using var transport = new TransportNetwork(network.Grid, network.Limits, nearestFirst);

        transport.Dispatch(offers, sharesGeneration: false);

        Assert.That(CurtailedMw(offers), Is.EqualTo(reference.FindCurtailmentMw()).Within(RoundOffMw));
    }

    /// <summary>Starts with each area dropping its own shortage, and returns the fair split.</summary>
    private static double[] Share(TestNetwork network, double[] loadMw, double[] shortMw)
    {
        var offers = Curtailments(loadMw, shortMw);
        var graph = EmptyGraph(network.Grid, network.Limits);
        new FairFlow().Share(graph, offers, OfferKind.Curtailment, nearestFirst: false);
        return CurtailedMw(offers);
    }

    private static Offers Curtailments(double[] loadMw, double[] shortMw)
    {
        var offers = new Offers(loadMw.Length);
        for (int area = 0; area < loadMw.Length; area++)
        {
            offers.NeedMw[area] = shortMw[area];
            int index = offers.Add(OfferKind.Curtailment, area, loadMw[area], CurtailmentCost);
            if (index >= 0)
            {
                offers.All[index].TakenMw = shortMw[area];
            }
        }

        return offers;
    }

    private static double[] CurtailedMw(Offers offers)
    {
        double[] takenMw = new double[offers.NeedMw.Length];
        offers.SumTaken(OfferKind.Curtailment, takenMw);
        return takenMw;
    }

    private static FlowGraph EmptyGraph(Grid grid, Limits limits)
    {
        var graph = new FlowGraph(grid, limits);
        graph.Reset(limits);
        return graph;
    }

    private static TestNetwork Chain(params double[] tieLimitsMw)
    {
        var ties = Enumerable.Range(0, tieLimitsMw.Length).Select(tie => new Branch(tie, tie + 1, [1], 0));
        var grid = new Grid(tieLimitsMw.Length + 1, [.. ties]);
        var limits = new Limits(grid);
        tieLimitsMw.CopyTo(limits.ForwardMw, 0);
        tieLimitsMw.CopyTo(limits.ReverseMw, 0);
        return new TestNetwork(grid, limits);
    }
}
