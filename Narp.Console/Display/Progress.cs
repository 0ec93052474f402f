using System.Diagnostics;

namespace Narp.Console.Display;

/// <summary>Shows how a run is going: a bar on a terminal, and otherwise a line now and then.</summary>
internal static class Progress
{
    private static readonly TimeSpan FortranLineInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan FirstLineInterval = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestLineInterval = TimeSpan.FromMinutes(1);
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
            void Show()
            {
                bar.Value = (double)run.Years / run.ExpectedYears;
                bar.Description = PlainLine(run, pace);
                if (pace.TakeNotice() is { } notice)
                {
                    Terminal.Tell(notice);
                }
            }

            run.Simulate(Showing(options, BarInterval, BarInterval, Show));
        });

    private static void SimulateWithLines(StudyRun run, RunOptions options, Pace pace)
    {
        bool isFortran = run.Study.Rules == Rules.Fortran;
        int shownYears = run.Years;
        void Show()
        {
            shownYears = run.Years;
            System.Console.Error.WriteLine(isFortran ? FortranLine(run.Convergence) : PlainLine(run, pace));
            if (pace.TakeNotice() is { } notice)
            {
                System.Console.Error.WriteLine(notice);
            }
        }

        var first = isFortran ? FortranLineInterval : FirstLineInterval;
        var longest = isFortran ? FortranLineInterval : LongestLineInterval;
        run.Simulate(Showing(options, first, longest, Show));
        if (shownYears != run.Years)
        {
            Show();
        }
    }

    private static string FortranLine(Convergence sums)
    {
        static string Column(double value, int width, string format) =>
            value.ToString(format, CultureInfo.InvariantCulture).PadLeft(width);

        return $"{Column(sums.Years, 6, "F0")} REPLICATION; SUM= {Column(sums.Sum, 10, "F2")} "
            + $"NEW= {Column(sums.Latest, 8, "F2")} MEAN= {Column(sums.Mean, 9, "F4")} "
            + $"CONVERGENCE= {Column(sums.Ratio, 7, "F4")}";
    }

    private static string PlainLine(StudyRun run, Pace pace)
    {
        string most = run.Tolerance is null ? Invariant($" of {run.MaxYears:N0}") : "";

        // The ratio is 0 in the first year and until a loss is seen, which does not mean that the mean is exact.
        double ratio = run.Convergence.Ratio;
        string error = ratio > 0 ? Invariant($"{ratio:0.00%}") : "not known yet";
        string goal = run.Tolerance is double tolerance ? Invariant($" (goal {tolerance:0.####%})") : "";
        string time = pace.TimeLeft() is { Ticks: > 0 } left ? $", about {Pace.InWords(left)} left" : "";
        return Invariant($"Years done: {run.Years:N0}{most}, relative error {error}{goal}{time}");
    }

    /// <summary>The options, set to show the first year and then at intervals that double up to the longest.</summary>
    private static RunOptions Showing(RunOptions options, TimeSpan first, TimeSpan longest, Action show)
    {
        long lastShown = 0;
        double waitSeconds = 0;
        void ShowIfDue(SimulatedYear year)
        {
            if (Stopwatch.GetElapsedTime(lastShown).TotalSeconds >= waitSeconds)
            {
                show();
                lastShown = Stopwatch.GetTimestamp();
                waitSeconds = Math.Clamp(2 * waitSeconds, first.TotalSeconds, longest.TotalSeconds);
            }
        }

        return options with
        {
            AfterYear = options.AfterYear + ShowIfDue,
        };
    }
}
