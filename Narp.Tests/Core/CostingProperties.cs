using Google.OrTools.LinearSolver;
using Narp.Tests.Support;
using Solver = Google.OrTools.LinearSolver.Solver;

namespace Narp.Tests.Core;

/// <summary>Production costing against a linear program that dispatches every state of every step.</summary>
internal sealed class CostingProperties
{
    private const int Hours = 6;

    /// <summary>Dearer than any unit, so that the program serves all that it can.</summary>
    private const double LostLoadCostPerMwh = 1000;

    // The round-off of the program.
    private const double ToleranceMwh = 1e-5;
    private const double CostTolerance = 1e-3;

    [Test]
    public void TheCostIsTheLeastThatTheEnergyLimitsAllow() => Studies.ForAll(300, random =>
        {
            var study = Draw(random);
            var costing = new ProductionCosting(study);
            var (cost, unservedMwh) = Optimise(study);
            Assert.That(costing.UnservedMwh, Is.EqualTo(unservedMwh).Within(ToleranceMwh));
            double costOfOutputs = costing.Units.Sum(row => row.Mwh * row.Unit.VariableCostPerMwh);
            Assert.That(costOfOutputs, Is.EqualTo(cost).Within(CostTolerance));

            // With these outputs as limits the same load can be served, so each unit can really give its own.
            var held = study with
            {
                Units = [.. costing.Units.Select(row => row.Unit with { EnergyLimitMwh = row.Mwh })],
            };
            Assert.That(Optimise(held).UnservedMwh, Is.EqualTo(unservedMwh).Within(ToleranceMwh));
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

    private static Optimum Optimise(Study study)
    {
        using var solver = Solver.CreateSolver("GLOP");
        Constraint EnergyLimit(Unit unit) => solver.MakeConstraint(0, unit.EnergyLimitMwh ?? double.PositiveInfinity);
        Constraint[] limits = [.. study.Units.Select(EnergyLimit)];
        List<(Variable Mw, double Chance)> losses = [];
        for (int hour = 0; hour < Hours; hour++)
        {
            foreach (var state in States(study))
            {
                losses.Add((AddDispatch(solver, limits, study, hour, state), state.Chance));
            }
        }

        Assert.That(solver.Solve(), Is.EqualTo(Solver.ResultStatus.OPTIMAL));
        double unservedMwh = losses.Sum(loss => loss.Chance * loss.Mw.SolutionValue());
        return new Optimum(solver.Objective().Value() - (LostLoadCostPerMwh * unservedMwh), unservedMwh);
    }

    /// <summary>Returns the load that is lost.</summary>
    private static Variable AddDispatch(Solver solver, Constraint[] limits, Study study, int hour, State state)
    {
        var balance = solver.MakeConstraint(study.Areas[0].Load[hour], study.Areas[0].Load[hour]);
        Variable AddSupply(double limitMw, double costPerMwh)
        {
            var mw = solver.MakeNumVar(0, limitMw, "");
            balance.SetCoefficient(mw, 1);
            solver.Objective().SetCoefficient(mw, state.Chance * costPerMwh);
            return mw;
        }

        var lost = AddSupply(double.PositiveInfinity, LostLoadCostPerMwh);
        foreach (var (index, unit) in study.Units.Index())
        {
            double availableMw = unit.SeasonalCapacityMw[0] * state.Shares[index] * (unit.Profile?[hour] ?? 1);
            limits[index].SetCoefficient(AddSupply(availableMw, unit.VariableCostPerMwh), state.Chance);
        }

        return lost;
    }

    private static List<State> States(Study study)
    {
        List<State> states = [new([], 1)];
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
                select new State([.. state.Shares, next.Share], state.Chance * next.Chance),
            ];
        }

        return states;
    }

    /// <param name="Shares">By unit, the share of its capacity that is available.</param>
    private sealed record State(double[] Shares, double Chance);

    private sealed record Optimum(double Cost, double UnservedMwh);
}
