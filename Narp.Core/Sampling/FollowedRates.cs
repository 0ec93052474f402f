using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>
/// The chances of failure and repair that make a device's chance of being out equal its forced outage rate in every
/// step. Repairs go at their own pace, unless the rate falls faster than that allows.
/// </summary>
internal static class FollowedRates
{
    /// <param name="derated">The steady chance of its derated state.</param>
    public static (Series Leave, Series Repair) Chances(
        Series outageRate,
        double derated,
        Series repairsPerHour,
        StudyCalendar calendar
    )
    {
        double[] leave = new double[calendar.StepCount];
        double[] repair = new double[calendar.StepCount];
        for (int step = 0; step < leave.Length; step++)
        {
            double outBefore = RateBefore(outageRate, step, calendar);
            double awayBefore = outBefore + derated;
            double away = outageRate[step] + derated;

            // At least enough are repaired for the rate to fall, and no more than those that are up could replace.
            double fewest = outBefore > 0 ? 1 - (outageRate[step] / outBefore) : 0;
            double most = awayBefore > 0 ? Math.Max(0, 1 - away) / awayBefore : 1;
            repair[step] = Math.Max(fewest, Math.Min(Math.Min(1, most), repairsPerHour[step] * calendar.StepHours));
            double arriving = Math.Max(0, away - (awayBefore * (1 - repair[step])));
            leave[step] = awayBefore < 1 ? Math.Min(1, arriving / (1 - awayBefore)) : 1;
        }

        return (Series.Adopt(leave), Series.Adopt(repair));
    }

    /// <summary>
    /// How those that leave the first state in each step are shared between being derated and being out.
    /// </summary>
    public static StateDistribution Arrivals(
        Series outageRate,
        double derated,
        Series repairChance,
        StudyCalendar calendar
    )
    {
        double Failing(int step) =>
            Math.Max(0, outageRate[step] - (RateBefore(outageRate, step, calendar) * (1 - repairChance[step])));

        var derating = Series.Generate(calendar.StepCount, step => derated * repairChance[step]);
        return new StateDistribution([0, derating, Series.Generate(calendar.StepCount, Failing)]);
    }

    /// <summary>A year starts as if its first rate had always held.</summary>
    private static double RateBefore(Series outageRate, int step, StudyCalendar calendar) =>
        outageRate[Math.Max(calendar.WeatherAt(step).FirstStep, step - 1)];
}
