using Narp.Input.Time;

namespace Narp.Input.Loads;

/// <summary>Notices sunshine at night, which is the mark of a wrong time zone.</summary>
internal static class Daylight
{
    private const int FewestDarkHours = 4;
    private const int FewestLightHours = 7;
    private const double Noon = 12.5;

    /// <summary>How far real solar output may centre from noon, given summer time and west-facing panels.</summary>
    private const double LargestShiftHours = 3.5;

    /// <summary>The hour on which a solar-like profile centres, if that is far from noon; else null.</summary>
    public static int? MisplacedNoon(double[] values, Frame frame)
    {
        var run = frame.Runs[0];
        if (run.Step > KnownChanges.Hour || run.Duration.TotalDays < 1)
        {
            return null;
        }

        double[] sums = new double[TimeSpan.HoursPerDay];
        for (int step = 0; step < run.Count; step++)
        {
            sums[run.StandardStart.AddTicks(run.Step.Ticks * step).Hour] += Math.Abs(values[step]);
        }

        int darkHours = sums.Count(sum => sum == 0);
        bool hasShape = sums.Distinct().Count() > FewestDarkHours;
        if (darkHours < FewestDarkHours || sums.Length - darkHours < FewestLightHours || !hasShape)
        {
            return null;
        }

        // The circular mean of the hours, weighted by output, with noon at angle 0.
        double AngleOf(int hour) => (hour + 0.5 - Noon) * Math.Tau / TimeSpan.HoursPerDay;

        double across = sums.Select((sum, hour) => sum * Math.Sin(AngleOf(hour))).Sum();
        double along = sums.Select((sum, hour) => sum * Math.Cos(AngleOf(hour))).Sum();
        double shiftHours = Math.Atan2(across, along) * TimeSpan.HoursPerDay / Math.Tau;
        return Math.Abs(shiftHours) > LargestShiftHours
            ? (int)Math.Round(Noon + shiftHours) % TimeSpan.HoursPerDay
            : null;
    }
}
