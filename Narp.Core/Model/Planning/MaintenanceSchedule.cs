namespace Narp.Core.Model.Planning;

/// <summary>A unit's index in the study, with its outages as the report lists them.</summary>
internal readonly record struct ListedUnit(int Unit, PlannedOutages Outages);

/// <summary>One area's part of the schedule.</summary>
/// <param name="Units">The rows of the report's table, plant by plant.</param>
/// <param name="LevelsMw">Each week's peak plus the capacity on maintenance.</param>
internal record AreaSchedule(ListedUnit[] Units, double[] PeaksMw, double[] LevelsMw);

/// <summary>The planned outages of all units.</summary>
/// <param name="Outages">For each unit, its outages as they are simulated, with their start weeks filled in.</param>
internal sealed record MaintenanceSchedule(PlannedOutages[] Outages, AreaSchedule[] Areas)
{
    /// <summary>Whether outages go on in week 1 after week 52. If not, they are cut off there.</summary>
    public bool RunsIntoJanuary { get; init; }

    /// <inheritdoc cref="Outage.Mask"/>
    public ulong MaskOf(PlannedOutages outages) => Outage.MaskOf(outages, RunsIntoJanuary);
}
