using System.Collections.Concurrent;
using System.Text;
using Narp.Console.Display;
using Narp.Console.Platform;

namespace Narp.Console.Files;

/// <summary>
/// A results folder that this process alone may write. Files are staged under temporary names, and take their real
/// names only when all of them are whole.
/// </summary>
internal sealed class ResultsFolder : IDisposable
{
    /// <summary>The advice of every refusal that protects a folder, by which such a refusal is known.</summary>
    public const string Elsewhere = "another folder with --out";

    private const string LockName = ".narp.lock";
    private const string StagedSuffix = ".narp-tmp";
    private const int TextBufferLetters = 1 << 13;

    private readonly FileStream lockFile;
    private readonly FolderLease lease;
    private readonly IDisposable lastAct;
    private readonly ConcurrentDictionary<string, FileStream> staged = [];

    /// <param name="keepsLog">False for a scenario's folder, whose log is that of the whole sweep.</param>
    public ResultsFolder(string path, bool keepsLog = true)
    {
        Location = path;
        Guard(path, () => Directory.CreateDirectory(path));
        lockFile = OpenGuarded(path, Lock);
        try
        {
            lease = OpenGuarded(path, () => FolderLease.Take(path));
        }
        catch
        {
            lockFile.Dispose();
            throw;
        }

        lastAct = Interruption.IfAbandoned(Dispose);
        foreach (string leftOver in Directory.GetFiles(path, "*" + StagedSuffix))
        {
            Delete(leftOver, LockedFiles.LongWait);
        }

        if (keepsLog)
        {
            RunLog.Open(PathOf(RunLog.FileName));
        }
    }

    public string Location { get; }

    public IEnumerable<string> StagedNames => staged.Keys;

    public static string DefaultFor(string study)
    {
        string? studyFolder = Directory.Exists(study) ? study : Path.GetDirectoryName(study);
        return Path.Combine(studyFolder ?? "", "results");
    }

    /// <summary>The name of a part's own folder, within that of the whole run.</summary>
    public static string NameOf(Part part) => Invariant($"part-{part.Number}");

    /// <summary>Does a write, and turns its failure into an error that names the file and the cause.</summary>
    public static void Guard(string path, Action write) => Guard(path, static write => write(), write);

    /// <inheritdoc cref="Guard(string, Action)"/>
    public static void Guard<T>(string path, Action<T> write, T what)
        where T : allows ref struct
    {
        try
        {
            write(what);
        }
        catch (Exception error) when (CauseOf(error) is { } cause)
        {
            throw Unwritable(path, cause, error);
        }
    }

    public static void Delete(string path, TimeSpan patience) => GuardHeld(path, patience, () => File.Delete(path));

    /// <summary>Gives a file a path that no other has, and makes that path's folder.</summary>
    public static void Move(string path, string target, TimeSpan patience)
    {
        // Windows lets some open files be moved, but the program that has one would not know where it went.
        GuardHeld(path, patience, () => LockedFiles.RequireReplaceable(path));
        Guard(target, () => Directory.CreateDirectory(Path.GetDirectoryName(target)!));
        GuardHeld(path, patience, () => File.Move(path, target));
    }

    public string PathOf(string name) => Path.Combine(Location, name);

    public static StreamWriter TextOf(Stream stream) =>
        new(stream, new UTF8Encoding(false), TextBufferLetters, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Stages a file that is written piece by piece. The stream is unbuffered.</summary>
    public FileStream Open(string name)
    {
        RequireLease();
        GuardHeld(PathOf(name), LockedFiles.LongWait, () => staged[name] = Create(StagedPathOf(name)));
        return staged[name];
    }

    public void Stage(string name, Action<FileStream> write) => Guard(PathOf(name), () => write(Open(name)));

    public void StageText(string name, string text) => StageBytes(name, Encoding.UTF8.GetBytes(text));

    public void StageBytes(string name, byte[] bytes) => Stage(name, stream => stream.Write(bytes));

    /// <summary>Gives staged files their real names, in the order given.</summary>
    public void Commit(params IEnumerable<string> names) => Replace([.. names], [], LockedFiles.LongWait);

    /// <summary>
    /// Commits staged files and removes others. If another program keeps one of them open, none is changed.
    /// </summary>
    public void Replace(string[] names, string[] removed, TimeSpan patience)
    {
        RequireLease();
        foreach (string path in names.Concat(removed).Select(PathOf))
        {
            GuardHeld(path, patience, () => LockedFiles.RequireReplaceable(path));
        }

        using var whole = Interruption.Defer();
        foreach (string name in names)
        {
            staged[name].Dispose();
            GuardHeld(PathOf(name), patience, () => File.Move(StagedPathOf(name), PathOf(name), overwrite: true));
            staged.TryRemove(name, out _);
        }

        foreach (string path in removed.Select(PathOf))
        {
            Delete(path, patience);
        }
    }

    public void Discard(params string[] names)
    {
        foreach (string name in names)
        {
            if (staged.TryRemove(name, out var stream))
            {
                stream.Dispose();
                RemoveStaged(name);
            }
        }
    }

    public void DiscardAll() => Discard([.. staged.Keys]);

    public void Dispose()
    {
        using var whole = Interruption.Defer();
        lastAct.Dispose();
        DiscardAll();
        lease.Dispose();
        lockFile.Dispose();
    }

    private static void GuardHeld(string path, TimeSpan patience, Action work) =>
        Guard(path, () => LockedFiles.Retry(patience, work));

    private static T OpenGuarded<T>(string path, Func<T> open)
    {
        try
        {
            return open();
        }
        catch (Exception error) when (CauseOf(error) is { } cause)
        {
            throw Unwritable(path, cause, error);
        }
    }

    /// <summary>Null if the error is not a failure to write.</summary>
    private static string? CauseOf(Exception error) =>
        error switch
        {
            FolderLostException => null,
            UnauthorizedAccessException => "Permission denied",

            // The message ends with the path, which may be a temporary one.
            IOException => error.Message.Split(" : '")[0].TrimEnd('.'),

            // This is how .NET reports a write past the limit on a file's size.
            ArgumentOutOfRangeException { ParamName: "value" } => "File too large",
            _ => null,
        };

    private static IOException Unwritable(string path, string cause, Exception error)
    {
        if (LockedFiles.IsHeld(error))
        {
            return new(
                $"{path} is open in another program, such as Excel. Close it, and give the same command again.",
                error
            );
        }

        return new($"{path} cannot be written: {cause}. Make room or allow access, or choose another place.", error);
    }

    private static FileStream Create(string path) =>
        new(path, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);

    private string StagedPathOf(string name) => PathOf(name) + StagedSuffix;

    private void RequireLease()
    {
        if (!lease.IsHeld)
        {
            throw new FolderLostException(Location);
        }
    }

    private void RemoveStaged(string name)
    {
        try
        {
            // Without the lease, a file of that name may be another run's.
            if (lease.IsHeld)
            {
                LockedFiles.Retry(LockedFiles.ShortWait, () => File.Delete(StagedPathOf(name)));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next run clears it away.
        }
    }

    // narp's first release checks only this lock, not the lease. The operating system frees it if its holder dies.
    private FileStream Lock()
    {
        try
        {
            return new FileStream(
                PathOf(LockName),
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                bufferSize: 0,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException error) when (LockedFiles.IsHeld(error))
        {
            throw FolderLease.InUse(Location);
        }
    }
}
