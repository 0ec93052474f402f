using Narp.Core.OutageTables;
using Narp.Transmission.Programs;

namespace Narp.Core.Analytic;

/// <summary>A unit that has had its turn, but is not loaded yet.</summary>
internal sealed class WaitingPlant(Unit unit, UnitRisk[] byGroup)
{
    public Unit Unit => unit;

    public UnitRisk[] ByGroup => byGroup;

    public double LimitMwh { get; } = unit.EnergyLimitMwh ?? double.PositiveInfinity;

    /// <summary>What it gives in the end: its limit, unless it cannot use that much at its own cost.</summary>
    public double Mwh { get; set; } = unit.EnergyLimitMwh ?? 0;
}

/// <summary>
/// Finds the set of plants that, loaded together at one place in the order, would have the most energy to spare. What a set serves
/// is submodular, so cutting planes find it without trying every set: each order of loading gives a plane, and the lowest point
/// above all planes so far gives the next order.
/// </summary>
internal sealed class SpareEnergy(LoadCurves place, List<WaitingPlant> plants)
{
    /// <summary>Energies closer than this share of all that is at stake are equal.</summary>
    private const double RelativeTolerance = 1e-11;

    private const double ProgramScale = 1000;
    private const int MostPlanes = 2000;

    private readonly double scaleMwh =
        place.UnservedMwh + plants.Sum(plant => Math.Min(plant.LimitMwh, place.UnservedMwh));
    private readonly LinearProgram program = new();

    /// <summary>Empty if no set has any to spare.</summary>
    public WaitingPlant[] Plants { get; private set; } = [];

    /// <summary>Their limits, less what they would serve.</summary>
    private double SpareMwh { get; set; }

    public static WaitingPlant[] Find(LoadCurves place, List<WaitingPlant> plants)
    {
        // A plant with more energy than all that is unserved has some to spare in any set.
        WaitingPlant[] ample = [.. plants.Where(plant => plant.LimitMwh >= place.UnservedMwh)];
        if (ample.Length == plants.Count)
        {
            return ample;
        }

        var search = new SpareEnergy(
            ample.Aggregate(place, (curves, plant) => curves.After(plant.ByGroup)),
            [.. plants.Except(ample)]
        );
        if (search.scaleMwh == 0)
        {
            return [.. plants];
        }

        search.Run();
        return [.. ample, .. search.Plants];
    }

    private void Run()
    {
        program.Reset(plants.Count + 1, ProgramScale);
        program.Columns.Fill(new Column(0, 1, 0));
        program.Columns[^1] = new Column(-ProgramScale, ProgramScale, 1);
        int[] order =
        [
            .. Enumerable
                .Range(0, plants.Count)
                .OrderByDescending(plant => plants[plant].LimitMwh / plants[plant].Unit.NameplateMw),
        ];
        using var glop = new GlopSolver();
        var byHand = new Redispatch(program);
        while (program.RowCount < MostPlanes)
        {
            AddPlane(order);
            byHand.Start();
            if (!(byHand.TrySolve() && program.Accept()) && !glop.TrySolve(program))
            {
                break;
            }

            double boundMwh = -program.Columns[^1].Value * scaleMwh / ProgramScale;
            if (boundMwh <= SpareMwh + (RelativeTolerance * scaleMwh))
            {
                return;
            }

            order = [.. order.OrderByDescending(plant => program.Columns[plant].Value)];
        }

        throw new InvalidOperationException(
            "The plants with limited energy could not be placed in the order of loading."
        );
    }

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
            if (spareMwh >= SpareMwh - (RelativeTolerance * scaleMwh))
            {
                SpareMwh = Math.Max(SpareMwh, spareMwh);
                Plants = [.. order[..(index + 1)].Select(member => plants[member])];
            }
        }
    }
}
