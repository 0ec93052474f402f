using Narp.Core.Estimation.Statistics;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation;

/// <summary>Warnings about figures in which the weather years do not have their weights.</summary>
internal static class WeatherCautions
{
    public static Problem? Missing(Plan plan, WeatherStrata strata)
    {
        if (strata.Missing.Length == 0)
        {
            return null;
        }

        int weathers = plan.Calendar.Order.Possible.Length;
        string first = plan.Study.Timeline.WeatherYears[strata.Missing[0].Index].Name;
        string message =
            Invariant($"The run is too short to hold all {weathers:N0} weather years. ")
            + Invariant($"It leaves out {strata.Missing.Length:N0} of them, from '{first}' on, ")
            + Invariant($"with {100 * strata.MissingProbability:0.##}% of the weight. ")
            + Invariant($"Give at least {weathers} as `Settings.Years`.");
        return new Problem(message) { IsSerious = true };
    }

    public static Problem? PooledSeries(Tally tally, WeatherStrata strata)
    {
        if (!tally.Series.IsPooled)
        {
            return null;
        }

        return new Problem(
            "The series are too large to keep by weather year, so every year counts the same in them. "
                + Invariant($"In the indices a year counts up to {strata.LargestWeight * strata.Years:0.###} times. ")
                + "Ask for fewer series in one run to have them weighted."
        );
    }
}
