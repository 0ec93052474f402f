using MathNet.Numerics.LinearAlgebra;
using Narp.Tests.Support;
using Narp.Transmission.Flow;
using Narp.Transmission.Fortran;
using Narp.Transmission.Grids;
using Narp.Transmission.Programs;

namespace Narp.Tests.Transmission;

internal sealed class NetworkProperties
{
    private const double LoadFlowToleranceMw = 1e-7;

    /// <summary>Deliveries are in single precision.</summary>
    private const double DeliveryToleranceMw = 0.01;

    private static readonly SolverChoice OnlyOrTools = new(BuiltInRowLimit: -1);

    [Test]
    public void LoadFlowEqualsADirectSolution() => Studies.ForAll(200, CheckLoadFlow);

    [Test]
    public void DeliveriesBalanceAndKeepTheirLimits([Values] bool fortranSimplex) =>
        Studies.ForAll(400, random => CheckDelivery(random, fortranSimplex));

    [Test]
    public void TheSolversFindTheSameTotalLoss()
    {
        int compared = 0;
        Studies.ForAll(400, Compare);
        Assert.That(compared, Is.GreaterThan(300));

        void Compare(Random random)
        {
            var network = TestNetwork.RandomDc(random, random.Next(2, 10), allowOpen: false);
            var delivery = RandomWishes(random, network.Grid);
            float byOrTools = TotalLossMw(network, delivery, OnlyOrTools);
            float usual = TotalLossMw(network, delivery, SolverChoice.Usual);
            float builtIn = TotalLossMw(network, delivery, new SolverChoice(BuiltInRowLimit: int.MaxValue));
            Assert.That(usual, Is.EqualTo(byOrTools).Within(DeliveryToleranceMw));
            Assert.That(builtIn, Is.EqualTo(byOrTools).Within(DeliveryToleranceMw));

            if (new FortranProgram(network.Grid, network.Limits).Solve(delivery))
            {
                compared++;
                Assert.That(delivery.CurtailmentMw.Sum(), Is.EqualTo(byOrTools).Within(2 * DeliveryToleranceMw));
            }
        }
    }

    [Test]
    public void AReusedModelForgetsWhatItSolvedBefore() => Studies.ForAll(20, CheckReusedModel);

    private static void CheckLoadFlow(Random random)
    {
        var network = TestNetwork.RandomDc(random, random.Next(2, 25), allowOpen: true);
        var loadFlow = new DcLoadFlow(network.Grid);
        loadFlow.SetTieStates(network.Limits.TieStates);
        int[] islands = loadFlow.Islands.ToArray();
        double[] injectionMw = BalancedInjections(random, islands);
        double[] flowMw = new double[network.Grid.TieCount];

        loadFlow.GetFlows(injectionMw, flowMw);

        Assert.That(flowMw, Is.EqualTo(DirectFlows(network, islands, injectionMw)).Within(LoadFlowToleranceMw));
    }

    private static double[] BalancedInjections(Random random, int[] islands)
    {
        double[] drawnMw = [.. islands.Select(_ => random.NextDouble() * 100)];
        var byIsland = Enumerable.Range(0, islands.Length).ToLookup(area => islands[area], area => drawnMw[area]);
        return [.. drawnMw.Select((mw, area) => mw - byIsland[islands[area]].Average())];
    }

    private static double[] DirectFlows(TestNetwork network, int[] islands, double[] injectionMw)
    {
        var (grid, limits) = network;
        var incidence = Matrix<double>.Build.Dense(grid.TieCount, grid.AreaCount);
        var susceptances = Matrix<double>.Build.Dense(grid.TieCount, grid.TieCount);
        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            incidence[tie, grid.From[tie]] = 1;
            incidence[tie, grid.To[tie]] = -1;
            susceptances[tie, tie] = grid.Ties[tie].Susceptances[limits.TieStates[tie]];
        }

        // One area of each island is grounded, which makes the matrix regular.
        var matrix = incidence.Transpose() * susceptances * incidence;
        foreach (int area in islands.Distinct())
        {
            matrix[area, area] += 1;
        }

        var angles = matrix.Solve(Vector<double>.Build.Dense(injectionMw));
        return (susceptances * incidence * angles).ToArray();
    }

    private static void CheckDelivery(Random random, bool fortranSimplex)
    {
        var (grid, limits) = TestNetwork.RandomDc(random, random.Next(2, 10), allowOpen: false);
        var delivery = RandomWishes(random, grid);
        using var network = CreateNetwork(grid, limits, fortranSimplex);
        network.Factor();
        if (network.Deliver(delivery) == DeliveryOutcome.UnsoundProgram)
        {
            Assert.That(fortranSimplex);
            return;
        }

        double[] flowMw = delivery.FlowMw;
        for (int area = 0; area < grid.AreaCount; area++)
        {
            double outflowMw = grid.TiesAt[area].Sum(tie => grid.From[tie] == area ? flowMw[tie] : -flowMw[tie]);
            Assert.That(outflowMw, Is.EqualTo(delivery.InjectionMw[area]).Within(DeliveryToleranceMw));
            Assert.That(outflowMw, Is.AtMost(limits.ExportMw[area] + DeliveryToleranceMw));
            Assert.That(-outflowMw, Is.AtMost(limits.ImportMw[area] + DeliveryToleranceMw));
        }

        Assert.That(flowMw.Select((mw, tie) => limits.Headroom(tie, mw)), Is.All.GreaterThan(-DeliveryToleranceMw));
    }

    private static FortranNetwork CreateNetwork(Grid grid, Limits limits, bool fortranSimplex) =>
        fortranSimplex ? new SimplexNetwork(grid, limits) : new RankedNetwork(grid, limits, SolverChoice.Usual);

    private static void CheckReusedModel(Random random)
    {
        var network = TestNetwork.RandomDc(random, 7, allowOpen: false);
        using var reused = Factored(network, OnlyOrTools);
        for (int round = 0; round < 15; round++)
        {
            var delivery = RandomWishes(random, network.Grid);
            reused.Solve(delivery);
            double[] injectionMw = [.. delivery.InjectionMw];

            using var fresh = Factored(network, OnlyOrTools);
            fresh.Solve(delivery);
            Assert.That(injectionMw, Is.EqualTo(delivery.InjectionMw));
        }
    }

    private static RankedNetwork Factored(TestNetwork network, SolverChoice choice)
    {
        var ranked = new RankedNetwork(network.Grid, network.Limits, choice);
        ranked.Factor();
        return ranked;
    }

    private static float TotalLossMw(TestNetwork network, Delivery delivery, SolverChoice choice)
    {
        using var ranked = Factored(network, choice);
        ranked.Solve(delivery);
        return delivery.CurtailmentMw.Sum();
    }

    private static Delivery RandomWishes(Random random, Grid grid)
    {
        var delivery = new Delivery(grid) { SharesLoss = random.Next(2) == 0 };
        for (int area = 0; area < grid.AreaCount; area++)
        {
            delivery.LoadMw[area] = random.Next(1000, 2000);
            delivery.RequestedMw[area] = (random.NextSingle() * 900) - 400;
        }

        return delivery;
    }
}
