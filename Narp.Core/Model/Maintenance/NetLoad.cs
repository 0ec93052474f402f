using Narp.Core.Model.Planning;

namespace Narp.Core.Model.Maintenance;

/// <summary>An area's load plus net contract exports, less the expected output of units with profiles.</summary>
internal static class NetLoad
{
    /// <summary>Weeks outside the horizon get the lowest weekly peak, or 0 if that is lower.</summary>
    public static double[] WeeklyPeaksMw(BasePlan basePlan, int area)
    {
        var units = basePlan.Devices.UnitsOfArea[area].Select(unit => basePlan.Study.Units[unit]);
        Unit[] profiled = [.. units.Where(unit => unit.Profile is { Varies: true })];
        double[] peaksMw = new double[CalendarYear.Weeks];
        Array.Fill(peaksMw, double.NegativeInfinity);
        foreach (var day in basePlan.Calendar.Days)
        {
            double exportMw = basePlan.Contracts.NetExportMw(day.DayOfYear)[area];
            for (int step = day.FirstStep; step < day.EndStep; step++)
            {
                double netMw = basePlan.Loads.BaseMw(step, area) + exportMw - OutputMw(profiled, step, day.Season);
                peaksMw[day.Week] = double.MaxNative(peaksMw[day.Week], netMw);
            }
        }

        double lowestMw = peaksMw.Where(double.IsFinite).Min();
        peaksMw.AsSpan().Replace(double.NegativeInfinity, Math.Min(0, lowestMw));
        return peaksMw;
    }

    /// <summary>The capacity that a unit's maintenance removes: its mean output, if it has a varying profile.</summary>
    public static double SizeMw(Unit unit)
    {
        if (unit.Profile is not { Varies: true } profile)
        {
            return unit.NameplateMw;
        }

        double sum = 0;
        foreach (double value in profile.Values)
        {
            sum += value;
        }

        return unit.SeasonalCapacityMw.Max() * sum / profile.Count;
    }

    private static double OutputMw(Unit[] units, int step, int season)
    {
        double sumMw = 0;
        foreach (var unit in units)
        {
            double availability = 1 - unit.ForcedOutageRate - unit.MeanDeratedShare;
            sumMw += unit.SeasonalCapacityMw[season] * unit.Profile![step] * availability;
        }

        return sumMw;
    }
}
