using Narp.Core.Model.Planning;

namespace Narp.Core.Model.Maintenance;

/// <summary>
/// Orders plants and units for scheduling, most MW-weeks first. Equal ones are ordered by their other data, so that
/// names and the order of rows do not affect the schedule.
/// </summary>
internal static class MaintenanceOrder
{
    /// <summary>The area's plants with maintenance, in input order, each with its units in scheduling order.</summary>
    public static Plant[] Plants(BasePlan basePlan, int area)
    {
        var units = basePlan.Study.Units;
        var needingWork = basePlan.Devices.UnitsOfArea[area].Where(unit => units[unit].Maintenance.TotalWeeks > 0);
        var jobs = needingWork.Select(unit => new OutageJob(unit, units[unit], NetLoad.SizeMw(units[unit])));
        return [.. jobs.GroupBy(job => job.Unit.EffectivePlant).Select(plant => new Plant(plant.Key, InOrder(plant)))];
    }

    public static IEnumerable<Plant> InOrder(Plant[] plants) =>
        plants.OrderByDescending(Keys, ContentKeys.Comparer).ThenBy(plant => plant.Name, StringComparer.Ordinal);

    private static OutageJob[] InOrder(IEnumerable<OutageJob> jobs) =>
        [.. jobs.OrderByDescending(Keys, ContentKeys.Comparer).ThenBy(job => job.Unit.Name, StringComparer.Ordinal)];

    private static float[] Keys(Plant plant) =>
        [(float)plant.Jobs.Sum(job => job.SizeMw * job.Asked.TotalWeeks), .. plant.Jobs.SelectMany(Keys)];

    private static float[] Keys(OutageJob job) =>
        [
            (float)(job.SizeMw * Math.Max(job.Asked.FirstWeeks, job.Asked.SecondWeeks)),
            job.Asked.FirstWeeks,
            job.Asked.SecondWeeks,
            job.Asked.IsFixed ? job.Asked.FirstStartWeek : 0,
            job.Asked.IsFixed ? job.Asked.SecondStartWeek : 0,
            .. ContentKeys.Of(job.Unit),
        ];
}
