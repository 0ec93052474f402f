using Serilog;

namespace Narp.Console;

/// <summary>How a command is carried out on this machine. None of it changes a result.</summary>
internal sealed record Execution(int? Threads, bool Quiet);

/// <summary>Takes a tally, empty or restored, to the end of its run, and writes the results.</summary>
internal sealed class Run(PreparedStudy study, RunRequest request, ResultsFolder folder, Execution execution)
{
    private readonly Plan plan = study.Plan;
    private readonly SnapshotKeeper snapshots = new(study, request, folder);

    public StopRule Rule => request.Part is { } part ? new StopRule(part.LastYear) : StopRule.Of(plan.Settings);

    public int Finish(Tally tally)
    {
        using var interruption = new Interruption();
        var options = new RunOptions { Threads = execution.Threads, Cancellation = interruption.Token };
        Announce();
        var files = request.Part is null ? new ResultFiles(study, request, folder) : null;
        bool fromStart = tally.Years == 0;
        try
        {
            Simulate(tally, options, fromStart ? files : null);
        }
        catch (SimulationFailure)
        {
            SaveWhatCanBe(tally, "`narp resume` goes on from there, or with --years writes the reports of those years");
            throw;
        }

        if (!fromStart && files is { WritesEachYear: true } && !interruption.Token.IsCancellationRequested)
        {
            snapshots.Save(tally, finished: false);
            Replay(tally.Years, options, files);
        }

        if (interruption.Token.IsCancellationRequested)
        {
            snapshots.Save(tally, finished: false);
            Terminal.Tell(
                Invariant(
                    $"Interrupted after {tally.Years:N0} years. To go on: narp resume {Shell.QuoteForUser(folder.PathOf(Snapshot.FileName))}"
                )
            );
            return ExitCode.Interrupted;
        }

        if (files is null)
        {
            snapshots.Save(tally, finished: true);
            Terminal.Print(
                Invariant(
                    $"Part {request.Part} holds years {tally.FirstYear:N0} to {tally.LastYear:N0}: {folder.PathOf(Snapshot.FileName)}"
                )
            );
        }
        else
        {
            Report(tally, files);
        }

        return ExitCode.Done;
    }

    public int Convolve()
    {
        Announce();
        var run = new ExactRun(plan, new RunOptions { Threads = execution.Threads });
        new ResultFiles(study, request, folder).Commit(run, null);
        Conclude(run.Results);
        return ExitCode.Done;
    }

    private void Announce()
    {
        foreach (string note in study.Notes)
        {
            Log.Information("{Note:l}", note);
        }

        Log.Information(
            "{Rules} rules, {Method} method, {Bits}-bit vectors",
            plan.Rules,
            plan.Method,
            plan.Tuning.VectorBits
        );
        Terminal.Warn(study.Warnings(plan.Warnings));
    }

    private void Simulate(Tally tally, RunOptions options, ResultFiles? files)
    {
        ICollector[] series =
            request.Series == 0 ? [] : [SeriesCollector.Summing(tally, SeriesLayout.Columns(plan, request.Series))];
        Follow(tally, Rule, options with { Collectors = [.. series, .. files?.Collectors ?? []] }, outcome =>
        {
            files?.WriteYear(outcome);
            snapshots.SaveIfDue(tally);
        });
    }

    // Files with a record for each year are too large for a snapshot. Years are pure functions, so they are made again.
    private void Replay(int years, RunOptions options, ResultFiles files)
    {
        Log.Information("Simulating {Years} years again for the files that list each year", years);
        Follow(
            new Tally(plan, 1),
            new StopRule(years),
            options with
            {
                Collectors = files.Collectors,
            },
            files.WriteYear
        );
    }

    private void Follow(Tally tally, StopRule rule, RunOptions options, Action<YearOutcome> afterYear) =>
        Progress.Follow(tally, rule, execution.Quiet, showProgress =>
            Simulator.Extend(tally, rule, options, afterYear + (_ => showProgress()))
        );

    private void Report(Tally tally, ResultFiles files)
    {
        var run = new SampledRun(tally, request.Alpha);
        bool keepsSnapshot = plan.Settings.Printouts.KeepsSnapshot || !run.Results.Converged;
        try
        {
            files.Commit(run, keepsSnapshot ? () => snapshots.Stage(tally, finished: true) : null);
        }
        catch (IOException)
        {
            SaveWhatCanBe(tally, "`narp resume` writes the reports from it");
            throw;
        }

        Conclude(run.Results);
    }

    private void Conclude(Results results)
    {
        Terminal.Warn(results.Warnings.Skip(plan.Warnings.Count));
        Summary.Print(plan, results, Verdict.Of(results, request.StandardDays), folder.Location);
    }

    private void SaveWhatCanBe(Tally tally, string advice)
    {
        try
        {
            folder.Discard();
            snapshots.Save(tally, finished: false);
            Terminal.Tell(
                Invariant($"The {tally.Years:N0} years done are saved in {folder.PathOf(Snapshot.FileName)}; {advice}.")
            );
        }
        catch (IOException failure)
        {
            Log.Error(failure, "The snapshot could not be saved either");
        }
    }
}
