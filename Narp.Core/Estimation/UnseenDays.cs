using Narp.Core.Estimation.Statistics;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>Allowances, in loss days a year, for rare losses that a finite run may not have sampled.</summary>
/// <param name="OfOneLoss">What one more loss would add to the mean if it lasted as long as the longest repair.</param>
/// <param name="OfMissingWeather">The days of all weather years not simulated, each times its probability.</param>
/// <param name="Bound">The 97.5% upper confidence bound if no loss was seen.</param>
internal readonly record struct UnseenDays(double OfOneLoss, double OfMissingWeather, double Bound)
{
    /// <summary>A Poisson count with this mean is 0 in only 2.5% of runs.</summary>
    public static readonly double MissedLossLimit = -Math.Log(0.025);

    /// <summary>The 97.5% upper confidence bound on the share of years above a limit, if none was seen.</summary>
    public double ShareOfYears { get; private init; }

    public static UnseenDays Of(Plan plan, WeatherStrata strata)
    {
        if (strata.Years == 0 || strata.IsExact)
        {
            return default;
        }

        int yearDays = plan.Calendar.LongestYearDays;
        double daysOfLoss = Math.Clamp(LongestRepairHours(plan) / TimeSpan.HoursPerDay, 1, yearDays);
        double missingDays = yearDays * strata.MissingProbability;

        // In the worst case, all the risk is in the weather year that was simulated least for its probability.
        double weightOfYear = strata.LargestWeight;
        double missedDays = (MissedLossLimit * daysOfLoss * weightOfYear) + missingDays;
        return new UnseenDays(daysOfLoss * weightOfYear, missingDays, Math.Min(yearDays, missedDays))
        {
            ShareOfYears = (MissedLossLimit * weightOfYear) + strata.MissingProbability,
        };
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
