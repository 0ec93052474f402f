using Narp.Core.Planning;

namespace Narp.Core.Decisions;

/// <summary>Fixes maintenance where it falls, so that the trials of a search differ in nothing but what is tried.</summary>
internal static class FrozenMaintenance
{
    public static Study Of(Plan plan) =>
        plan.Study with
        {
            Units =
            [
                .. plan.Study.Units.Zip(plan.Maintenance.Outages, (unit, outages) =>
                    unit with
                    {
                        Maintenance = outages with { IsFixed = true },
                    }
                ),
            ],
        };

    /// <summary>Gives each unit the weeks that it has in a frozen study, if it is there and asks for the same maintenance.</summary>
    public static Study KeepingWeeks(Study study, Study frozen)
    {
        var earlier = frozen.Units.ToDictionary(unit => (unit.Name, unit.Area), unit => unit.Maintenance);
        Unit Kept(Unit unit) =>
            !unit.Maintenance.IsFixed
            && earlier.TryGetValue((unit.Name, unit.Area), out var weeks)
            && (weeks.FirstWeeks, weeks.SecondWeeks) == (unit.Maintenance.FirstWeeks, unit.Maintenance.SecondWeeks)
                ? unit with
                {
                    Maintenance = weeks,
                }
                : unit;
        return study with { Units = [.. study.Units.Select(Kept)] };
    }
}
