using System.Diagnostics;

namespace Narp.Console.Files;

/// <summary>Files that another program has open: a virus scanner briefly, or a spreadsheet indefinitely.</summary>
internal static class LockedFiles
{
    /// <summary>How long to wait if the work can be tried again later.</summary>
    public static readonly TimeSpan ShortWait = TimeSpan.FromMilliseconds(200);

    /// <summary>
    /// Longer than a virus scan, and shorter than Windows lets a program live after its console is closed.
    /// </summary>
    public static readonly TimeSpan LongWait = TimeSpan.FromSeconds(4);

    private const int WindowsCodeMask = 0xFFFF;
    private const int WindowsSharingViolation = 32;
    private const int WindowsLockViolation = 33;
    private const int LinuxWouldBlock = 11;
    private const int MacWouldBlock = 35;

    /// <summary>EBUSY, which Linux and macOS give for a file that is open on a Windows share.</summary>
    private const int Busy = 16;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(25);

    /// <summary>Whether the error says that another process holds the file.</summary>
    public static bool IsHeld(Exception error)
    {
        if (error is not IOException)
        {
            return false;
        }

        if (OperatingSystem.IsWindows())
        {
            return (error.HResult & WindowsCodeMask) is WindowsSharingViolation or WindowsLockViolation;
        }

        return error.HResult == Busy || error.HResult == (OperatingSystem.IsLinux() ? LinuxWouldBlock : MacWouldBlock);
    }

    /// <summary>Retries work on a file while another program has it open, for as long as patience allows.</summary>
    public static void Retry(TimeSpan patience, Action work)
    {
        long started = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                work();
                return;
            }
            catch (Exception error) when (IsTransient(error) && Stopwatch.GetElapsedTime(started) < patience)
            {
                Thread.Sleep(Pause);
            }
        }
    }

    /// <summary>Throws if a file cannot be replaced now. Only Windows refuses to replace an open file.</summary>
    public static void RequireReplaceable(string path)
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

    /// <summary>Waits while another program keeps a file from being read. Any failure is left to its reader.</summary>
    public static void AwaitReadable(string path)
    {
        const FileShare Anyone = FileShare.ReadWrite | FileShare.Delete;
        try
        {
            if (File.Exists(path))
            {
                Retry(LongWait, () => File.OpenHandle(path, FileMode.Open, FileAccess.Read, Anyone).Dispose());
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The code that reads the file next gets the same error, and reports it.
        }
    }

    public static bool IsOpenElsewhere(string path)
    {
        try
        {
            RequireReplaceable(path);
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return IsHeld(error);
        }
    }

    // Windows reports "access denied" if the file that a rename would replace is open.
    private static bool IsTransient(Exception error) =>
        IsHeld(error) || (OperatingSystem.IsWindows() && error is UnauthorizedAccessException);
}
