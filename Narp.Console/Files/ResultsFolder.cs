using System.Collections.Concurrent;
using System.Text;
using Narp.Console.Display;

namespace Narp.Console.Files;

/// <summary>
/// A results folder that this process alone may write. Files are staged under temporary names, and take their real
/// names only when all of them are whole.
/// </summary>
internal sealed class ResultsFolder : IDisposable
{
    private const string LockName = ".narp.lock";
    private const string StagedSuffix = ".narp-tmp";
    private const int TextBufferLetters = 1 << 13;

    // How each system says that another process holds a file.
    private const int WindowsSharingViolation = 32;
    private const int WindowsCodeMask = 0xFFFF;
    private const int LinuxWouldBlock = 11;
    private const int MacWouldBlock = 35;

    private readonly FileStream lockFile;
    private readonly ConcurrentDictionary<string, FileStream> staged = [];

    public ResultsFolder(string path)
    {
        Location = path;
        Guard(path, () => Directory.CreateDirectory(path));
        lockFile = OpenGuarded(path, Lock);
        Guard(path, () => Array.ForEach(Directory.GetFiles(path, "*" + StagedSuffix), File.Delete));
        RunLog.Open(PathOf(RunLog.FileName));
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

    /// <summary>Gives a failure to write the name of the file and its cause.</summary>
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

    public string PathOf(string name) => Path.Combine(Location, name);

    public static StreamWriter TextOf(Stream stream) =>
        new(stream, new UTF8Encoding(false), TextBufferLetters, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Stages a file that is written bit by bit. The stream has no buffer of its own.</summary>
    public FileStream Open(string name)
    {
        var stream = OpenGuarded(PathOf(name), () => Create(StagedPathOf(name)));
        staged[name] = stream;
        return stream;
    }

    public void Stage(string name, Action<FileStream> write) => Guard(PathOf(name), () => write(Open(name)));

    public void StageText(string name, string text) =>
        Stage(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Gives staged files their real names, in the order given.</summary>
    public void Commit(params IEnumerable<string> names)
    {
        string[] all = [.. names];
        foreach (string path in all.Select(PathOf))
        {
            Guard(path, () => RequireReplaceable(path));
        }

        foreach (string name in all)
        {
            staged.TryRemove(name, out var stream);
            stream!.Dispose();
            Guard(PathOf(name), () => File.Move(StagedPathOf(name), PathOf(name), overwrite: true));
        }
    }

    public void Discard()
    {
        foreach (var (name, stream) in staged)
        {
            stream.Dispose();
            File.Delete(StagedPathOf(name));
        }

        staged.Clear();
    }

    public void Dispose()
    {
        Discard();
        lockFile.Dispose();
    }

    private static FileStream OpenGuarded(string path, Func<FileStream> open)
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
            UnauthorizedAccessException => "Permission denied",

            // The message ends with the path, which may be a temporary one.
            IOException => error.Message.Split(" : '")[0].TrimEnd('.'),

            // This is how .NET reports a write past the limit on a file's size.
            ArgumentOutOfRangeException { ParamName: "value" } => "File too large",
            _ => null,
        };

    private static IOException Unwritable(string path, string cause, Exception error) =>
        new($"{path} cannot be written: {cause}. Make room or allow access, or choose another place.", error);

    private static FileStream Create(string path) =>
        new(path, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);

    private string StagedPathOf(string name) => PathOf(name) + StagedSuffix;

    // On Windows a table that is open in a spreadsheet cannot be replaced. That must show before any other file is.
    private static void RequireReplaceable(string path)
    {
        if (Directory.Exists(path))
        {
            throw new IOException("A folder has that name");
        }

        if (OperatingSystem.IsWindows() && File.Exists(path))
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
        }
    }

    // The system drops the lock when its holder dies, so a killed run never blocks the next.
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
        catch (IOException error) when (IsSharingViolation(error))
        {
            throw new StudyException(
                "another narp run is using this results folder. "
                    + "Wait for it to end, or choose another folder with --out.",
                Location
            );
        }
    }

    private static bool IsSharingViolation(IOException error)
    {
        if (OperatingSystem.IsWindows())
        {
            return (error.HResult & WindowsCodeMask) == WindowsSharingViolation;
        }

        return error.HResult is LinuxWouldBlock or MacWouldBlock;
    }
}
