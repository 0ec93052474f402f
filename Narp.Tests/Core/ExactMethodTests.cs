using Narp.Input.Examples;
using Narp.Tests.Support;

namespace Narp.Tests.Core;

/// <summary>Convolution and production costing against published figures and enumeration.</summary>
internal sealed class ExactMethodTests
{
    // LOLE and HLOLE of the RTS-79 cases are Gene Preston's, published with RTS-GMLC. At a peak of 3,135 MW his
    // 6.680512 and 49.154009 are one off in the last digit, so that case has the values from rational arithmetic.
    [TestCase(1, 2850, 1.368863, 9.394175, 1176.30)]
    [TestCase(1, 3135, 6.6805126, 49.1540102, 7326.63)]
    [TestCase(1, 2394, 0.047559, 0.293049, 26.67)]
    [TestCase(2, 2850, 0.167889, 0.784656, 120.91)]
    [TestCase(3, 2850, 0.037999, 0.138914, 24.26)]
    public void TheFiguresOfRts79(int areas, double peakMw, double lole, double hlole, double eue) =>
        AssertIndices(Rts(areas, peakMw), (lole, hlole, eue), 0.005);

    [Test]
    public void Rts79WithDeratedStates()
    {
        static Unit Derate(Unit unit) =>
            unit.NameplateMw switch
            {
                400 => unit with { ForcedOutageRate = 0.076923, DeratedOutageRate = 0.076923, DeratingPercent = 50 },
                350 => unit with { ForcedOutageRate = 0.054687, DeratedOutageRate = 0.046875, DeratingPercent = 50 },
                _ => unit,
            };
        var study = Rts(1, 2850);
        AssertIndices(study with { Units = [.. study.Units.Select(Derate)] }, (0.882573, 5.665943, 650.75), 0.005);
    }

    [Test]
    public void TheStoredRts79() => AssertIndices(Studies.Stored("rts79"), (1.368669, 9.390946, 1176.283), 0.0005);

    [Test]
    public void Rbts() =>
        AssertIndices(
            Rts(1, 185) with
            {
                Units = Units(
                    (5, .01),
                    (5, .01),
                    (10, .02),
                    (20, .015),
                    (20, .015),
                    (20, .015),
                    (20, .015),
                    (20, .025),
                    (40, .02),
                    (40, .03),
                    (40, .03)
                ),
            },
            (0.146946, 1.091560, 9.861),
            0.0005
        );

    [TestCase(1100, 0.088, 15.6)]
    [TestCase(800, 0.002, 1.6)]
    public void TwoUnits(double loadMw, double chance, double mw) =>
        AssertIndices(
            new Study(Timeline.Hourly(1), [new Area("A1", loadMw)], Units((1000, .05), (900, .04))),
            (chance, chance, mw),
            1e-9
        );

    [TestCase(300, 0.198664)]
    [TestCase(600, 0.104140)]
    public void TwoAreasWithATieBySimulation(double tieMw, double lole)
    {
        var study = Rts(2, 2850) with
        {
            Ties = [new Tie(1, "A1", "A2", [new(-1, tieMw, tieMw, 1)])],
            Settings = new() { Rules = Rules.Modern },
        };
        foreach (var area in study.Run(20_000).Areas)
        {
            Studies.AssertWithinErrors(area.Lole, lole);
        }
    }

    [Test]
    public void ConvolutionEqualsEnumerationAndSimulationAgrees() => Studies.ForAll(25, random =>
        {
            var study = SmallSystem(random);
            var (exact, (hours, mwh)) = (Convolve(study), Enumerate(study));
            Assert.That(
                new[] { exact.Hlole.Mean, exact.Eue.Mean },
                Is.EqualTo(new[] { hours, mwh }).Within(1e-9).Percent
            );
            foreach (var method in new[] { Method.Hourly, Method.Sequential })
            {
                var sampled = study.With(settings => settings with { Method = method }).Run(3000).Pool;
                Studies.AssertWithinErrors(sampled.Hlole, hours);
                Studies.AssertWithinErrors(sampled.Eue, mwh);
            }

            var costing = Cost(study);
            Assert.That(
                new[] { costing.LossHours, costing.UnservedMwh },
                Is.EqualTo(new[] { hours, mwh }).Within(1e-7).Percent
            );
            Assert.That(
                costing.Units.Sum(unit => unit.Mwh) + mwh,
                Is.EqualTo(exact.Reserve.DemandMwh).Within(1e-7).Percent
            );
        });

