using Narp.Input.Text;

namespace Narp.Input.Time;

/// <summary>The marks that clock changes leave in times and in hourly load.</summary>
internal static class DaylightSaving
{
    /// <summary>An hour this far above both of its neighbours is taken to be two hours added up.</summary>
    private const double DoubledRatio = 1.6;

    /// <summary>More odd hours than this are the load's own shape, not the clock's doing.</summary>
    private const int OddHourLimit = 4;

    private const int LatestChangeHour = 4;

    /// <summary>Clocks change in the small hours of a weekend in spring or autumn.</summary>
    public static bool CouldChangeAt(DateTimeOffset time) =>
        time.Month is 3 or 4 or 9 or 10 or 11
        && time.Hour <= LatestChangeHour
        && time.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

    /// <summary>Warns of an hour of zero, and of an hour that is counted twice.</summary>
    public static void Warn(string area, ReadOnlySpan<double> loadMw, Func<int, Place> placeOfHour, Findings findings)
    {
        var oddHours = FindOddHours(loadMw);
        if (oddHours.Count > OddHourLimit)
        {
            return;
        }

        foreach (int hour in oddHours)
        {
            string what = loadMw[hour] == 0 ? "zero" : Invariant($"{loadMw[hour]}, about double its neighbours");
            findings.Warn(
                placeOfHour(hour),
                $"the load of area '{area}' in hour {(hour % 24) + 1} of day {(hour / 24) + 1} is {what},",
                $"as at a daylight-saving change. {Effect(loadMw, hour)}; correct it if it is not real."
            );
        }
    }

    private static List<int> FindOddHours(ReadOnlySpan<double> loadMw)
    {
        List<int> oddHours = [];
        for (int hour = 1; hour + 1 < loadMw.Length; hour++)
        {
            double before = loadMw[hour - 1];
            double after = loadMw[hour + 1];
            bool standsOut = loadMw[hour] == 0 || loadMw[hour] > DoubledRatio * double.MaxNative(before, after);
            if (standsOut && before > 0 && after > 0)
            {
                oddHours.Add(hour);
            }
        }

        return oddHours;
    }

    private static string Effect(ReadOnlySpan<double> loadMw, int hour)
    {
        foreach (double mw in loadMw)
        {
            if (mw > loadMw[hour])
            {
                return "It is used as it stands";
            }
        }

        return "It is the year's PEAK, so every other hour is scaled too low and the risk is understated";
    }
}
