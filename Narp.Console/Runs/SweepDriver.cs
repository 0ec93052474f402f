using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;
using Narp.Console.Reports;
using Narp.Console.Reports.Decisions;

namespace Narp.Console.Runs;

/// <summary>Runs each scenario in a folder of its name, resuming from its snapshot if it has one.</summary>
internal sealed class SweepDriver(PreparedSweep sweep, EarlierSweep earlier, Execution execution)
{
    private RunOptions Options => new() { Threads = execution.Threads, Cancellation = Interruption.Token };

    public SweepReport RunAll()
    {
        CheckedStudy? ofBase = null;
        Results Run(int index, CheckedStudy study)
        {
            ofBase ??= study;
            using var folder = new ResultsFolder(earlier.FolderOf(index), keepsLog: false);
            var finished = Finish(index, study, folder);
            earlier.MarkFinished(index);
            return finished;
        }

        earlier.ProtectUnfinished();
        var results = sweep.Sweep.RunWith(Run);
        earlier.NoteOtherResults();
        Problem[] ofRuns =
        [
            .. results[0].Warnings.Select(sweep.FilesOf(0).Locate),
            .. sweep.WarningsNotInBase(index => results[index].Warnings),
        ];
        Terminal.Warn(ofRuns);

        var files = sweep.FilesOf(0);
        var ofFiles = sweep.WarningsNotInBase(index => sweep.Scenarios[index].Loaded.Warnings);
        var facts = RunFacts.Of(
            files,
            ofBase!,
            RunFacts.SweepWords(files, results[0].Years),
            [.. ofFiles, .. sweep.Sweep.Warnings, .. ofRuns]
        );
        return new SweepReport(
            results,
            [.. sweep.Scenarios.Select(scenario => scenario.Changes)],
            facts with
            {
                Scenario = null,
            }
        );
    }

    public void RunOne(int index)
    {
        using var folder = new ResultsFolder(earlier.FolderOf(index));
        int? baseYears = index > 0 && sweep.Sweep.WaitsForBase ? YearsOfBase() : null;
        Finish(index, sweep.Sweep.Check(index, baseYears), folder);
        Terminal.Print($"Results are in {folder.Location}");
    }

    /// <summary>
    /// How many years the base takes to converge. Its own Slurm task may still be running, so this continues from a
    /// copy of its snapshot.
    /// </summary>
    private int YearsOfBase()
    {
        var study = sweep.Sweep.Check(0, baseYears: null);
        var run = EarlierSweep.Peek(study, earlier.FolderOf(0));
        Progress.Simulate(run, Options, execution.Quiet);
        Interruption.Token.ThrowIfCancellationRequested();
        return run.Years;
    }

    private Results Finish(int index, CheckedStudy study, ResultsFolder folder)
    {
        Interruption.Token.ThrowIfCancellationRequested();
        ResultFiles.RequireYearsForTheirFiles(study);
        var files = sweep.FilesOf(index);
        if (study.Method == Method.Convolution)
        {
            Tell(index, "convolving");
            if (!earlier.IsForced)
            {
                SnapshotKeeper.ProtectUnfinished(folder);
            }

            var exact = Simulator.Convolve(study, Options);
            earlier.RemoveComparison();
            new ResultFiles(files, study, folder).Commit(exact, stageSnapshot: null);
            return exact;
        }

        var run = earlier.Restore(index, study);
        if (run.IsComplete)
        {
            Tell(index, Invariant($"unchanged, so its {run.Years:N0} years are not run again"));
            var kept = run.Results();
            bool areWritten = new ResultFiles(files, study, folder).AreWritten(kept);
            folder.DiscardAll();
            if (areWritten)
            {
                return kept;
            }
        }
        else
        {
            Tell(index, run.Years == 0 ? "simulating" : Invariant($"resuming after {run.Years:N0} years"));
        }

        earlier.RemoveComparison();
        return new RunDriver(files, folder, execution).FinishSilently(run);
    }

    private void Tell(int index, string doing) =>
        Terminal.Tell(Invariant($"Scenario {index + 1} of {sweep.Count}, '{sweep.Scenarios[index].Name}': {doing}."));
}
