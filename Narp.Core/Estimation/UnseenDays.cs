using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Core.Estimation;

/// <summary>Allowances, in loss days a year, for rare losses that a finite run may not have sampled.</summary>
/// <param name="OfOneLoss">What one more loss would add to the mean if it lasted as long as the longest repair.</param>
/// <param name="OfUndrawnWeather">The days of all weather years never drawn, each times its probability.</param>
/// <param name="Bound">The 97.5% upper confidence bound if no loss was seen.</param>
internal readonly record struct UnseenDays(double OfOneLoss, double OfUndrawnWeather, double Bound)
{
    /// <summary>A Poisson count with this mean is 0 in only 2.5% of runs.</summary>
    public static readonly double MissedLossLimit = -Math.Log(0.025);

    /// <summary>The 97.5% upper confidence bound on the share of years above a limit, if none was seen.</summary>
    public double ShareOfYears { get; private init; }

    public static UnseenDays Of(Plan plan, int years)
    {
        if (years == 0)
        {
            return default;
        }

        var weathers = plan.Calendar.Weathers;
        int[] draws = DrawsByWeather(plan, years);
        var drawn = weathers.Where(weather => draws[weather.Index] > 0);
        var undrawn = weathers.Where(weather => draws[weather.Index] == 0);

        int yearDays = plan.Calendar.LongestYearDays;
        double daysOfLoss = Math.Clamp(LongestRepairHours(plan) / TimeSpan.HoursPerDay, 1, yearDays);
        double undrawnDays = yearDays * undrawn.Sum(weather => weather.Probability);

        // In the worst case, all the risk is in the weather year that was drawn least for its probability.
        double weightOfYear = drawn.Max(weather => weather.Probability / draws[weather.Index]);
        double missedDays = (MissedLossLimit * daysOfLoss * weightOfYear) + undrawnDays;
        return new UnseenDays(daysOfLoss / years, undrawnDays, Math.Min(yearDays, missedDays))
        {
            ShareOfYears = (MissedLossLimit * weightOfYear) + (undrawnDays / yearDays),
        };
    }

    private static int[] DrawsByWeather(Plan plan, int years)
    {
        int[] draws = new int[plan.Calendar.Weathers.Length];
        for (int year = 1; year <= years; year++)
        {
            draws[WeatherDraw.Of(plan, year).Index]++;
        }

        return draws;
    }

    private static double LongestRepairHours(Plan plan)
    {
        if (plan.Method != Method.Sequential)
        {
            return 0;
        }

        var ofDevices = plan.Study.Devices.Where(device => device.CanFail).Select(device => device.Durations);
        var ofTies = plan.Study.Ties.Where(tie => tie.CanFail).Select(tie => tie.Durations);
        var rates = ofDevices.Concat(ofTies).OfType<Durations>().Select(durations => durations.RepairsPerHour);

        // A rate that varies is taken at the middle of its range.
        return rates.Select(perHour => 2 / (perHour.Min + perHour.Max)).DefaultIfEmpty().Max();
    }
}
