using Narp.Core.Model;
using Narp.Core.Model.Planning;

namespace Narp.Core;

/// <summary>An area's or the pool's margin at a week's base-forecast peak, without forced outages or storage.</summary>
/// <param name="Week">From 1.</param>
public sealed record WeekMargin(int Week, double LoadMw, double MaintenanceMw, double MarginMw)
{
    /// <summary>For each week that the horizon reaches.</summary>
    internal static IEnumerable<WeekMargin> Of(Plan plan, int place)
    {
        int[] areas = [.. plan.AreasOf(place)];
        int[] units = [.. areas.SelectMany(area => plan.Devices.UnitsOfArea[area])];
        foreach (var (step, loadMw) in Peaks(plan, areas))
        {
            var moment = plan.Calendar.MomentAt(step);
            double capacityMw = areas.Sum(area => plan.Capacities.AreaMw(area, moment));
            double maintenanceMw = units.Sum(unit => plan.Capacities.MaintenanceMw(unit, moment));
            yield return new WeekMargin(moment.Week + 1, loadMw, maintenanceMw, capacityMw - loadMw);
        }
    }

    private static IEnumerable<Peak> Peaks(Plan plan, int[] areas)
    {
        var peaks = new Peak?[CalendarYear.Weeks];
        for (int step = 0; step < plan.Calendar.StepCount; step++)
        {
            double loadMw = 0;
            foreach (int area in areas)
            {
                loadMw += plan.Loads.BaseMw(step, area);
            }

            int week = plan.Calendar.DayAt(step).Week;
            if (peaks[week] is not { } peak || loadMw > peak.LoadMw)
            {
                peaks[week] = new Peak(step, loadMw);
            }
        }

        return peaks.OfType<Peak>();
    }

    private readonly record struct Peak(int Step, double LoadMw);
}
