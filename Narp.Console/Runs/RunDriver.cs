using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;
using Narp.Console.Reports;
using Serilog;

namespace Narp.Console.Runs;

/// <summary>How a command is carried out on this machine. None of it changes a result.</summary>
internal sealed record Execution(int? Threads, bool Quiet);

/// <summary>Takes a run, new or restored, to its end, and writes its results.</summary>
internal sealed class RunDriver(PreparedStudy studyFiles, ResultsFolder folder, Execution execution)
{
    private readonly SnapshotKeeper snapshots = new(studyFiles, folder, TimeProvider.System);

    private string SnapshotPath => folder.PathOf(Snapshot.FileName);

    private bool IsScenario => studyFiles.Scenario is not null;

    private string ResumeAdvice =>
        IsScenario ? "the same command goes on from there" : "`narp resume` goes on from there";

    public int Finish(StudyRun run)
    {
        Announce(run.Study);
        SampledResults? results;
        try
        {
            results = Interruption.SavingIfStopped(() => Complete(run), () => SaveInterrupted(run));
        }
        catch (OperationCanceledException)
        {
            return ExitCode.Interrupted;
        }

        if (results is not null)
        {
            Conclude(results);
        }
        else if (run.Part is { } part)
        {
            SavePart(run, part);
        }

        return ExitCode.Done;
    }

    /// <summary>Finishes one run of a sweep, without printing its warnings or its summary.</summary>
    /// <exception cref="OperationCanceledException">It was stopped, and its years so far are saved.</exception>
    public SampledResults FinishSilently(StudyRun run) =>
        Interruption.SavingIfStopped(() => Complete(run)!, () => TrySaveSnapshot(run, ResumeAdvice));

    public int Convolve(CheckedStudy study)
    {
        Announce(study);
        var results = Simulator.Convolve(study, new RunOptions { Threads = execution.Threads });
        new ResultFiles(studyFiles, study, folder).Commit(results, stageSnapshot: null);
        Conclude(results);
        return ExitCode.Done;
    }

    private static RunOptions WritingTo(ResultFiles? files, RunOptions options) =>
        files is null ? options : options with { Collectors = files.Collectors, AfterYear = files.WriteYear };

    /// <summary>Simulates what is left, and writes the reports. A part has none, and so no results.</summary>
    private SampledResults? Complete(StudyRun run)
    {
        var cancellation = Interruption.Token;
        var options = new RunOptions { Threads = execution.Threads, Cancellation = cancellation };
        var files = run.Part is null ? new ResultFiles(studyFiles, run.Study, folder) : null;
        bool isResumed = run.Years > 0;
        Simulate(run, isResumed ? options : WritingTo(files, options));
        if (isResumed && files is { WritesEachYear: true } && !cancellation.IsCancellationRequested)
        {
            Replay(run, WritingTo(files, options));
        }

        cancellation.ThrowIfCancellationRequested();
        return files is null ? null : Report(run, files);
    }

    private void Announce(CheckedStudy study)
    {
        foreach (string note in studyFiles.Notes)
        {
            Log.Information("{Note:l}", note);
        }

        Log.Information(
            "{Rules} rules, {Method} method, {Bits}-bit vectors",
            study.Rules,
            study.Method,
            Simulator.VectorBits
        );
        studyFiles.Announce(study.Warnings);
        var open = Directory.EnumerateFiles(folder.Location, "by-*.csv").Where(LockedFiles.IsOpenElsewhere);
        const string CloseIt =
            "it is open in another program. Close it before the run ends, so that it can be replaced.";
        Terminal.Warn(open.Select(path => new Problem(CloseIt) { File = path }));
    }

    private void Simulate(StudyRun run, RunOptions options)
    {
        try
        {
            snapshots.SaveWhile(run, options, saving => Progress.Simulate(run, saving, execution.Quiet));
        }
        catch (Exception failure) when (NativeSolver.FailedToLoad(failure) && run.Years > 0)
        {
            TrySaveSnapshot(run, ResumeAdvice);
            throw;
        }
        catch (SimulationException)
        {
            TrySaveSnapshot(run, $"{ResumeAdvice}, or with --years writes the reports of those years");
            throw;
        }
    }

    // The per-year files are too large for a snapshot. A year always gives the same result, so it is simulated again.
    private void Replay(StudyRun run, RunOptions options)
    {
        snapshots.Save(run, isFinished: false);
        Terminal.Tell(Invariant($"Simulating all {run.Years:N0} years again, for the files that list each year."));
        Progress.Simulate(run.Replay(), options, execution.Quiet);
    }

    private void SaveInterrupted(StudyRun run)
    {
        snapshots.Save(run, isFinished: false);
        string command = $"narp resume {Shell.QuoteForUser(SnapshotPath)}";
        Terminal.Tell(
            Invariant($"Interrupted after {run.Years:N0} {(run.Years == 1 ? "year" : "years")}. To go on: {command}")
        );
    }

    private void SavePart(StudyRun run, Part part)
    {
        snapshots.Save(run, isFinished: true);
        Terminal.Print(Invariant($"Part {part} holds years {part.FirstYear:N0} to {part.LastYear:N0}: {SnapshotPath}"));
    }

    private SampledResults Report(StudyRun run, ResultFiles files)
    {
        var results = run.Results();
        bool keepsSnapshot = IsScenario || run.Study.Settings.KeepsSnapshot || !results.Converged;
        try
        {
            files.Commit(results, keepsSnapshot ? () => snapshots.Stage(run, isFinished: true) : null);
        }
        catch (IOException)
        {
            TrySaveSnapshot(
                run,
                $"the same command{(IsScenario ? "" : ", or `narp resume`,")} writes the reports from it"
            );
            throw;
        }

        return results;
    }

    private void Conclude(Results results)
    {
        Terminal.Warn(results.Warnings.Skip(results.Study.Warnings.Length));
        Summary.Print(results, folder.Location);
    }

    private void TrySaveSnapshot(StudyRun run, string advice)
    {
        try
        {
            folder.DiscardAll();
            snapshots.Save(run, isFinished: false);
            Terminal.Tell(Invariant($"The {run.Years:N0} years done are saved in {SnapshotPath}; {advice}."));
        }
        catch (IOException failure)
        {
            Log.Error(failure, "The snapshot could not be saved either");
        }
    }
}
