using Google.OrTools.LinearSolver;
using Narp.Tests.Support;

namespace Narp.Tests.Core;

/// <summary>Production costing against a linear program that dispatches every state of every step.</summary>
internal sealed class CostingProperties
{
    private const int Hours = 6;

    /// <summary>Dearer than any unit, so that the program serves all that it can.</summary>
    private const double LostLoadCostPerMwh = 1000;

    [Test]
    public void TheCostIsTheLeastThatTheEnergyLimitsAllow() => Studies.ForAll(300, random =>
        {
            var study = Draw(random);
            var costing = new ProductionCosting(study);
            var (cost, unservedMwh) = Optimise(study);
            Assert.That(costing.UnservedMwh, Is.EqualTo(unservedMwh).Within(1e-5));
            Assert.That(costing.Units.Sum(row => row.Mwh * row.Unit.VariableCostPerMwh), Is.EqualTo(cost).Within(1e-3));

            // With these outputs as limits the same load can be served, so each unit can really give its own.
            var held = study with
            {
                Units = [.. costing.Units.Select(row => row.Unit with { EnergyLimitMwh = row.Mwh })],
            };
            Assert.That(Optimise(held).UnservedMwh, Is.EqualTo(unservedMwh).Within(1e-5));
        });

    private static Study Draw(Random random)
    {
        Unit DrawUnit(int number) =>
            new(Invariant($"U{number}"), "A", 10 * random.Next(1, 12))
            {
                ForcedOutageRate = random.Next(3) * 0.1,
                DeratedOutageRate = random.Next(4) == 0 ? 0.2 : 0,
                DeratingPercent = 50,
                VariableCostPerMwh = 10 * random.Next(5),
                EnergyLimitMwh = random.Next(3) > 0 ? random.Next(500) : null,
                Profile = random.Next(4) == 0 ? Series.Generate(Hours, _ => random.Next(3) / 2.0) : null,
            };
        var load = Series.Generate(Hours, _ => random.Next(10, 200));
        return new Study(
            Timeline.Hourly(Hours),
            [new Area("A", load)],
            [.. Enumerable.Range(0, random.Next(1, 6)).Select(DrawUnit)]
        )
        {
            Settings = new() { Method = Method.Convolution },
        };
    }

    private static (double Cost, double UnservedMwh) Optimise(Study study)
    {
        using var solver = Google.OrTools.LinearSolver.Solver.CreateSolver("GLOP");
        var limits = study
            .Units.Select(unit => solver.MakeConstraint(0, unit.EnergyLimitMwh ?? double.PositiveInfinity))
            .ToArray();
        List<(Variable Mw, double Chance)> losses = [];
        foreach (
            var (hour, state) in Enumerable
                .Range(0, Hours)
                .SelectMany(hour => States(study).Select(state => (hour, state)))
        )
        {
            var balance = solver.MakeConstraint(study.Areas[0].Load[hour], study.Areas[0].Load[hour]);
            Variable Add(double mostMw, double costPerMwh)
            {
                var mw = solver.MakeNumVar(0, mostMw, "");
                balance.SetCoefficient(mw, 1);
                solver.Objective().SetCoefficient(mw, state.Chance * costPerMwh);
                return mw;
            }

            losses.Add((Add(double.PositiveInfinity, LostLoadCostPerMwh), state.Chance));
            foreach (var (index, unit) in study.Units.Index())
            {
                double mostMw = unit.SeasonalCapacityMw[0] * state.Shares[index] * (unit.Profile?[hour] ?? 1);
                limits[index].SetCoefficient(Add(mostMw, unit.VariableCostPerMwh), state.Chance);
            }
        }

        Assert.That(solver.Solve(), Is.EqualTo(Google.OrTools.LinearSolver.Solver.ResultStatus.OPTIMAL));
        double unservedMwh = losses.Sum(loss => loss.Chance * loss.Mw.SolutionValue());
        return (solver.Objective().Value() - (LostLoadCostPerMwh * unservedMwh), unservedMwh);
    }

    private static List<(double[] Shares, double Chance)> States(Study study)
    {
        List<(double[] Shares, double Chance)> states = [([], 1)];
        foreach (var unit in study.Units)
        {
            (double Share, double Chance)[] own =
            [
                (1, 1 - unit.ForcedOutageRate - unit.DeratedOutageRate),
                (0.5, unit.DeratedOutageRate),
                (0, unit.ForcedOutageRate),
            ];
            states =
            [
                .. from state in states
                from next in own
                where next.Chance > 0
                select ((double[])[.. state.Shares, next.Share], state.Chance * next.Chance),
            ];
        }

        return states;
    }
}
