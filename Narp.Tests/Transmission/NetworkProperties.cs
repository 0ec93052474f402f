using MathNet.Numerics.LinearAlgebra;
using Narp.Tests.Support;
using Narp.Transmission.Flow;
using Narp.Transmission.Fortran;
using Narp.Transmission.Grids;
using Narp.Transmission.Programs;

namespace Narp.Tests.Transmission;

internal sealed class NetworkProperties
{
    [Test]
    public void LoadFlowEqualsADirectSolution() => Studies.ForAll(200, random =>
        {
            var (grid, limits) = RandomNetwork(random, random.Next(2, 25), allowOpen: true);
            var loadFlow = new DcLoadFlow(grid);
            loadFlow.SetTieStates(limits.TieStates);
            int[] islands = loadFlow.Islands.ToArray();
            double[] injections = [.. islands.Select(_ => random.NextDouble() * 100)];
            double[] flows = new double[grid.TieCount];
            injections =
            [
                .. injections.Select(
                    (mw, area) => mw - injections.Where((_, other) => islands[other] == islands[area]).Average()
                ),
            ];
            loadFlow.GetFlows(injections, flows);

            var incidence = Matrix<double>.Build.Dense(grid.TieCount, grid.AreaCount, (tie, area) => grid.From[tie]
                == area
                    ? 1
                : grid.To[tie] == area ? -1
                : 0);
            var weighted =
                Matrix<double>.Build.DenseDiagonal(grid.TieCount, grid.TieCount, tie =>
                    grid.Ties[tie].Susceptances[limits.TieStates[tie]]
                ) * incidence;
            var grounds = Matrix<double>.Build.DenseDiagonal(grid.AreaCount, grid.AreaCount, area =>
                islands[area] == area ? 1 : 0
            );
            var expected =
                weighted * ((incidence.Transpose() * weighted) + grounds).Solve(Vector<double>.Build.Dense(injections));
            Assert.That(flows, Is.EqualTo(expected.ToArray()).Within(1e-7));
        });

    [Test]
    public void DeliveriesBalanceAndKeepTheirLimits([Values] bool fortranSimplex) => Studies.ForAll(400, random =>
        {
            var (grid, limits) = RandomNetwork(random, random.Next(2, 10), allowOpen: false);
            var delivery = RandomWishes(random, grid);
            using FortranNetwork network = fortranSimplex
                ? new SimplexNetwork(grid, limits)
                : new RankedNetwork(grid, limits, SolverChoice.Usual);
            network.Factor();
            if (network.Deliver(delivery) == DeliveryOutcome.UnsoundProgram)
            {
                Assert.That(fortranSimplex);
                return;
            }

            for (int area = 0; area < grid.AreaCount; area++)
            {
                double outflow = grid.TiesAt[area]
                    .Sum(tie => grid.From[tie] == area ? delivery.FlowMw[tie] : -delivery.FlowMw[tie]);
                Assert.That(
                    outflow,
                    Is.EqualTo(delivery.InjectionMw[area])
                        .Within(0.01)
                        .And.InRange(-limits.ImportMw[area] - 0.01, limits.ExportMw[area] + 0.01)
                );
            }

            Assert.That(
                Enumerable.Range(0, grid.TieCount).Select(tie => limits.Headroom(tie, delivery.FlowMw[tie])),
                Is.All.GreaterThan(-0.01)
            );
        });

    [Test]
    public void TheSolversFindTheSameTotalLoss()
    {
        int compared = 0;
        Studies.ForAll(400, random =>
        {
            var (grid, limits) = RandomNetwork(random, random.Next(2, 10), allowOpen: false);
            var delivery = RandomWishes(random, grid);
            float[] Curtailments(int rowsByHand)
            {
                using var program = new RankedNetwork(grid, limits, new SolverChoice(rowsByHand));
                program.Factor();
                program.Solve(delivery);
                return [.. delivery.CurtailmentMw];
            }

            float[] byOrTools = Curtailments(-1);
            Assert.That(
                Curtailments(SolverChoice.Usual.RowLimitByHand).Sum(),
                Is.EqualTo(byOrTools.Sum()).Within(0.01)
            );
            Assert.That(Curtailments(int.MaxValue).Sum(), Is.EqualTo(byOrTools.Sum()).Within(0.01));
            var fortran = new FortranProgram(grid, limits);
            if (fortran.Solve(delivery))
            {
                compared++;
                Assert.That(byOrTools.Sum(), Is.EqualTo(delivery.CurtailmentMw.Sum()).Within(0.02));
            }
        });
        Assert.That(compared, Is.GreaterThan(300));
    }

    [Test]
    public void AReusedModelForgetsWhatItSolvedBefore() => Studies.ForAll(20, random =>
        {
            var (grid, limits) = RandomNetwork(random, 7, allowOpen: false);
            RankedNetwork Create()
            {
                var network = new RankedNetwork(grid, limits, new SolverChoice(RowLimitByHand: -1));
                network.Factor();
                return network;
            }

            using var reused = Create();
            for (int round = 0; round < 15; round++)
            {
                var delivery = RandomWishes(random, grid);
                reused.Solve(delivery);
                double[] injections = [.. delivery.InjectionMw];
                using var fresh = Create();
                fresh.Solve(delivery);
                Assert.That(injections, Is.EqualTo(delivery.InjectionMw));
            }
        });

    internal static (Grid Grid, Limits Limits) RandomNetwork(Random random, int areas, bool allowOpen)
    {
        var pairs = Enumerable
            .Range(1, areas - 1)
            .Select(area => (From: random.Next(area), To: area))
            .Concat(
                Enumerable
                    .Range(0, random.Next(areas))
                    .Select(_ => (From: random.Next(areas), To: random.Next(areas)))
                    .Where(pair => pair.From != pair.To)
            );
        var grid = new Grid(
            areas,
            [
                .. pairs.Select(pair => new Branch(
                    pair.From,
                    pair.To,
                    [random.Next(20, 200), random.Next(10, 300), allowOpen ? 0 : 0.5],
                    0
                )),
            ]
        );
        var limits = new Limits(grid);
        for (int tie = 0; tie < grid.TieCount; tie++)
        {
            limits.TieStates[tie] = (byte)Math.Max(0, random.Next(-3, 3));
            (limits.ForwardMw[tie], limits.ReverseMw[tie]) =
                limits.TieStates[tie] < 2 ? (random.Next(20, 300), random.Next(20, 300))
                : allowOpen ? (0, 0)
                : (1, 1);
        }

        for (int area = 0; area < areas; area++)
        {
            limits.ExportMw[area] = limits.ImportMw[area] = random.Next(4) == 0 ? random.Next(50, 200) : 30_000;
        }

        return (grid, limits);
    }

    private static Delivery RandomWishes(Random random, Grid grid)
    {
        var delivery = new Delivery(grid) { SharesLoss = random.Next(2) == 0 };
        for (int area = 0; area < grid.AreaCount; area++)
        {
            delivery.LoadMw[area] = random.Next(1000, 2000);
            delivery.WishMw[area] = (random.NextSingle() * 900) - 400;
        }

        return delivery;
    }
}
