using System.Diagnostics;
using Spectre.Console;

namespace Narp.Console.Display;

/// <summary>
/// Shows how a task of several stages is going: a bar on a terminal, and otherwise a line now and then.
/// </summary>
internal static class StageDisplay
{
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan BarInterval = TimeSpan.FromMilliseconds(50);

    /// <param name="tellsStages">False if the task prints its own progress lines when the output is redirected.</param>
    public static T Show<T>(RunOptions options, Func<RunOptions, T> task, bool tellsStages)
    {
        if (!Terminal.IsInteractive)
        {
            static void Tell(StageProgress progress) => System.Console.Error.WriteLine(Line(progress));

            return task(tellsStages ? options with { OnProgress = Every(LineInterval, Tell) } : options);
        }

        T result = default!;
        ProgressBar.Around(bar =>
            result = task(options with { OnProgress = Every(BarInterval, progress => Update(bar, progress)) })
        );
        return result;
    }

    private static string Line(StageProgress progress) =>
        Invariant($"{progress.Stage}: year {progress.Years:N0} of {progress.ExpectedYears:N0}");

    private static void Update(ProgressTask bar, StageProgress progress)
    {
        bar.Value = (double)progress.Years / progress.ExpectedYears;
        bar.Description = Markup.Escape(Line(progress));
    }

    /// <summary>Shows progress once in each interval, and at the start of each stage.</summary>
    private static Action<StageProgress> Every(TimeSpan interval, Action<StageProgress> show)
    {
        long lastShown = 0;
        string? lastStage = null;
        return progress =>
        {
            if (progress.Stage != lastStage || Stopwatch.GetElapsedTime(lastShown) >= interval)
            {
                show(progress);
                lastStage = progress.Stage;
                lastShown = Stopwatch.GetTimestamp();
            }
        };
    }
}
