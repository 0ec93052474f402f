namespace Narp.Input.Time;

internal static class Spans
{
    /// <summary>Such as "1 hour" or "15 minutes".</summary>
    public static string Show(TimeSpan span)
    {
        if (span.Ticks % TimeSpan.TicksPerHour == 0)
        {
            return Counted(span.TotalHours, "hour");
        }

        bool isMinutes = span.Ticks % TimeSpan.TicksPerMinute == 0;
        return isMinutes ? Counted(span.TotalMinutes, "minute") : Counted(span.TotalSeconds, "second");
    }

    private static string Counted(double count, string unit) =>
        count == 1 ? $"1 {unit}" : Invariant($"{count:#,0.###} {unit}s");
}
