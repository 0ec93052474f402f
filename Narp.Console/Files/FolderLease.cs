using System.Text;
using Narp.Console.Platform;

namespace Narp.Console.Files;

/// <summary>
/// Keeps other runs out of a results folder without file locks, which Lustre and NFS may lack or honour on one node
/// only. Each run writes and renews its own lease file, and then looks for other runs' leases. So of two runs, at least
/// one sees the other.
/// </summary>
internal sealed class FolderLease : IDisposable
{
    private const string Prefix = ".narp.claim-";
    private const int Attempts = 4;
    private const int LongestPauseMilliseconds = 60;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(5);

    /// <summary>
    /// A lease expires after this long unrenewed: enough for a busy file server, but before Slurm restarts a task.
    /// </summary>
    private static readonly TimeSpan Expiry = TimeSpan.FromSeconds(90);

    private readonly string path;
    private readonly Holder holder;
    private readonly Timer timer;

    private FolderLease(string folder)
    {
        path = Path.Combine(Path.GetFullPath(folder), Prefix + Guid.NewGuid().ToString("N"));
        holder = new Holder(
            ProcessIdentity.Machine(),
            Environment.ProcessId,
            ProcessIdentity.StartOf(Environment.ProcessId) ?? "",
            path
        );
        Write(FileMode.CreateNew);
        timer = new Timer(_ => Renew(), null, Heartbeat, Heartbeat);
    }

    /// <summary>False if this process was suspended for so long that another run took the folder.</summary>
    public bool IsHeld => File.Exists(path);

    /// <exception cref="StudyException">Another run has the folder.</exception>
    public static FolderLease Take(string folder)
    {
        string? otherRun = null;
        for (int attempt = 1; attempt <= Attempts; attempt++)
        {
            var lease = new FolderLease(folder);
            otherRun = lease.FindOtherRun();
            if (otherRun is null)
            {
                return lease;
            }

            // Two runs that start together both back off, each for a random time.
            lease.Dispose();
            Thread.Sleep(Random.Shared.Next(LongestPauseMilliseconds));
        }

        throw InUse(folder, otherRun);
    }

    public static StudyException InUse(string folder, string? detail = null) =>
        new(
            "another narp run is using this results folder. "
                + $"Wait for it to end, or choose {ResultsFolder.Elsewhere}.{detail}",
            folder
        );

    public void Dispose()
    {
        timer.Dispose();
        try
        {
            LockedFiles.Retry(LockedFiles.ShortWait, () => File.Delete(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next run finds that this process has ended, and removes the file.
        }
    }

    private static FileStream OpenShared(string path, FileMode mode, FileAccess access) =>
        new(path, mode, access, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    // Opening the file makes an NFS client fetch its modification time from the server, not from a cache.
    private static (Holder? Holder, DateTime Written) Read(string path)
    {
        using var stream = OpenShared(path, FileMode.Open, FileAccess.Read);
        using var reader = new StreamReader(stream);
        return (Holder.Parse(reader.ReadToEnd()), File.GetLastWriteTimeUtc(stream.SafeFileHandle));
    }

    private void Write(FileMode mode)
    {
        using var stream = OpenShared(path, mode, FileAccess.Write);
        stream.Write(Encoding.UTF8.GetBytes(holder.Text));
    }

    private void Renew()
    {
        try
        {
            Write(FileMode.Open);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next heartbeat tries again. If the lease is gone, the next write of a result reports that.
        }
    }

    /// <summary>
    /// Removes the leases of runs that have ended. Describes a run that is still alive, or returns null.
    /// </summary>
    private string? FindOtherRun()
    {
        foreach (string other in Directory.GetFiles(Path.GetDirectoryName(path)!, Prefix + "*"))
        {
            try
            {
                if (Path.GetFileName(other) == Path.GetFileName(path))
                {
                    continue;
                }

                if (DescribeIfAlive(other) is { } otherRun)
                {
                    return otherRun;
                }

                File.Delete(other);
            }
            catch (FileNotFoundException)
            {
                // Its run has just ended.
            }
        }

        return null;
    }

    private string? DescribeIfAlive(string otherPath)
    {
        var (other, written) = Read(otherPath);
        if (other is not null && WasCopiedHere(other))
        {
            return null;
        }

        if (other?.Machine == holder.Machine && ProcessIdentity.StartOf(other.ProcessId) == other.Start)
        {
            return Invariant($" It is process {other.ProcessId}.");
        }

        if (other?.Machine == holder.Machine)
        {
            return null;
        }

        // Both times are the file server's, so the machines' clocks need not agree.
        if (Read(path).Written - written > Expiry)
        {
            return null;
        }

        string where = other is null ? "" : $" It is on {other.Machine.Split(' ')[0]}.";
        return Invariant($"{where} If it has died, the folder is free again within {Expiry.TotalSeconds} seconds.");
    }

    /// <summary>Whether a lease file is only a copy, whose original still exists in another folder.</summary>
    private bool WasCopiedHere(Holder other) =>
        File.Exists(other.Path)
        && !File.Exists(Path.Combine(Path.GetDirectoryName(other.Path)!, Path.GetFileName(path)));

    /// <param name="Path">The full path of its lease file.</param>
    private sealed record Holder(string Machine, int ProcessId, string Start, string Path)
    {
        public string Text => Invariant($"{Machine}\n{ProcessId}\n{Start}\n{Path}");

        /// <summary>Null if the file is still being written.</summary>
        public static Holder? Parse(string text)
        {
            string[] lines = text.Split('\n', 4);
            if (lines.Length < 4 || !int.TryParse(lines[1], CultureInfo.InvariantCulture, out int processId))
            {
                return null;
            }

            return new Holder(lines[0], processId, lines[2], lines[3]);
        }
    }
}
