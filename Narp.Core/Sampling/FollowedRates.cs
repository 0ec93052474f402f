using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>
/// Finds the probabilities of failure and repair in each step that make a device's probability of being out follow a
/// time-varying forced outage rate. The given repair rate is kept unless the outage rate changes too fast for it.
/// </summary>
internal static class FollowedRates
{
    /// <param name="derated">The constant probability of the derated state.</param>
    public static (Series Leave, Series Repair) StepProbabilities(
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

            // Repairs must be frequent enough for the rate to fall, but no more than new failures can replace.
            double fewest = outBefore > 0 ? 1 - (outageRate[step] / outBefore) : 0;
            double most = awayBefore > 0 ? Math.Max(0, 1 - away) / awayBefore : 1;
            repair[step] = Math.Max(fewest, Math.Min(Math.Min(1, most), repairsPerHour[step] * calendar.StepHours));
            double arriving = Math.Max(0, away - (awayBefore * (1 - repair[step])));
            leave[step] = awayBefore < 1 ? Math.Min(1, arriving / (1 - awayBefore)) : 1;
        }

        return (Series.Adopt(leave), Series.Adopt(repair));
    }

    /// <summary>For each step, the relative probabilities that a failure is a derating or a full outage.</summary>
    public static StateDistribution Arrivals(Series outageRate, double derated, Series repair, StudyCalendar calendar)
    {
        double Failing(int step) =>
            Math.Max(0, outageRate[step] - (RateBefore(outageRate, step, calendar) * (1 - repair[step])));

        var derating = Series.Generate(calendar.StepCount, step => derated * repair[step]);
        return new StateDistribution([0, derating, Series.Generate(calendar.StepCount, Failing)]);
    }

    /// <summary>A year starts as if its first rate had always held.</summary>
    private static double RateBefore(Series outageRate, int step, StudyCalendar calendar) =>
        outageRate[Math.Max(calendar.WeatherAt(step).FirstStep, step - 1)];
}
