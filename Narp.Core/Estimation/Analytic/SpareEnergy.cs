using Narp.Transmission.Programs;

namespace Narp.Core.Estimation.Analytic;

/// <summary>
/// Finds the set of plants that, loaded together at one place in the order, would have the most energy to spare. What a
/// set serves is submodular, so cutting planes find it without trying every set: each order of loading gives a plane,
/// and the lowest point above all planes so far gives the next order.
/// </summary>
internal sealed class SpareEnergy(LoadCurves place, List<WaitingPlant> plants)
{
    /// <summary>Energies closer than this share of all that is at stake are equal.</summary>
    private const double RelativeTolerance = 1e-11;

    /// <summary>In the program all that is at stake counts as this much, which suits the solvers' tolerances.</summary>
    private const double ProgramScale = 1000;

    private const int PlaneLimit = 2000;

    private readonly double scaleMwh =
        place.UnservedMwh + plants.Sum(plant => Math.Min(plant.LimitMwh, place.UnservedMwh));
    private readonly LinearProgram program = new();

    /// <summary>The best so far. It is empty if no set has any energy to spare.</summary>
    private WaitingPlant[] bestSet = [];

    /// <summary>Its plants' limits, less what they would serve.</summary>
    private double bestSpareMwh;

    public static WaitingPlant[] Find(LoadCurves place, List<WaitingPlant> plants)
    {
        // A plant with more energy than all that is unserved has some to spare in any set.
        WaitingPlant[] ample = [.. plants.Where(plant => plant.LimitMwh >= place.UnservedMwh)];
        if (ample.Length == plants.Count)
        {
            return ample;
        }

        var search = new SpareEnergy(place.AfterAll(ample), [.. plants.Except(ample)]);
        if (search.scaleMwh == 0)
        {
            return [.. plants];
        }

        search.Run();
        return [.. ample, .. search.bestSet];
    }

    private void Run()
    {
        // A column for each plant's part in the set, and a last one for the height above the planes.
        program.Reset(plants.Count + 1, ProgramScale);
        program.Columns.Fill(new Column(0, 1, 0));
        program.Columns[^1] = new Column(-ProgramScale, ProgramScale, 1);

        int[] order = [.. Enumerable.Range(0, plants.Count).OrderByDescending(plant => plants[plant].FullPowerHours)];
        using var glop = new GlopSolver();
        var builtIn = new BoundedSimplex(program);
        while (program.RowCount < PlaneLimit)
        {
            AddPlane(order);
            builtIn.Start();
            bool isSolvedBuiltIn = builtIn.TrySolve() && program.Accept();
            if (!isSolvedBuiltIn && !glop.TrySolve(program))
            {
                break;
            }

            double boundMwh = -program.Columns[^1].Value * scaleMwh / ProgramScale;
            if (boundMwh <= bestSpareMwh + (RelativeTolerance * scaleMwh))
            {
                return;
            }

            order = [.. order.OrderByDescending(plant => program.Columns[plant].Value)];
        }

        throw new InvalidOperationException(
            "The plants with limited energy could not be placed in the order of loading."
        );
    }

    /// <summary>Each start of the order is a set, which may be the best so far.</summary>
    private void AddPlane(int[] order)
    {
        var row = program.AddRow(0, double.PositiveInfinity);
        row[^1] = 1;
        var curves = place;
        double spareMwh = 0;
        foreach (var (index, plant) in order.Index())
        {
            var next = curves.After(plants[plant].ByGroup);
            double ownMwh = plants[plant].LimitMwh - (curves.UnservedMwh - next.UnservedMwh);
            row[plant] = ProgramScale * ownMwh / scaleMwh;
            spareMwh += ownMwh;
            curves = next;
            if (spareMwh >= bestSpareMwh - (RelativeTolerance * scaleMwh))
            {
                bestSpareMwh = Math.Max(bestSpareMwh, spareMwh);
                bestSet = [.. order[..(index + 1)].Select(member => plants[member])];
            }
        }
    }
}
