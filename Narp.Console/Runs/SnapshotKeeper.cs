using System.Diagnostics;

namespace Narp.Console;

/// <summary>Writes a run's snapshot. It reaches the disk under another name first, so the last good one always survives.</summary>
internal sealed class SnapshotKeeper(PreparedStudy study, RunRequest request, ResultsFolder folder)
{
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromMilliseconds(500);

    private readonly Lazy<(string, ulong)[]> fingerprint = new(() => Fingerprint.Of(study.Plan));
    private long lastSaved = Stopwatch.GetTimestamp();
    private TimeSpan interval = ShortestInterval;

    /// <summary>Refuses to replace the snapshot of a run that did not come to its end.</summary>
    public static void ProtectUnfinished(ResultsFolder folder)
    {
        string path = folder.PathOf(Snapshot.FileName);
        if (!File.Exists(path))
        {
            return;
        }

        const string Advice = "Choose another folder with --out, or replace it with --force.";
        Snapshot existing;
        try
        {
            existing = SnapshotFile.Read(path);
        }
        catch (StudyException refusal)
        {
            throw new StudyException([
                .. refusal.Problems,
                new Problem($"It may be an unfinished run's snapshot, so it is not replaced. {Advice}"),
            ]);
        }

        if (!existing.IsFinished || existing.Request.Part is not null)
        {
            string what = existing.Request.Part is { } part
                ? $"part {part} of an unfinished run"
                : Invariant($"an unfinished run of {existing.Years:N0} years");
            throw new StudyException($"this is the snapshot of {what}. Continue it with `narp resume`. {Advice}", path);
        }

        Terminal.Warn([
            new Problem(Invariant($"this run replaces an earlier one of {existing.Years:N0} years, and its snapshot."))
            {
                File = path,
            },
        ]);
    }

    public void SaveIfDue(Tally tally)
    {
        int every = study.Plan.Settings.Printouts.YearsBetweenSnapshots;
        if (every > 0 && tally.Years % every == 0 && Stopwatch.GetElapsedTime(lastSaved) >= interval)
        {
            long started = Stopwatch.GetTimestamp();
            Save(tally, finished: false);
            lastSaved = Stopwatch.GetTimestamp();

            // However large the snapshot or slow the disk, saving takes about 2% of the run at most.
            interval = TimeSpan.FromTicks(
                Math.Max(ShortestInterval.Ticks, 50 * Stopwatch.GetElapsedTime(started).Ticks)
            );
        }
    }

    public void Save(Tally tally, bool finished)
    {
        Stage(tally, finished);
        folder.Commit(Snapshot.FileName);
    }

    public void Stage(Tally tally, bool finished)
    {
        string full = Path.GetFullPath(study.Location);
        string relative = Path.GetRelativePath(folder.Location, full).Replace(Path.DirectorySeparatorChar, '/');
        folder.Stage(Snapshot.FileName, stream =>
        {
            SnapshotFile.Write(
                stream,
                new Snapshot(request, (relative, full), finished, tally.Years) { Fingerprint = fingerprint.Value },
                tally
            );
            stream.Flush(flushToDisk: true);
        });
    }
}