    [Test]
    public void ACoarseStepIsStated()
    {
        var results = Simulator.Run(
            Studies.Stored("rts79").With(settings => settings with { Method = Method.Convolution, CapacityStepMw = 5 })
        );
        Assert.That(results.Warnings.Single().Message, Does.Contain("steps of 5 MW"));
        Assert.That(results.Pool.Eue.Mean, Is.EqualTo(1176.283).Within(0.1).Percent);
    }

    [Test]
    public void ProductionInTheOrderGiven() =>
        AssertProduction(
            Units((200, .95), (100, .08), (150, .75), (100, .05), (50, .10)),
            [10, 90.85, 34.6406, 80.7975, 30.6683],
            53.043531,
            0.595114
        );

    [Test]
    public void ProductionInOrderOfCost()
    {
        var units = Units((180, .09), (230, .07), (210, .04), (150, .06), (80, .10), (70, .20))
            .Zip([45, 50, 65, 75, 110, 120], (unit, cost) => unit with { VariableCostPerMwh = cost });
        AssertProduction([.. units.Reverse()], [163.8, 120.6187, 14.3970, 1.0226, 0.1070, 0.0315], 0.023355, 0.000433);
    }

    // Against 200 hours of 200 to 400 MW, the plant would give 20,000 MWh first, 10,000 after the cheap unit and 0 last.
    [TestCase(30_000, 20_000, 38_750, 1250)]
    [TestCase(15_000, 15_000, 43_750, 1250)]
    [TestCase(4000, 4000, 48_750, 7250)]
    public void ALimitedPlantUsesItsEnergyExactly(double limitMwh, double plantMwh, double cheapMwh, double dearMwh)
    {
        ImmutableArray<Unit> units =
        [
            new("hydro", "A1", 100) { EnergyLimitMwh = limitMwh },
            new("cheap", "A1", 250) { VariableCostPerMwh = 10 },
            new("dear", "A1", 200) { VariableCostPerMwh = 50 },
        ];
        var outputs = Cost(Uniform(units)).Units.ToDictionary(row => row.Unit.Name, row => row.Mwh);
        Assert.That(
            new[] { outputs["hydro"], outputs["cheap"], outputs["dear"] },
            Is.EqualTo(new[] { plantMwh, cheapMwh, dearMwh }).Within(1e-6)
        );
    }

    [Test]
    public void LimitedPlantsNeverExceedTheirEnergyAndAllDemandIsAccountedFor() => Studies.ForAll(200, random =>
        {
            var study = Uniform([
                .. Enumerable
                    .Range(1, random.Next(2, 9))
                    .Select(number => new Unit(Invariant($"U{number}"), "A1", random.Next(20, 200))
                    {
                        ForcedOutageRate = random.Next(20) / 100.0,
                        VariableCostPerMwh = random.Next(3) * random.Next(50),
                        EnergyLimitMwh = random.Next(2) == 0 ? random.Next(20_000) : null,
                    }),
            ]);
            var costing = Cost(study);
            Assert.That(
                costing.Units.Select(row => Math.Min(row.Mwh, (row.Unit.EnergyLimitMwh ?? 1e9) - row.Mwh)),
                Is.All.AtLeast(-1e-6)
            );
            Assert.That(costing.Units.Sum(row => row.Mwh) + costing.UnservedMwh, Is.EqualTo(60_000).Within(1e-6));
        });

    private static ImmutableArray<Unit> Units(params (double Mw, double Rate)[] units) =>
        [
            .. units.Select(
                (unit, index) => new Unit(Invariant($"U{index}"), "A1", unit.Mw) { ForcedOutageRate = unit.Rate }
            ),
        ];

    private static Study Rts(int count, double peakMw)
    {
        string[] names = [.. Enumerable.Range(1, count).Select(area => Invariant($"A{area}"))];
        var load = Series.Generate(Rts79.Hours, Rts79.LoadShare);
        return new Study(
            Timeline.Hourly(load.Count),
            [.. names.Select(name => new Area(name, load) { PeakMw = peakMw })],
            [.. names.SelectMany(name => Rts79.Units(name, name))]
        );
    }

    private static Study Uniform(ImmutableArray<Unit> units) =>
        new(Timeline.Hourly(200), [new Area("A1", Series.Generate(200, hour => 200.5 + hour))], units);

