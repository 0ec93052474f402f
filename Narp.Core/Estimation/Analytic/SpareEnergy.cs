using Narp.Transmission.Programs;

namespace Narp.Core.Estimation.Analytic;

/// <summary>
/// Finds the set of energy-limited plants that would have the most unused energy if loaded together against the given
/// load curves. The energy that a set serves is submodular, so a cutting-plane method avoids trying every set: each
/// loading order gives a cut, and the LP's minimum over the cuts so far gives the next order.
/// </summary>
internal sealed class SpareEnergy(LoadCurves load, List<WaitingPlant> plants)
{
    /// <summary>Energies that differ by less than this share of <see cref="scaleMwh"/> are equal.</summary>
    private const double RelativeTolerance = 1e-11;

    /// <summary>The LP counts <see cref="scaleMwh"/> as this much, which suits the solvers' tolerances.</summary>
    private const double ProgramScale = 1000;

    private const int PlaneLimit = 2000;

    private readonly double scaleMwh =
        load.UnservedMwh + plants.Sum(plant => Math.Min(plant.LimitMwh, load.UnservedMwh));
    private readonly LinearProgram program = new();

    /// <summary>The best set so far. It is empty if no set has any energy to spare.</summary>
    private WaitingPlant[] bestSet = [];

    /// <summary>The best set's energy limits, less the energy that it would serve.</summary>
    private double bestSpareMwh;

    public static WaitingPlant[] Find(LoadCurves load, List<WaitingPlant> plants)
    {
        // A plant with more energy than all that is unserved has some to spare in any set.
        WaitingPlant[] ample = [.. plants.Where(plant => plant.LimitMwh >= load.UnservedMwh)];
        if (ample.Length == plants.Count)
        {
            return ample;
        }

        var search = new SpareEnergy(load.AfterAll(ample), [.. plants.Except(ample)]);
        if (search.scaleMwh == 0)
        {
            return [.. plants];
        }

        search.Run();
        return [.. ample, .. search.bestSet];
    }

    private void Run()
    {
        // A column for each plant's membership of the set, from 0 to 1, and a last one for the objective.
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

    /// <summary>Adds the cut for a loading order, and tests each prefix of the order as the best set.</summary>
    private void AddPlane(int[] order)
    {
        var row = program.AddRow(0, double.PositiveInfinity);
        row[^1] = 1;
        var curves = load;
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
