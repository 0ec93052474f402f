using Narp.Core.Dispatch;
using Narp.Core.Runs.Snapshots;

namespace Narp.Core;

/// <summary>
/// The years that a search or an accreditation has simulated so far. Given it again in <see cref="RunOptions"/>, the
/// same task starts from the beginning, finds those years done, and ends with the same bits as an unbroken one.
/// </summary>
/// <remarks>It serves one task at a time. Any thread may write it at any moment.</remarks>
public sealed class Checkpoint
{
    private const string VersionKey = "version";

    private readonly Lock gate = new();

    /// <summary>The fields of each run, by its <see cref="Runs.CheckpointKey"/>.</summary>
    private readonly Dictionary<string, byte[]> runs = [];
    private readonly HashSet<string> unused = [];
    private (string Key, Action<FieldWriter> Write)? underWay;
    private bool hasBegun;
    private long changes;

    /// <summary>Raised at the first run of a task, with whether the checkpoint has that run.</summary>
    public event Action<bool>? Begun;

    /// <summary>Grows with each year that is added, and so tells whether it is worth saving again.</summary>
    public long Changes => Interlocked.Read(ref changes);

    /// <summary>Whether it was read with runs that the task has not asked for, which are those of another task.</summary>
    public bool HasUnusedRuns => unused.Count > 0;

    // Unlike a snapshot, it holds intermediate values, which any release may change.
    private static string Version =>
        Invariant($"{typeof(Checkpoint).Assembly.GetName().Version}, results {Snapshot.CurrentResultsVersion}");

    /// <exception cref="StudyException">The file cannot be read, is damaged, or is another release's.</exception>
    public static Checkpoint Read(string path)
    {
        var fields = ReadFields(path);
        if (fields.Text(VersionKey) != Version)
        {
            throw new StudyException("another release of narp wrote this checkpoint.", path);
        }

        var checkpoint = new Checkpoint();
        foreach (string key in fields.Keys.Where(key => key != VersionKey))
        {
            checkpoint.runs.Add(key, fields.Array<byte>(key));
            checkpoint.unused.Add(key);
        }

        return checkpoint;
    }

    public void Write(Stream stream)
    {
        KeyValuePair<string, byte[]>[] saved;
        lock (gate)
        {
            KeepRunUnderWay();
            saved = [.. runs];
        }

        void WriteFields(FieldWriter fields)
        {
            fields.Text(VersionKey, Version);
            foreach (var (key, bytes) in saved)
            {
                fields.Array<byte>(key, bytes);
            }
        }

        SnapshotFile.Write(stream, SnapshotFile.CheckpointSignature, WriteFields);
    }

    /// <summary>Restores a run if its years so far are here, and then simulates the rest and keeps them.</summary>
    /// <param name="write">Called only between years.</param>
    internal void Continue(string key, Action<SnapshotFields> restore, Action simulate, Action<FieldWriter> write)
    {
        if (Find(key) is { } stored)
        {
            restore(SnapshotFields.Read(stored));
        }

        SetUnderWay((key, write));
        try
        {
            simulate();
            KeepRunUnderWay();
        }
        finally
        {
            SetUnderWay(null);
        }
    }

    /// <summary>Keeps a value that is found in one piece, or returns the one that was kept.</summary>
    internal double Remember(string key, Func<double> find)
    {
        const string ValueKey = "value";
        if (Find(key) is { } stored)
        {
            return SnapshotFields.Read(stored).Array<double>(ValueKey)[0];
        }

        double value = find();
        lock (gate)
        {
            runs[key] = BytesOf(fields => fields.Array<double>(ValueKey, [value]));
            Interlocked.Increment(ref changes);
        }

        return value;
    }

    /// <summary>A receiver of years that never lets a year be saved half added.</summary>
    internal Func<YearOutcome, bool> Guarded(Func<YearOutcome, bool> accept) =>
        outcome =>
        {
            lock (gate)
            {
                Interlocked.Increment(ref changes);
                try
                {
                    return accept(outcome);
                }
                catch
                {
                    underWay = null;
                    throw;
                }
            }
        };

    private static SnapshotFields ReadFields(string path)
    {
        try
        {
            return SnapshotFile.ReadCheckpoint(File.ReadAllBytes(path));
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or FormatException)
        {
            throw new StudyException("the checkpoint is damaged: it was truncated or altered.", path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StudyException($"the checkpoint cannot be read: {error.Message}", path);
        }
    }

    private static byte[] BytesOf(Action<FieldWriter> write)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        write(new FieldWriter(writer));
        return bytes.ToArray();
    }

    private byte[]? Find(string key)
    {
        byte[]? stored;
        lock (gate)
        {
            stored = runs.GetValueOrDefault(key);
            unused.Remove(key);
        }

        if (!hasBegun)
        {
            hasBegun = true;
            Begun?.Invoke(stored is not null);
        }

        return stored;
    }

    private void SetUnderWay((string, Action<FieldWriter>)? run)
    {
        lock (gate)
        {
            underWay = run;
        }
    }

    private void KeepRunUnderWay()
    {
        lock (gate)
        {
            if (underWay is var (key, write))
            {
                runs[key] = BytesOf(write);
            }
        }
    }
}
