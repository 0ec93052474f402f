using Narp.Tests.Support;

namespace Narp.Tests.Core;

internal sealed class ModernProperties
{
    /// <summary>The round-off of the network's programs, in MW or MWh.</summary>
    private const double Tolerance = 1e-5;

    [Test]
    public void EnergyIsConservedAndLimitsHold([Values] NetworkModel network) => Studies.ForAll(40, random =>
        {
            var study = WithStorage(Mesh(random, network), random).With(settings => settings with { Years = 4 });
            var watched = Simulator.Run(study, new RunOptions { Collectors = [new Auditor(study)], Threads = 1 });

            // Watching works out every step in full, so this also shows that skipping steps changes nothing.
            Assert.That(
                watched.Areas.Select(area => area.Eue.Mean),
                Is.EqualTo(study.Run(4).Areas.Select(area => area.Eue.Mean)).Within(Tolerance)
            );
        });

    [Test]
    public void TheOrderOfAreasAndTiesDoesNotMatter([Values] NetworkModel network, [Values] bool withContract) =>
        Studies.ForAll(40, random =>
        {
            var study = Mesh(random, network) with
            {
                Contracts = withContract ? [new Contract("A1", "A2", 1, 365, 40)] : [],
            };
            var turned = study with
            {
                Areas = [.. study.Areas.Shuffled(random)],
                Ties = [.. study.Ties.Shuffled(random).Select(Reversed)],
            };
            Assert.That(FiguresByName(turned), Is.EqualTo(FiguresByName(study)).Within(Tolerance));
        });

    // For a meshed DC network without loss sharing this is the rule but no theorem: docs/modern-rules.md has the rare
    // exception.
    [Test]
    public void MoreCapacityNeverRaisesUnservedEnergy([Values] NetworkModel network) => Studies.ForAll(40, random =>
        {
            var study = Mesh(random, network);
            var extra = new Unit("extra", AnyArea(study, random), random.Next(1, 80)) { ForcedOutageRate = 0.2 };
            var more = study with { Units = study.Units.Add(extra) };
            Assert.That(more.Run(5).Pool.Eue.Mean, Is.AtMost(study.Run(5).Pool.Eue.Mean + Tolerance));
        });

    [Test]
    public void ALoadFlowIsNeverBetterThanTransport() => Studies.ForAll(80, random =>
        {
            var study = Mesh(random, NetworkModel.Dc);
            var dc = study.Run(5);
            var transport = study.With(settings => settings with { Network = NetworkModel.Transport }).Run(5);
            Assert.That(dc.Pool.Eue.Mean, Is.AtLeast(transport.Pool.Eue.Mean - Tolerance));

            // Without loops the two are one problem, solved by unrelated algorithms.
            if (study.Ties.Length == study.Areas.Length - 1)
            {
                Assert.That(
                    dc.Areas.Select(area => area.Eue.Mean),
                    Is.EqualTo(transport.Areas.Select(area => area.Eue.Mean)).Within(Tolerance)
                );
            }
        });

    [Test]
    public void ThreadsChangeNoBitWithStorage([Values] NetworkModel network) => Studies.ForAll(10, random =>
        {
            var study = WithStorage(Mesh(random, network), random);
            Assert.That(study.Run(40, threads: 5).Figures(), Is.EqualTo(study.Run(40, threads: 1).Figures()));
        });

    private static Study Mesh(Random random, NetworkModel network) =>
        Studies.RandomMesh(random, 48).With(settings => settings with { Network = network });

    private static string AnyArea(Study study, Random random) => study.Areas[random.Next(study.Areas.Length)].Name;

    private static IEnumerable<double> FiguresByName(Study study) =>
        study.Run(5).Areas.OrderBy(area => area.Name).SelectMany(area => new[] { area.Eue.Mean, area.Hlole.Mean });

    /// <summary>The same tie, described from its other end.</summary>
    private static Tie Reversed(Tie tie)
    {
        var states = tie.States.Select(state =>
            state with
            {
                ForwardMw = state.ReverseMw,
                ReverseMw = state.ForwardMw,
            }
        );
        return tie with { From = tie.To, To = tie.From, States = [.. states] };
    }

    private static Study WithStorage(Study study, Random random) =>
        study with
        {
            Units = [.. study.Units.Select(unit => unit with { Durations = new(0.2) })],
            Stores = [.. Enumerable.Range(1, random.Next(1, 5)).Select(number => DrawStore(study, random, number))],
        };

    private static Store DrawStore(Study study, Random random, int number) =>
        new(Invariant($"S{number}"), AnyArea(study, random), random.Next(10, 60), random.Next(20, 200))
        {
            ChargeMw = random.Next(10, 60),
            ChargeEfficiency = 0.9,
            DischargeEfficiency = 0.8,
            CarryoverEfficiency = random.Next(3) == 0 ? 0.99 : 1,
            InitialStateOfCharge = random.NextDouble(),
            ForcedOutageRate = 0.1,
        };

    /// <summary>Rebuilds each area's balance from what the public view shows.</summary>
    private sealed class Auditor(Study study) : ICollector, IYearCollector
    {
        private double[] energyMwh = [];

        public IYearCollector StartYear(int year)
        {
            energyMwh = [.. study.Stores.Select(store => store.InitialStateOfCharge * store.EnergyMwh.Max)];
            return this;
        }

        public void Record(StepView view)
        {
            double[] flowsMw = view.TieFlowMw.ToArray();
            double[] storedMwh = view.StoredEnergyMwh.ToArray();
            double[] givenMw =
            [
                .. study.Stores.Select((store, index) => Given(store, energyMwh[index], storedMwh[index])),
            ];
            for (int area = 0; area < study.Areas.Length; area++)
            {
                CheckBalance(view, area, flowsMw, givenMw);
            }

            var headroomsMw = flowsMw.Select((mw, tie) => view.Details.Limits.Headroom(tie, mw));
            Assert.That(headroomsMw, Is.All.AtLeast(-Tolerance));
            energyMwh = storedMwh;
        }

        public void Complete() { }

        private void CheckBalance(StepView view, int index, double[] flowsMw, double[] givenMw)
        {
            var area = study.Areas[index];
            double exportMw = study.Ties.Zip(flowsMw, (tie, mw) => tie.OutwardFrom(area.Name) * mw).Sum();
            double fromStoresMw = study.Stores.Zip(givenMw, (store, mw) => store.Area == area.Name ? mw : 0).Sum();
            double generatedMw = view.LoadMw[index] - view.ShortfallMw[index] + exportMw - fromStoresMw;
            Assert.That(generatedMw, Is.InRange(-Tolerance, view.CapacityMw[index] + Tolerance));
            Assert.That(Math.Abs(exportMw), Is.AtMost(area.FlowLimitMw + Tolerance));

            double dischargeMw = study
                .Stores.Where(store => store.Area == area.Name)
                .Sum(store => store.DischargeMw.Max);
            double idleMw = view.CapacityMw[index] - generatedMw;
            Assert.That(view.SurplusMw[index] - idleMw, Is.InRange(-Tolerance, dischargeMw + Tolerance));
        }

        private static double Given(Store store, double beforeMwh, double afterMwh)
        {
            double change = afterMwh - (beforeMwh * store.CarryoverEfficiency.Max);
            double mw = change > 0 ? -change / store.ChargeEfficiency.Max : -change * store.DischargeEfficiency.Max;
            Assert.That(afterMwh, Is.InRange(0, store.EnergyMwh.Max));
            Assert.That(mw, Is.InRange(-store.ChargeMw.Max - Tolerance, store.DischargeMw.Max + Tolerance));
            return mw;
        }
    }
}
