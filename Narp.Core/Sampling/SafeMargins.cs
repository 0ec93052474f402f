using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>
/// A lower bound on an area's margin in each step before forced outages. It takes the highest forecast level and the
/// worst maintenance week that the day can fall in, so an area whose outages stay within the bound is never short.
/// A step that is not simulated has an infinite margin.
/// </summary>
internal static class SafeMargins
{
    public static double[] Fill(Plan plan, int area, double[] marginsMw)
    {
        // Energy-limited units do not count: their energy may have run out, and running them changes the state.
        int[] limitedUnits = Array.FindAll(plan.Devices.LimitedUnits, unit => plan.Devices.AreaOfUnit[unit] == area);
        limitedUnits = plan.Rules == Rules.Modern ? limitedUnits : [];
        foreach (var (index, day) in plan.Calendar.Days.Index())
        {
            var worst = WorstMoment(plan, area, index);
            for (int step = day.FirstStep; step < day.EndStep; step++)
            {
                if (!plan.IsSimulated(step))
                {
                    marginsMw[step] = double.PositiveInfinity;
                    continue;
                }

                double capacityMw = plan.Capacities.AreaMw(area, worst with { Step = step });
                foreach (int unit in limitedUnits)
                {
                    capacityMw -= plan.Capacities.UnitMw(unit, worst with { Step = step });
                }

                marginsMw[step] = capacityMw - plan.Loads.HighestMw(step, area);
            }
        }

        return marginsMw;
    }

    private static Moment WorstMoment(Plan plan, int area, int dayIndex)
    {
        var day = plan.Calendar.Days[dayIndex];
        byte[][] calendars = plan.MaintenanceCalendars.WeekOfDay;
        var worst = new Moment(day.FirstStep, day.Season, calendars[0][dayIndex]);
        foreach (byte[] weekOfDay in calendars)
        {
            var moment = worst with { Week = weekOfDay[dayIndex] };
            if (plan.Capacities.AreaMw(area, moment) < plan.Capacities.AreaMw(area, worst))
            {
                worst = moment;
            }
        }

        return worst;
    }
}
