using MathNet.Numerics.Distributions;
using Narp.Core.Planning;

namespace Narp.Core.Estimation;

/// <summary>
/// A 95% interval of the pool's LOLD that holds with few losses too: Fay and Feuer's gamma interval, which allows for
/// one more loss than was seen, joined with the usual one.
/// </summary>
internal readonly record struct LossDayInterval(double Lower, double Upper)
{
    private const double TailChance = 0.025;

    public static LossDayInterval Of(Results results)
    {
        var plan = results.Study.Plan;
        var days = results.Pool.Lold;
        var interval = new LossDayInterval(days.Lower, days.Upper);
        if (results is SampledResults sampled && days.Mean != 0 && YearsDiffer(plan))
        {
            interval = Widened(sampled, days);
        }

        return interval with
        {
            Upper = Math.Min(interval.Upper, plan.Calendar.LongestYearDays),
        };
    }

    private static bool YearsDiffer(Plan plan) =>
        plan.Study.HasChance || plan.Calendar.Weathers.Length > 1 || plan.MaintenanceCalendars.WeekOfDay.Length > 1;

    private static LossDayInterval Widened(SampledResults results, Estimate days)
    {
        int lossYears = results.PlaceAt(results.Study.Pool).CountedDays.YearsWithLoss;

        // A few years that happen to be alike say little about the spread.
        double variance =
            (days.StandardError * days.StandardError) + (days.Mean * days.Mean / results.Years / lossYears);

        // A focused year stands for many plain ones, and looks into every weather year.
        var unseen = results.Study.IsFocused && results.Study.Study.HasChance ? default : results.Unseen;
        double oneMore = Math.Max(unseen.OfOneLoss, days.Mean / lossYears);
        double lower = Quantile(days.Mean, variance, TailChance);
        double upper = Quantile(days.Mean + oneMore, variance + (oneMore * oneMore), 1 - TailChance);
        return new(Math.Min(days.Lower, lower), Math.Max(days.Upper, upper) + unseen.OfUndrawnWeather);
    }

    // Wilson and Hilferty's form of the gamma distribution, which holds for any shape from about 1 on.
    private static double Quantile(double mean, double variance, double chance)
    {
        double spread = variance / (9 * mean * mean);
        double cubeRoot = 1 - spread + (Normal.InvCDF(0, 1, chance) * Math.Sqrt(spread));
        return mean * Math.Pow(Math.Max(0, cubeRoot), 3);
    }
}
