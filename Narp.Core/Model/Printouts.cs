namespace Narp.Core.Model;

/// <summary>What the Fortran's report and TRAOUT are to show. None of it changes a result.</summary>
internal sealed record Printouts
{
    public bool Transfers { get; init; }

    public bool YearlyTables { get; init; }

    public bool InputTables { get; init; }

    public bool MaintenanceTables { get; init; }

    /// <summary>Whether CVT was given as 0, which means the default tolerance. The report prints the 0.</summary>
    public bool ToleranceGivenAsZero { get; init; }

    /// <summary>The names of the jointly owned units, in the order in which their owners were given.</summary>
    public ImmutableArray<string> OwnershipOrder { get; init; } = [];

    /// <summary>CVT as written on a card: 0 if it was given as 0 and the tolerance is still the default.</summary>
    public double WrittenTolerance(ConvergenceTest test) =>
        ToleranceGivenAsZero && test.Tolerance == ConvergenceTest.UsualTolerance ? 0 : test.Tolerance;

    /// <summary>The jointly owned units, in the order of <see cref="OwnershipOrder"/>.</summary>
    public IEnumerable<Unit> JointlyOwned(ImmutableArray<Unit> units)
    {
        var places = OwnershipOrder.Index().ToDictionary(name => name.Item, name => name.Index);
        return units.Where(unit => unit.IsJointlyOwned).OrderBy(unit => places.GetValueOrDefault(unit.Name));
    }
}
