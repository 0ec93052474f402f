using System.Diagnostics;
using Narp.Console.Display;
using Narp.Console.Files;
using Serilog;

namespace Narp.Console.Runs;

/// <summary>Writes a run's snapshot under a temporary name first, so the last good one always survives.</summary>
internal sealed class SnapshotKeeper(PreparedStudy studyFiles, ResultsFolder folder)
{
    public const string Advice = $"Choose {ResultsFolder.Elsewhere}, or replace it with --force.";

    /// <summary>Waiting this many times as long as a save took keeps saving to about 2% of the run.</summary>
    private const int IntervalOverSavingTime = 50;

    private static readonly TimeSpan ShortestInterval = TimeSpan.FromMilliseconds(500);

    private long lastSaved = Stopwatch.GetTimestamp();
    private bool hasWarned;
    private TimeSpan interval = ShortestInterval;

    /// <summary>Refuses to replace the snapshot of a run that did not come to its end.</summary>
    public static void ProtectUnfinished(ResultsFolder folder)
    {
        string path = folder.PathOf(Snapshot.FileName);
        if (!File.Exists(path))
        {
            return;
        }

        var existing = ReadProtected(path);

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

    public void SaveIfDue(StudyRun run)
    {
        int every = run.Study.Settings.YearsBetweenSnapshots;
        if (every == 0 || run.Years % every != 0 || Stopwatch.GetElapsedTime(lastSaved) < interval)
        {
            return;
        }

        long started = Stopwatch.GetTimestamp();
        bool isSaved = TrySave(run);
        lastSaved = Stopwatch.GetTimestamp();
        if (!isSaved)
        {
            return;
        }

        var affordable = IntervalOverSavingTime * Stopwatch.GetElapsedTime(started);
        interval = affordable > ShortestInterval ? affordable : ShortestInterval;
    }

    public void Save(StudyRun run, bool isFinished)
    {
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

        folder.Stage(Snapshot.FileName, Write);
    }

    // A failed periodic save does not end the run: the years are in memory, and the last good snapshot remains.
    private bool TrySave(StudyRun run)
    {
        try
        {
            Stage(run, isFinished: false);
            folder.Replace([Snapshot.FileName], [], LockedFiles.ShortWait);
            return true;
        }
        catch (IOException failure) when (failure is not FolderLostException)
        {
            folder.Discard(Snapshot.FileName);
            Log.Warning(failure, "A snapshot on the way could not be saved");
            if (!hasWarned && !LockedFiles.IsHeld(failure.GetBaseException()))
            {
                hasWarned = true;
                Terminal.Warn([
                    new Problem($"{failure.Message} The run goes on, and will try again to save its snapshot."),
                ]);
            }

            return false;
        }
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
