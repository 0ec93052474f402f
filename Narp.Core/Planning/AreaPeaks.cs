namespace Narp.Core;

/// <summary>The peaks of an area's adjusted load: its load plus contract exports, less contract imports.</summary>
/// <param name="WeeklyMw">Truncated to whole MW; 0 for a week that the horizon does not reach, or whose imports exceed its load.</param>
internal sealed record AreaPeaks(double[] WeeklyMw, int PeakStep)
{
    public static AreaPeaks Find(Plan plan, int area)
    {
        double[] weekly = new double[Calendar.Weeks];
        double highest = double.NegativeInfinity;
        int peakStep = 0;
        foreach (var day in plan.Calendar.Days)
        {
            double exportMw = plan.Contracts.NetExportMw(day.DayOfYear)[area];
            for (int step = day.FirstStep; step < day.EndStep; step++)
            {
                double load = plan.Precision.Store(plan.Loads.BaseMw(step, area) + exportMw);
                weekly[day.Week] = double.MaxNative(weekly[day.Week], (long)load);
                if (load > highest)
                {
                    highest = load;
                    peakStep = step;
                }
            }
        }

        return new AreaPeaks(weekly, peakStep);
    }
}
