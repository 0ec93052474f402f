using System.Collections.Concurrent;
using System.Text;
using Narp.Console.Display;

namespace Narp.Console.Files;

/// <summary>
/// A results folder that this process alone may write. Files are staged under temporary names, and take their real names
/// only when all of them are whole.
/// </summary>
internal sealed class ResultsFolder : IDisposable
{
    private const string LockName = ".narp.lock";
    private const string StagedSuffix = ".narp-tmp";

    private readonly FileStream lockFile;
    private readonly ConcurrentDictionary<string, FileStream> staged = [];

    public ResultsFolder(string path)
    {
        Location = path;
        Guard(path, () => Directory.CreateDirectory(path));
        lockFile = Lock();
        Guard(path, () => Array.ForEach(Directory.GetFiles(path, "*" + StagedSuffix), File.Delete));
        RunLog.Open(PathOf(RunLog.FileName));
    }

    public string Location { get; }

    public IEnumerable<string> StagedNames => staged.Keys;

    public static string DefaultFor(string study) =>
        Path.Combine(Directory.Exists(study) ? study : Path.GetDirectoryName(study) ?? "", "results");

    /// <summary>Gives a failure to write the name of the file and its cause.</summary>
    public static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or ArgumentOutOfRangeException { ParamName: "value" }
            )
        {
            string cause =
                error is UnauthorizedAccessException ? "Permission denied"
                : error is IOException ? error.Message.Split(" : '")[0].TrimEnd('.')
                : "File too large";
            throw new IOException(
                $"{path} cannot be written: {cause}. Make room or allow access, or choose another place.",
                error
            );
        }
    }

    public string PathOf(string name) => Path.Combine(Location, name);

    public static StreamWriter TextOf(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 13, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Stages a file that is written bit by bit. The stream has no buffer of its own.</summary>
    public FileStream Open(string name)
    {
        Guard(PathOf(name), () =>
            staged[name] = new FileStream(
                PathOf(name) + StagedSuffix,
                FileMode.Create,
                FileAccess.Write,
                FileShare.None,
                bufferSize: 0
            )
        );
        return staged[name];
    }

    public void Stage(string name, Action<FileStream> write) => Guard(PathOf(name), () => write(Open(name)));

    public void StageText(string name, Action<TextWriter> write) => Guard(PathOf(name), () =>
        {
            var writer = TextOf(Open(name));
            write(writer);
            writer.Flush();
        });

    /// <summary>Gives staged files their real names, in the order given.</summary>
    public void Commit(params IEnumerable<string> names)
    {
        string[] all = [.. names];
        Array.ForEach(all, name => Guard(PathOf(name), () => RequireReplaceable(PathOf(name))));
        foreach (string name in all)
        {
            staged.TryRemove(name, out var stream);
            stream!.Dispose();
            Guard(PathOf(name), () => File.Move(PathOf(name) + StagedSuffix, PathOf(name), overwrite: true));
        }
    }

    public void Discard()
    {
        foreach (var (name, stream) in staged)
        {
            stream.Dispose();
            File.Delete(PathOf(name) + StagedSuffix);
        }

        staged.Clear();
    }

    public void Dispose()
    {
        Discard();
        lockFile.Dispose();
    }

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
        FileStream? held = null;
        Guard(Location, () =>
        {
            try
            {
                held = new FileStream(
                    PathOf(LockName),
                    FileMode.OpenOrCreate,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    0,
                    FileOptions.DeleteOnClose
                );
            }
            catch (IOException error) when (IsSharingViolation(error))
            {
                throw new StudyException(
                    "another narp run is using this results folder. Wait for it to end, or choose another folder with --out.",
                    Location
                );
            }
        });
        return held!;
    }

    // Windows' own code, or EWOULDBLOCK on Linux and macOS.
    private static bool IsSharingViolation(IOException error) =>
        OperatingSystem.IsWindows() ? (error.HResult & 0xFFFF) == 32 : error.HResult is 11 or 35;
}
