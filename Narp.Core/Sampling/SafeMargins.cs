using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>
/// The least that an area can have to spare in each step before forced outages. It takes the highest forecast level and
/// the worst maintenance week that the day can fall in, so an area whose outages stay within it is not short in any
/// year.
/// </summary>
internal static class SafeMargins
{
    public static double[] Fill(Plan plan, int area, double[] marginsMw)
    {
        // Their energy may have run out, and using them changes the fleet.
        int[] limitedUnits = Array.FindAll(plan.Devices.LimitedUnits, unit => plan.Devices.AreaOfUnit[unit] == area);
        limitedUnits = plan.Rules == Rules.Modern ? limitedUnits : [];
        foreach (var (index, day) in plan.Calendar.Days.Index())
        {
            var worst = WorstMoment(plan, area, index);
            for (int step = day.FirstStep; step < day.EndStep; step++)
            {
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
