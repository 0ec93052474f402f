using Narp.Input.Text;

namespace Narp.Input.Loads;

/// <summary>Warns of the marks that clock changes leave in hourly load: an hour of zero, and an hour counted twice.</summary>
internal static class DaylightSaving
{
    private const double DoubledRatio = 1.6;
    private const int MostWarnings = 4;

    public static void Warn(string area, ReadOnlySpan<double> loadMw, Func<int, Place> placeOfHour, Findings findings)
    {
        double peak = 0;
        List<int> odd = [];
        for (int hour = 0; hour < loadMw.Length; hour++)
        {
            peak = double.MaxNative(peak, loadMw[hour]);
            if (
                hour > 0
                && hour + 1 < loadMw.Length
                && loadMw[hour - 1] > 0
                && loadMw[hour + 1] > 0
                && (
                    loadMw[hour] == 0
                    || loadMw[hour] > DoubledRatio * double.MaxNative(loadMw[hour - 1], loadMw[hour + 1])
                )
            )
            {
                odd.Add(hour);
            }
        }

        // Many such hours are the load's own shape, not the clock's doing.
        foreach (int hour in odd.Count <= MostWarnings ? odd : [])
        {
            string what = loadMw[hour] == 0 ? "zero" : Invariant($"{loadMw[hour]}, about double its neighbours");
            string effect =
                loadMw[hour] == peak
                    ? "It is the year's PEAK, so every other hour is scaled too low and the risk is understated"
                    : "It is used as it stands";
            findings.Warn(
                placeOfHour(hour),
                $"the load of area '{area}' in hour {(hour % 24) + 1} of day {(hour / 24) + 1} is {what}, as at a daylight-saving change. {effect}; correct it if it is not real."
            );
        }
    }
}
