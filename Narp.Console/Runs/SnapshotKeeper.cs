using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;

namespace Narp.Console.Runs;

/// <summary>Writes a run's snapshot under a temporary name first, so the last good one always survives.</summary>
internal sealed class SnapshotKeeper(PreparedStudy studyFiles, ResultsFolder folder, TimeProvider clock)
{
    public const string Advice = $"Choose {ResultsFolder.Elsewhere}, or replace it with --force.";

    /// <summary>Refuses to replace the snapshot of a run that did not come to its end.</summary>
    public static void ProtectUnfinished(ResultsFolder folder)
    {
        string path = folder.PathOf(Snapshot.FileName);
        if (!File.Exists(path))
        {
            return;
        }

        var existing = ReadProtected(path);

        if (existing is { Years: 0, Part: null })
        {
            return;
        }

        if (!existing.IsFinished || existing.Part is not null)
        {
            string what = Invariant($"an unfinished run of {existing.Years:N0} years");
            if (existing.Part is { } part)
            {
                what = $"part {part} of an unfinished run";
            }

            throw new StudyException($"this is the snapshot of {what}. Continue it with `narp resume`. {Advice}", path);
        }

        WarnOfReplacing(existing);
    }

    public static void WarnOfReplacing(Snapshot earlier)
    {
        string message = Invariant($"this run replaces an earlier one of {earlier.Years:N0} years, and its snapshot.");
        Terminal.Warn([new Problem(message) { File = earlier.Path }]);
    }

    /// <summary>The saved run, if the snapshot has all this study's years and only the reports are missing.</summary>
    public static StudyRun? AwaitingReports(ResultsFolder folder, CheckedStudy study)
    {
        string path = folder.PathOf(Snapshot.FileName);
        if (!File.Exists(path) || study.Method == Method.Convolution)
        {
            return null;
        }

        try
        {
            var snapshot = SnapshotFiles.Read(path);
            if (snapshot.IsFinished || !snapshot.IsOf(study, null))
            {
                return null;
            }

            var run = StudyRun.Resume(study, snapshot);
            return run.IsComplete ? run : null;
        }
        catch (StudyException)
        {
            // The snapshot is damaged, or has more years than are asked for. ProtectUnfinished deals with both.
            return null;
        }
    }

    /// <summary>Simulates, and saves on the way by the clock and by years, unless the study asks for none.</summary>
    public void SaveWhile(StudyRun run, RunOptions options, Action<RunOptions> simulate)
    {
        int every = run.Study.Settings.YearsBetweenSnapshots;
        if (every == 0)
        {
            simulate(options);
            return;
        }

        void StageUnfinished() => Stage(run, isFinished: false);
        using var autosave = new Autosave(folder, Snapshot.FileName, StageUnfinished, () => run.Years, clock);
        void SaveByYears(SimulatedYear year)
        {
            if (run.Years % every == 0)
            {
                autosave.SaveByYears();
            }
        }

        simulate(options with { AfterYear = options.AfterYear + SaveByYears });

        // The reports may take as long as a year, since they simulate the worst event again.
        if (run.IsComplete && run.Part is null)
        {
            autosave.SaveIfLong();
        }
    }

    public void Save(StudyRun run, bool isFinished)
    {
        using var whole = Interruption.Defer();
        folder.Discard(Snapshot.FileName);
        Stage(run, isFinished);
        folder.Commit(Snapshot.FileName);
    }

    public void Stage(StudyRun run, bool isFinished)
    {
        void Write(FileStream stream)
        {
            // A scenario is not a whole study on disk, so it has no path to record.
            var paths = studyFiles.Scenario is null
                ? StudyPaths.Of(studyFiles.Location, folder.Location)
                : StudyPaths.None;
            run.WriteSnapshot(stream, paths, isFinished);
            stream.Flush(flushToDisk: true);
        }

        using var whole = Interruption.Defer();
        folder.Stage(Snapshot.FileName, Write);
    }

    private static Snapshot ReadProtected(string path)
    {
        try
        {
            return SnapshotFiles.Read(path);
        }
        catch (StudyException refusal)
        {
            var kept = new Problem($"It may be an unfinished run's snapshot, so it is not replaced. {Advice}");
            throw new StudyException([.. refusal.Problems, kept]);
        }
    }
}
