using System.Diagnostics;
using Spectre.Console;

namespace Narp.Console;

/// <summary>Shows how a run is going: a bar on a terminal, and otherwise the Fortran's progress line a few times a second.</summary>
internal static class Progress
{
    private static readonly TimeSpan LineInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan BarInterval = TimeSpan.FromMilliseconds(50);

    /// <param name="work">Is given what to call after each year.</param>
    public static void Follow(Tally tally, StopRule rule, bool quiet, Action<Action> work)
    {
        if (quiet)
        {
            work(() => { });
        }
        else if (Terminal.IsInteractive)
        {
            Terminal
                .Screen(System.Console.Error, redirected: false)
                .Progress()
                .AutoClear(true)
                .Columns(new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn())
                .Start(context =>
                {
                    var bar = context.AddTask("starting", maxValue: 1);
                    work(Thinned(BarInterval, () => Update(bar, tally, rule)));
                });
        }
        else
        {
            int shown = tally.Years;
            void Show() => System.Console.Error.WriteLine(Line(shown = tally.Years, tally.Convergence));
            work(Thinned(LineInterval, Show));
            if (shown != tally.Years)
            {
                Show();
            }
        }
    }

    private static string Line(int years, Convergence sums) =>
        Invariant(
            $"{years, 6} REPLICATION; SUM= {sums.Sum, 10:F2} NEW= {sums.Latest, 8:F2} MEAN= {sums.Mean, 9:F4} CONVERGENCE= {sums.Ratio, 7:F4}"
        );

    private static Action Thinned(TimeSpan interval, Action show)
    {
        long last = 0;
        return () =>
        {
            if (last == 0 || Stopwatch.GetElapsedTime(last) >= interval)
            {
                show();
                last = Stopwatch.GetTimestamp();
            }
        };
    }

    // The error falls with the square root of the years, which tells how far off convergence is.
    private static void Update(ProgressTask bar, Tally tally, StopRule rule)
    {
        double ratio = tally.Convergence.Ratio;
        double byYears = (double)tally.Years / (rule.LastYear - tally.FirstYear + 1);
        bar.Value = Math.Max(byYears, rule.Tolerance is double goal && ratio > 0 ? Math.Pow(goal / ratio, 2) : 0);
        bar.Description = Invariant(
            $"year {tally.LastYear:N0}, convergence {ratio:F4}{(rule.Tolerance is null ? "" : Invariant($" (goal {rule.Tolerance})"))}"
        );
    }
}
