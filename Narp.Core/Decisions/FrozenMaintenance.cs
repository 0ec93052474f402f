using Narp.Core.Model.Planning;

namespace Narp.Core.Decisions;

/// <summary>Fixes maintenance in its scheduled weeks, so that a search's trials differ only in what is tried.</summary>
internal static class FrozenMaintenance
{
    public static Study Of(Plan plan)
    {
        var units = plan.Study.Units.Zip(plan.Maintenance.Outages, FixedAt);
        return plan.Study with { Units = [.. units] };
    }

    /// <summary>Copies each unit's weeks from a frozen study, if it is there with outages of equal length.</summary>
    public static Study KeepingWeeks(Study study, Study frozen)
    {
        var frozenOutages = frozen.Units.ToDictionary(unit => (unit.Name, unit.Area), unit => unit.Maintenance);
        Unit WithFrozenWeeks(Unit unit)
        {
            if (unit.Maintenance.IsFixed || !frozenOutages.TryGetValue((unit.Name, unit.Area), out var outages))
            {
                return unit;
            }

            return LastAsLong(outages, unit.Maintenance) ? unit with { Maintenance = outages } : unit;
        }

        return study with
        {
            Units = [.. study.Units.Select(WithFrozenWeeks)],
        };
    }

    private static Unit FixedAt(Unit unit, PlannedOutages outages)
    {
        var fixedOutages = outages with { IsFixed = true };
        return unit with { Maintenance = fixedOutages };
    }

    private static bool LastAsLong(PlannedOutages one, PlannedOutages other) =>
        one.FirstWeeks == other.FirstWeeks && one.SecondWeeks == other.SecondWeeks;
}
