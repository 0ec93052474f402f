using System.Diagnostics;

namespace Narp.Console.Display;

/// <summary>Estimates a run's time left, from the years that it has done since this object was made.</summary>
internal sealed class Pace(StudyRun run)
{
    /// <summary>No estimate is made before this much time has passed.</summary>
    private static readonly TimeSpan ShortestTiming = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan LongRun = TimeSpan.FromSeconds(20);

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly int yearsBefore = run.Years;
    private bool hasGivenNotice;

    public static string InWords(TimeSpan time) =>
        time.TotalMinutes switch
        {
            < 2 => Invariant($"{Math.Ceiling(time.TotalSeconds):N0} s"),
            < 120 => Invariant($"{time.TotalMinutes:N0} minutes"),
            _ => Invariant($"{time.TotalHours:N0} hours"),
        };

    /// <summary>The notice that a run will be long; null if little time is left.</summary>
    public static string? Notice(StudyRun run, TimeSpan left)
    {
        if (left < LongRun)
        {
            return null;
        }

        string notice = Invariant(
            $"This run should take about {InWords(left)} more, for {run.ExpectedYears:N0} years in all."
        );
        if (run.Study.IsFocused)
        {
            return notice;
        }

        string rules = run.Study.Rules == Rules.Fortran ? ", under modern rules" : "";
        return $"{notice} With --sampling focused{rules}, the same precision usually takes far fewer years.";
    }

    /// <summary>Null until the run has been timed for long enough.</summary>
    public TimeSpan? TimeLeft()
    {
        var elapsed = Stopwatch.GetElapsedTime(started);
        if (elapsed < ShortestTiming || run.Years == yearsBefore)
        {
            return null;
        }

        return elapsed * (((double)run.ExpectedYears - run.Years) / (run.Years - yearsBefore));
    }

    /// <summary>Returns the notice of a long run once, and null before and after.</summary>
    public string? TakeNotice()
    {
        if (hasGivenNotice || TimeLeft() is not { } left)
        {
            return null;
        }

        string? notice = Notice(run, left);
        hasGivenNotice = notice is not null;
        return notice;
    }
}
