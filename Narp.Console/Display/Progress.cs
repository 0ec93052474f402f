using System.Diagnostics;
using Spectre.Console;

namespace Narp.Console.Display;

/// <summary>
/// Shows how a run is going: a bar on a terminal, and otherwise the Fortran's progress line now and then.
/// </summary>
internal static class Progress
{
    private static readonly TimeSpan LineInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan BarInterval = TimeSpan.FromMilliseconds(50);

    public static void Simulate(StudyRun run, RunOptions options, bool quiet)
    {
        var pace = new Pace(run);
        if (quiet)
        {
            run.Simulate(options);
        }
        else if (Terminal.IsInteractive)
        {
            SimulateWithBar(run, options, pace);
        }
        else
        {
            SimulateWithLines(run, options, pace);
        }
    }

    private static void SimulateWithBar(StudyRun run, RunOptions options, Pace pace) =>
        ProgressBar.Around(bar =>
        {
            void Show(int year)
            {
                Update(bar, run, year, pace);
                if (pace.TakeNotice() is { } notice)
                {
                    Terminal.Tell(notice);
                }
            }

            run.Simulate(Showing(options, BarInterval, Show));
        });

    private static void SimulateWithLines(StudyRun run, RunOptions options, Pace pace)
    {
        int shownYears = run.Years;
        void Show()
        {
            shownYears = run.Years;
            System.Console.Error.WriteLine(Line(run.Convergence));
            if (pace.TakeNotice() is { } notice)
            {
                System.Console.Error.WriteLine(notice);
            }
        }

        run.Simulate(Showing(options, LineInterval, _ => Show()));
        if (shownYears != run.Years)
        {
            Show();
        }
    }

    private static string Line(Convergence sums)
    {
        static string Column(double value, int width, string format) =>
            value.ToString(format, CultureInfo.InvariantCulture).PadLeft(width);

        return $"{Column(sums.Years, 6, "F0")} REPLICATION; SUM= {Column(sums.Sum, 10, "F2")} "
            + $"NEW= {Column(sums.Latest, 8, "F2")} MEAN= {Column(sums.Mean, 9, "F4")} "
            + $"CONVERGENCE= {Column(sums.Ratio, 7, "F4")}";
    }

    /// <summary>The options, with the first year shown and then one in each interval.</summary>
    private static RunOptions Showing(RunOptions options, TimeSpan interval, Action<int> show)
    {
        long lastShown = 0;
        void ShowIfDue(SimulatedYear year)
        {
            if (lastShown == 0 || Stopwatch.GetElapsedTime(lastShown) >= interval)
            {
                show(year.Number);
                lastShown = Stopwatch.GetTimestamp();
            }
        }

        return options with
        {
            AfterYear = options.AfterYear + ShowIfDue,
        };
    }

    private static void Update(ProgressTask bar, StudyRun run, int year, Pace pace)
    {
        string description = Invariant($"year {year:N0}, convergence {run.Convergence.Ratio:F4}");
        if (run.Tolerance is double goal)
        {
            description += Invariant($" (goal {goal})");
        }

        if (pace.TimeLeft() is { } left)
        {
            description += $", about {Pace.InWords(left)} left";
        }

        bar.Value = (double)run.Years / run.ExpectedYears;
        bar.Description = description;
    }
}