    private static Indices Convolve(Study study) =>
        Simulator.Run(study.With(settings => settings with { Method = Method.Convolution })).Pool;

    private static ProductionCosting Cost(Study study) => new(study);

    private static void AssertIndices(
        Study study,
        (double Lole, double Hlole, double Eue) expected,
        double eueTolerance
    )
    {
        var pool = Convolve(study);
        Assert.That(
            new[] { pool.Lole.Mean, pool.Hlole.Mean },
            Is.EqualTo(new[] { expected.Lole, expected.Hlole }).Within(5e-7)
        );
        Assert.That(pool.Eue.Mean, Is.EqualTo(expected.Eue).Within(eueTolerance));
    }

    private static void AssertProduction(
        ImmutableArray<Unit> units,
        double[] outputsMw,
        double unservedMw,
        double chance
    )
    {
        var costing = Cost(Uniform(units));
        Assert.That(costing.Units.Select(unit => unit.Mwh / 200), Is.EqualTo(outputsMw).Within(5.01e-5));
        Assert.That(
            new[] { costing.UnservedMwh / 200, costing.LossHours / 200 },
            Is.EqualTo(new[] { unservedMw, chance }).Within(5e-7)
        );
    }

    /// <summary>Four weeks of daily steps, with a season's end, maintenance, profiles, half MW and forecast levels.</summary>
    private static Study SmallSystem(Random random) =>
        new(
            new Timeline(TimeSpan.FromDays(1), [new WeatherYear("1", 28)]),
            [
                new Area("A1", Series.Generate(28, _ => 40 + (random.NextDouble() * 50)))
                {
                    ForecastUncertaintyPercent = random.Next(2) * 4,
                },
            ],
            [
                .. Enumerable
                    .Range(0, 5)
                    .Select(number => new Unit(Invariant($"U{number}"), "A1", 0)
                    {
                        SeasonalCapacityMw = [random.Next(20, 60), random.Next(20, 60), 0, 0],
                        ForcedOutageRate = random.Next(20) / 100.0,
                        DeratedOutageRate = random.Next(2) * 0.1,
                        DeratingPercent = 50,
                        Maintenance = new(true, random.Next(1, 5), random.Next(2), 0, 0),
                        Profile = random.Next(3) == 0 ? Series.Generate(28, _ => random.Next(3) / 2.0) : null,
                        Durations = random.Next(2) == 0 ? new(1 / 72.0) : null,
                        VariableCostPerMwh = random.Next(3),
                    }),
            ]
        )
        {
            Settings = new() { SeasonEndWeeks = [2, 26, 39], Seed = random.Next(1, 1000) },
        };

    private static (double Hours, double Mwh) Enumerate(Study study)
    {
        double hours = 0;
        double mwh = 0;
        (double Deviations, double Weight)[] levels =
        [
            (2.5, 0.0668),
            (1, 0.2417),
            (0, 0.383),
            (-1, 0.2417),
            (-2.5, 0.0668),
        ];
        for (int day = 0; day < 28; day++)
        {
            List<(double Mw, double Chance)> states = [(0, 1)];
            foreach (var unit in study.Units)
            {
                double mw =
                    unit.Maintenance.FirstWeeks == 1 && unit.Maintenance.FirstStartWeek == (day / 7) + 1
                        ? 0
                        : unit.SeasonalCapacityMw[day / 14] * (unit.Profile?[day] ?? 1);
                (double Mw, double Chance)[] own =
                [
                    (mw, 1 - unit.ForcedOutageRate - unit.DeratedOutageRate),
                    (mw / 2, unit.DeratedOutageRate),
                    (0, unit.ForcedOutageRate),
                ];
                states =
                [
                    .. states.SelectMany(state => own.Select(next => (state.Mw + next.Mw, state.Chance * next.Chance))),
                ];
            }

            foreach (var (state, level) in states.SelectMany(state => levels.Select(level => (state, level))))
            {
                double lacking =
                    (
                        study.Areas[0].Load[day]
                        * (1 + (level.Deviations * study.Areas[0].ForecastUncertaintyPercent / 100))
                    ) - state.Mw;
                double weight = lacking > 0 ? 24 * state.Chance * level.Weight : 0;
                hours = hours + weight;
                mwh = mwh + (weight * lacking);
            }
        }

        return (hours, mwh);
    }
}
