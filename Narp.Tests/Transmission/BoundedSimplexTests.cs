using Narp.Tests.Support;
using Narp.Transmission.Programs;
using Glop = Google.OrTools.LinearSolver.Solver;

namespace Narp.Tests.Transmission;

internal sealed class BoundedSimplexTests
{
    private const double Scale = 100;
    private const double Tolerance = 1e-6;

    [Test]
    public void FindsGlopsOptimumOrSaysThatItGaveUp()
    {
        int solved = 0;
        int infeasible = 0;
        int declined = 0;
        Studies.ForAll(1000, Compare);
        Assert.That(solved, Is.GreaterThan(500));
        Assert.That(infeasible, Is.GreaterThan(100));
        Assert.That(declined, Is.LessThan(10), "It may give up on a program that has a solution, but rarely.");

        void Compare(Random random)
        {
            var program = RandomColumns(random);
            for (int rows = random.Next(1, 6); rows > 0; rows--)
            {
                AddRow(random, program, RandomPoint(random, program));
            }

            var simplex = new BoundedSimplex(program);
            simplex.Start();
            bool isSolved = simplex.TrySolve();
            if (LeastCostByGlop(program) is not double leastCost)
            {
                infeasible++;
                Assert.That(isSolved, Is.False, "The program has no solution.");
            }
            else if (isSolved)
            {
                solved++;
                AssertOptimal(program, leastCost);
            }
            else
            {
                declined++;
            }
        }
    }

    [Test]
    public void CarriesOnWhenRowsAreAdded() => Studies.ForAll(200, CheckRowByRow);

    [Test]
    public void WritesNothingWhenItGivesUp()
    {
        var program = new LinearProgram();
        program.Reset(2, Scale);
        program.Columns.Fill(new(0, 10, 1) { Value = 7 });
        program.AddRow(21, 21).Fill(1);
        var simplex = new BoundedSimplex(program);
        simplex.Start();

        Assert.That(simplex.TrySolve(), Is.False);
        Assert.That(Values(program), Is.All.EqualTo(7));
    }

    [Test]
    public void TakesThePreferredOfEqualColumnsFirst()
    {
        var program = new LinearProgram();
        program.Reset(3, Scale);
        program.Columns[0] = new(0, 10, 1) { Preference = 2 };
        program.Columns[1] = new(0, 10, 1) { Preference = 0 };
        program.Columns[2] = new(0, 10, 1) { Preference = 1 };
        program.AddRow(14, 14).Fill(1);
        var simplex = new BoundedSimplex(program);
        simplex.Start();

        Assert.That(simplex.TrySolve());
        Assert.That(Values(program), Is.EqualTo([0.0, 10.0, 4.0]));
    }

    // Every row holds one point, so there is always a solution.
    private static void CheckRowByRow(Random random)
    {
        var program = RandomColumns(random);
        double[] point = RandomPoint(random, program);
        var simplex = new BoundedSimplex(program);
        simplex.Start();
        for (int row = 0; row < 4; row++)
        {
            AddRow(random, program, point);
            Assert.That(simplex.TrySolve());
            AssertOptimal(program, LeastCostByGlop(program)!.Value);
        }
    }

    private static void AssertOptimal(LinearProgram program, double leastCost)
    {
        double cost = 0;
        foreach (var column in program.Columns)
        {
            cost += column.Cost * column.Value;
            AssertPriced(column.Value, column.Lower, column.Upper, column.ReducedCost);
        }

        Assert.That(cost, Is.EqualTo(leastCost).Within(Tolerance));

        double[] unexplainedCosts = [.. program.Columns.ToArray().Select(column => column.Cost - column.ReducedCost)];
        for (int index = 0; index < program.RowCount; index++)
        {
            var row = program.Constraints[index];
            double[] coefficients = program.Coefficients(index).ToArray();
            AssertPriced(Activity(coefficients, Values(program)), row.Lower, row.Upper, row.Dual);
            for (int column = 0; column < coefficients.Length; column++)
            {
                unexplainedCosts[column] -= row.Dual * coefficients[column];
            }
        }

        Assert.That(unexplainedCosts, Is.All.EqualTo(0).Within(Tolerance));
    }

    /// <summary>A value keeps its bounds, and one with a price is at the bound that the price's sign says.</summary>
    private static void AssertPriced(double value, double lower, double upper, double price)
    {
        Assert.That(value, Is.InRange(lower - Tolerance, upper + Tolerance));
        if (Math.Abs(price) > Tolerance)
        {
            Assert.That(value, Is.EqualTo(price > 0 ? lower : upper).Within(Tolerance));
        }
    }

    /// <summary>Null if the program has no solution.</summary>
    private static double? LeastCostByGlop(LinearProgram program)
    {
        using var glop = Glop.CreateSolver("GLOP");
        var constraints = Array.ConvertAll(program.Constraints.ToArray(), row =>
            glop.MakeConstraint(row.Lower, row.Upper)
        );
        for (int index = 0; index < program.ColumnCount; index++)
        {
            var column = program.Columns[index];
            var variable = glop.MakeNumVar(column.Lower, column.Upper, "");
            glop.Objective().SetCoefficient(variable, column.Cost);
            for (int row = 0; row < constraints.Length; row++)
            {
                constraints[row].SetCoefficient(variable, program.Coefficients(row)[index]);
            }
        }

        var status = glop.Solve();
        Assert.That(status, Is.AnyOf(Glop.ResultStatus.OPTIMAL, Glop.ResultStatus.INFEASIBLE));
        return status == Glop.ResultStatus.OPTIMAL ? glop.Objective().Value() : null;
    }

    // Small whole numbers make ties, fixed columns and degenerate corners common.
    private static LinearProgram RandomColumns(Random random)
    {
        var program = new LinearProgram();
        program.Reset(random.Next(1, 12), Scale);
        foreach (ref var column in program.Columns)
        {
            int lower = random.Next(-5, 5);
            column = new(lower, lower + random.Next(20), random.Next(-3, 4)) { Preference = random.Next(3) };
        }

        return program;
    }

    private static double[] RandomPoint(Random random, LinearProgram program) =>
        Array.ConvertAll(program.Columns.ToArray(), column =>
            (double)random.Next((int)column.Lower, (int)column.Upper + 1)
        );

    /// <summary>Adds a row that the point satisfies: an equation, a range or a single bound.</summary>
    private static void AddRow(Random random, LinearProgram program, double[] point)
    {
        double[] coefficients = [.. point.Select(_ => random.Next(-4, 5) / 4.0)];
        double activity = Activity(coefficients, point);
        double[] gaps = [0, 0, random.Next(10), double.PositiveInfinity];
        double lower = activity - gaps[random.Next(gaps.Length)];
        double upper = activity + gaps[random.Next(gaps.Length)];
        coefficients.CopyTo(program.AddRow(lower, upper));
    }

    private static double Activity(double[] coefficients, double[] values) =>
        coefficients.Zip(values, (coefficient, value) => coefficient * value).Sum();

    private static double[] Values(LinearProgram program) =>
        Array.ConvertAll(program.Columns.ToArray(), column => column.Value);
}
