using Narp.Input.Examples;
using Narp.Tests.Support;

namespace Narp.Tests.Core;

/// <summary>Convolution and production costing against published figures and enumeration.</summary>
internal sealed class ExactMethodTests
{
    // Half of the last digit of a published figure.
    private const double TwoDecimals = 0.005;
    private const double ThreeDecimals = 0.0005;
    private const double SixDecimals = 5e-7;

    /// <summary>Convolution and enumeration add the same terms in another order.</summary>
    private const double EnumerationPercent = 1e-9;

    private const int SmallSystemDays = 28;

    private static readonly (double Deviations, double Weight)[] ForecastLevels =
    [
        (2.5, 0.0668),
        (1, 0.2417),
        (0, 0.383),
        (-1, 0.2417),
        (-2.5, 0.0668),
    ];

    // LOLE and HLOLE of the RTS-79 cases are Gene Preston's, published with RTS-GMLC. At a peak of 3,135 MW his
    // 6.680512 and 49.154009 are one off in the last digit, so that case has the values from rational arithmetic.
    [TestCase(1, 2850, 1.368863, 9.394175, 1176.30)]
    [TestCase(1, 3135, 6.6805126, 49.1540102, 7326.63)]
    [TestCase(1, 2394, 0.047559, 0.293049, 26.67)]
    [TestCase(2, 2850, 0.167889, 0.784656, 120.91)]
    [TestCase(3, 2850, 0.037999, 0.138914, 24.26)]
    public void TheFiguresOfRts79(int areas, double peakMw, double lole, double hlole, double eue) =>
        AssertIndices(Rts(areas, peakMw), new(lole, hlole, eue), TwoDecimals);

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
        AssertIndices(
            study with
            {
                Units = [.. study.Units.Select(Derate)],
            },
            new(0.882573, 5.665943, 650.75),
            TwoDecimals
        );
    }

    [Test]
    public void TheStoredRts79() =>
        AssertIndices(Studies.Stored("rts79"), new(1.368669, 9.390946, 1176.283), ThreeDecimals);

    [Test]
    public void Rbts()
    {
        var units = Studies.Units(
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
        );
        AssertIndices(Rts(1, 185) with { Units = units }, new(0.146946, 1.091560, 9.861), ThreeDecimals);
    }

    [TestCase(1100, 0.088, 15.6)]
    [TestCase(800, 0.002, 1.6)]
    public void TwoUnits(double loadMw, double chance, double mw)
    {
        var study = new Study(Timeline.Hourly(1), [new Area("A1", loadMw)], Studies.Units((1000, .05), (900, .04)));
        AssertIndices(study, new(chance, chance, mw), Leeway.OfSums);
    }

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
            var exact = study.ExactPool();
            var (hours, mwh) = Enumerate(study);
            Assert.That(
                new[] { exact.Hlole.Mean, exact.Eue.Mean },
                Is.EqualTo(new[] { hours, mwh }).Within(EnumerationPercent).Percent
            );
            foreach (var method in new[] { Method.Hourly, Method.Sequential })
            {
                var sampled = study.WithMethod(method).Run(3000).Pool;
                Studies.AssertWithinErrors(sampled.Hlole, hours);
                Studies.AssertWithinErrors(sampled.Eue, mwh);
            }

            var costing = new ProductionCosting(study);
            Assert.That(
                new[] { costing.LossHours, costing.UnservedMwh },
                Is.EqualTo(new[] { hours, mwh }).Within(Leeway.Percent).Percent
            );
            Assert.That(
                costing.Units.Sum(unit => unit.Mwh) + mwh,
                Is.EqualTo(exact.Reserve.DemandMwh).Within(Leeway.Percent).Percent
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

    private static void AssertIndices(Study study, Published expected, double eueTolerance)
    {
        var pool = study.ExactPool();
        Assert.That(
            new[] { pool.Lole.Mean, pool.Hlole.Mean },
            Is.EqualTo(new[] { expected.Lole, expected.Hlole }).Within(SixDecimals)
        );
        Assert.That(pool.Eue.Mean, Is.EqualTo(expected.Eue).Within(eueTolerance));
    }

    /// <summary>
    /// Four weeks of daily steps, with a season's end, maintenance, profiles, half MW and forecast levels.
    /// </summary>
    private static Study SmallSystem(Random random)
    {
        var timeline = new Timeline(TimeSpan.FromDays(1), [new WeatherYear("1", SmallSystemDays)]);
        var load = Series.Generate(SmallSystemDays, _ => 40 + (random.NextDouble() * 50));
        var area = new Area("A1", load) { ForecastUncertaintyPercent = random.Next(2) * 4 };
        return new Study(timeline, [area], [.. Enumerable.Range(0, 5).Select(number => SmallUnit(random, number))])
        {
            Settings = new() { SeasonEndWeeks = [2, 26, 39], Seed = random.Next(1, 1000) },
        };
    }

    private static Unit SmallUnit(Random random, int number) =>
        new(Invariant($"U{number}"), "A1", 0)
        {
            SeasonalCapacityMw = [random.Next(20, 60), random.Next(20, 60), 0, 0],
            ForcedOutageRate = random.Next(20) / 100.0,
            DeratedOutageRate = random.Next(2) * 0.1,
            DeratingPercent = 50,
            Maintenance = new(true, random.Next(1, 5), random.Next(2), 0, 0),
            Profile = random.Next(3) == 0 ? Series.Generate(SmallSystemDays, _ => random.Next(3) / 2.0) : null,
            Durations = random.Next(2) == 0 ? new(1 / 72.0) : null,
            VariableCostPerMwh = random.Next(3),
        };

    private static Losses Enumerate(Study study)
    {
        var area = study.Areas[0];
        double hours = 0;
        double mwh = 0;
        for (int day = 0; day < SmallSystemDays; day++)
        {
            foreach (var state in StatesOn(day, study))
            {
                foreach (var (deviations, weight) in ForecastLevels)
                {
                    double loadMw = area.Load[day] * (1 + (deviations * area.ForecastUncertaintyPercent / 100));
                    double lossHours = loadMw > state.Mw ? 24 * state.Chance * weight : 0;
                    hours += lossHours;
                    mwh += lossHours * (loadMw - state.Mw);
                }
            }
        }

        return new Losses(hours, mwh);
    }

    private static List<State> StatesOn(int day, Study study)
    {
        List<State> states = [new(0, 1)];
        foreach (var unit in study.Units)
        {
            bool isOnMaintenance = unit.Maintenance.FirstWeeks == 1 && unit.Maintenance.FirstStartWeek == (day / 7) + 1;
            double mw = isOnMaintenance ? 0 : unit.SeasonalCapacityMw[day / 14] * (unit.Profile?[day] ?? 1);
            State[] own =
            [
                new(mw, 1 - unit.ForcedOutageRate - unit.DeratedOutageRate),
                new(mw / 2, unit.DeratedOutageRate),
                new(0, unit.ForcedOutageRate),
            ];
            states = [.. states.SelectMany(state => own.Select(state.And))];
        }

        return states;
    }

    private sealed record Published(double Lole, double Hlole, double Eue);

    private sealed record Losses(double Hours, double Mwh);

    private sealed record State(double Mw, double Chance)
    {
        public State And(State other) => new(Mw + other.Mw, Chance * other.Chance);
    }
}
