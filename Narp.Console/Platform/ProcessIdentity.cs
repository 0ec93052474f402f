using System.ComponentModel;
using System.Diagnostics;

namespace Narp.Console.Platform;

/// <summary>Identifies a process, even after its process ID has been reused.</summary>
internal static class ProcessIdentity
{
    // In /proc/PID/stat, counted from the field after the program's name.
    private const int StateField = 0;
    private const int StartField = 19;

    /// <summary>Names the machine, boot and container. Process IDs can be compared only where this is equal.</summary>
    public static string Machine()
    {
        if (!OperatingSystem.IsLinux())
        {
            return Environment.MachineName;
        }

        string? boot = ReadOrNull("/proc/sys/kernel/random/boot_id")?.Trim();
        return $"{Environment.MachineName} {boot} {new FileInfo("/proc/self/ns/pid").LinkTarget}";
    }

    /// <summary>The start time of a process, as opaque text. Null if no process with that ID can be seen.</summary>
    public static string? StartOf(int processId)
    {
        if (OperatingSystem.IsLinux())
        {
            string? status = ReadOrNull(Invariant($"/proc/{processId}/stat"));
            string[]? fields = status?[(status.LastIndexOf(')') + 2)..].Split(' ');
            return fields is null || fields[StateField] is "Z" or "X" ? null : fields[StartField];
        }

        try
        {
            using var process = Process.GetProcessById(processId);
            return process.HasExited ? null : Invariant($"{process.StartTime.ToUniversalTime().Ticks}");
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception)
        {
            return null;
        }
    }

    private static string? ReadOrNull(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
