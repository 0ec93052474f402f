using System.Numerics;
using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core.Fortran.Maintenance;

/// <summary>Says what the faults of the Fortran's scheduler did to a study.</summary>
internal static class MaintenanceQuirks
{
    private const string Remedy = "`Rules.Modern` mends this.";

    public static IEnumerable<Problem> Warnings(UnitBooking[] units, List<UnitBooking> undefined)
    {
        Problem?[] warnings = [Lost(units), Moved(units), Unlisted(units), Undefined(undefined)];
        return warnings.OfType<Problem>();
    }

    private static Problem? Lost(UnitBooking[] units)
    {
        if (Affected(units, LostWeeks) is not { } lost)
        {
            return null;
        }

        string message =
            $"Under the Fortran's rules, {lost.Total} never take place, so the system looks safer than it is. "
            + $"Units that lost maintenance: {lost.Units}. "
            + $"{Remedy} It needs an outage window with room for each unit.";
        return new Problem(message) { IsSerious = true, Bias = Bias.TooSafe };
    }

    private static Problem? Moved(UnitBooking[] units)
    {
        if (Affected(units, MovedWeeks) is not { } moved)
        {
            return null;
        }

        string message =
            $"Under the Fortran's rules, {moved.Total} are moved: "
            + "off their fixed dates, to a start left over, or by backtracking. "
            + $"Units whose maintenance moved: {moved.Units}. {Remedy}";
        return new Problem(message) { IsSerious = true };
    }

    private static Problem? Unlisted(UnitBooking[] units)
    {
        if (Affected(units, UnlistedWeeks) is not { } unlisted)
        {
            return null;
        }

        string message =
            $"Under the Fortran's rules, {unlisted.Total} are simulated but missing from the schedule, "
            + "so other outages may lie on top of them. "
            + $"Units missing from the schedule: {unlisted.Units}. {Remedy}";
        return new Problem(message) { IsSerious = true };
    }

    private static Problem? Undefined(List<UnitBooking> units)
    {
        if (units.Count == 0)
        {
            return null;
        }

        string names = string.Join(", ", units.Distinct().Select(unit => unit.Name));
        string message =
            $"The Fortran's scheduling of {names} is undefined: "
            + "an outage runs past week 52, or has no start to borrow. "
            + $"narp cuts it at week 52 or gives the unit up, so the Fortran's report will differ. {Remedy}";
        return new Problem(message) { IsSerious = true };
    }

    // Weeks that fixed outages lose by overlapping or by running past week 52 are due to the input, so do not count.
    private static int LostWeeks(UnitBooking unit)
    {
        int asked = unit.Asked.IsFixed ? Outage.WeeksOf(unit.Asked) : unit.Asked.TotalWeeks;
        return Math.Max(0, asked - Outage.WeeksOf(unit.Simulated));
    }

    private static int MovedWeeks(UnitBooking unit)
    {
        if (unit.Asked.IsFixed)
        {
            return BitOperations.PopCount(Outage.MaskOf(unit.Simulated) & ~Outage.MaskOf(unit.Asked));
        }

        // A unit that was never placed keeps the input's starts, which the study did not ask for.
        return unit.IsDisplaced || !unit.IsAutomatic ? Outage.WeeksOf(unit.Simulated) : 0;
    }

    private static int UnlistedWeeks(UnitBooking unit) => unit.HasEntry ? 0 : Outage.WeeksOf(unit.Simulated);

    private static Extent? Affected(UnitBooking[] units, Func<UnitBooking, int> weeksOf)
    {
        long MwWeeks(UnitBooking unit) => unit.SizeMw * weeksOf(unit);

        var affected = units.Where(unit => MwWeeks(unit) > 0).ToList();
        if (affected.Count == 0)
        {
            return null;
        }

        string total = Invariant($"{affected.Sum(MwWeeks):N0} MW-weeks of maintenance");
        var each = affected.Select(unit => Invariant($"{unit.Name} ({MwWeeks(unit):N0} MW-weeks)"));
        return new Extent(total, string.Join(", ", each));
    }

    /// <summary>Text for a warning: the total MW-weeks that a fault affects, and the list of units.</summary>
    private sealed record Extent(string Total, string Units);
}
