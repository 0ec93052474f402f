namespace Narp.Core;

/// <summary>One area's part of the schedule.</summary>
/// <param name="Units">The units with maintenance, plant by plant.</param>
/// <param name="LevelsMw">Each week's peak plus the capacity on maintenance.</param>
internal sealed record AreaSchedule(int[] Units, long[] LevelsMw);

/// <summary>The planned outages of all units.</summary>
/// <param name="Outages">For each unit, its outages with their start weeks filled in.</param>
internal sealed record MaintenanceSchedule(PlannedOutages[] Outages, AreaSchedule[] Areas)
{
    public static MaintenanceSchedule Make(Plan plan, List<Problem> warnings)
    {
        PlannedOutages[] outages = [.. plan.Study.Units.Select(unit => unit.Maintenance)];
        var findings = new MaintenanceFindings(warnings, []);
        AreaSchedule[] areas =
        [
            .. Enumerable.Range(0, plan.AreaCount).Select(area => new MaintenanceScheduler(plan, area, outages, findings).Run()),
        ];
        return findings.Problems.Count > 0 ? throw new StudyException(findings.Problems) : new MaintenanceSchedule(outages, areas);
    }

    /// <summary>A bit for each week of an outage, from bit 0 for week 1, cut off at week 52.</summary>
    public static ulong Mask(int startWeek, int weeks) =>
        weeks == 0 ? 0 : (((1UL << weeks) - 1) << (startWeek - 1)) & ((1UL << Calendar.Weeks) - 1);

    public static long SizeMw(Unit unit) => (long)unit.NameplateMw;

    public static ulong Mask(PlannedOutages outages) =>
        Mask(outages.FirstStartWeek, outages.FirstWeeks) | Mask(outages.SecondStartWeek, outages.SecondWeeks);
}

internal sealed record MaintenanceFindings(List<Problem> Warnings, List<Problem> Problems);
