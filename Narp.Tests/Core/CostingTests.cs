using Narp.Tests.Support;

namespace Narp.Tests.Core;

/// <summary>Production costing against known figures, for a load that rises evenly from 200 to 400 MW.</summary>
internal sealed class CostingTests
{
    private const int UniformHours = 200;
    private const double UniformDemandMwh = 60_000;

    // Half of the last digit of a known figure.
    private const double FourDecimals = 5.01e-5;
    private const double SixDecimals = 5e-7;

    [Test]
    public void ProductionInTheOrderGiven() =>
        AssertProduction(
            Studies.Units((200, .95), (100, .08), (150, .75), (100, .05), (50, .10)),
            [10, 90.85, 34.6406, 80.7975, 30.6683],
            53.043531,
            0.595114
        );

    [Test]
    public void ProductionInOrderOfCost()
    {
        var units = Studies
            .Units((180, .09), (230, .07), (210, .04), (150, .06), (80, .10), (70, .20))
            .Zip([45, 50, 65, 75, 110, 120], (unit, cost) => unit with { VariableCostPerMwh = cost });
        AssertProduction([.. units.Reverse()], [163.8, 120.6187, 14.3970, 1.0226, 0.1070, 0.0315], 0.023355, 0.000433);
    }

    // Against 200 hours of 200 to 400 MW, the plant would give 20,000 MWh first, 10,000 after the cheap unit and 0
    // last.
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
        var outputs = new ProductionCosting(Uniform(units)).Units.ToDictionary(row => row.Unit.Name, row => row.Mwh);
        Assert.That(
            new[] { outputs["hydro"], outputs["cheap"], outputs["dear"] },
            Is.EqualTo(new[] { plantMwh, cheapMwh, dearMwh }).Within(Leeway.OfSolver)
        );
    }

    [Test]
    public void LimitedPlantsNeverExceedTheirEnergyAndAllDemandIsAccountedFor() => Studies.ForAll(200, random =>
        {
            Unit DrawUnit(int number) =>
                new(Invariant($"U{number}"), "A1", random.Next(20, 200))
                {
                    ForcedOutageRate = random.Next(20) / 100.0,
                    VariableCostPerMwh = random.Next(3) * random.Next(50),
                    EnergyLimitMwh = random.Next(2) == 0 ? random.Next(20_000) : null,
                };

            var study = Uniform([.. Enumerable.Range(1, random.Next(2, 9)).Select(DrawUnit)]);
            var costing = new ProductionCosting(study);
            foreach (var (unit, mwh, _) in costing.Units)
            {
                double limitMwh = unit.EnergyLimitMwh ?? UniformDemandMwh;
                Assert.That(mwh, Is.InRange(-Leeway.OfSolver, limitMwh + Leeway.OfSolver));
            }

            Assert.That(
                costing.Units.Sum(row => row.Mwh) + costing.UnservedMwh,
                Is.EqualTo(UniformDemandMwh).Within(Leeway.OfSolver)
            );
        });

    private static Study Uniform(ImmutableArray<Unit> units) =>
        new(
            Timeline.Hourly(UniformHours),
            [new Area("A1", Series.Generate(UniformHours, hour => 200.5 + hour))],
            units
        );

    private static void AssertProduction(
        ImmutableArray<Unit> units,
        double[] outputsMw,
        double unservedMw,
        double chance
    )
    {
        var costing = new ProductionCosting(Uniform(units));
        Assert.That(costing.Units.Select(unit => unit.Mwh / UniformHours), Is.EqualTo(outputsMw).Within(FourDecimals));
        Assert.That(
            new[] { costing.UnservedMwh / UniformHours, costing.LossHours / UniformHours },
            Is.EqualTo(new[] { unservedMw, chance }).Within(SixDecimals)
        );
    }
}
