namespace Narp.Core.Model;

/// <summary>What the Fortran's report and TRAOUT are to show. None of it changes a result.</summary>
internal sealed record Printouts
{
    public bool Transfers { get; init; }

    public bool YearlyTables { get; init; }

    public bool InputTables { get; init; }

    public bool MaintenanceTables { get; init; }

    /// <summary>CVT was given as 0, for the usual tolerance. The report prints the 0.</summary>
    public bool LeavesToleranceOpen { get; init; }

    /// <summary>The names of the jointly owned units, in the order in which their owners were given.</summary>
    public ImmutableArray<string> OwnershipOrder { get; init; } = [];

    /// <summary>CVT as a card has it: still 0 if it was given so, and nothing has replaced it.</summary>
    public double WrittenTolerance(ConvergenceTest test) =>
        LeavesToleranceOpen && test.Tolerance == ConvergenceTest.UsualTolerance ? 0 : test.Tolerance;

    /// <summary>Those of the units that are jointly owned, in the order of their table.</summary>
    public IEnumerable<Unit> JointlyOwned(ImmutableArray<Unit> units)
    {
        var places = OwnershipOrder.Index().ToDictionary(name => name.Item, name => name.Index);
        return units.Where(unit => unit.IsJointlyOwned).OrderBy(unit => places.GetValueOrDefault(unit.Name));
    }
}
