using System.ComponentModel;
using System.Diagnostics;

namespace Narp.Console.Cluster;

internal sealed record SlurmAnswer(int ExitCode, string Output, string Errors);

/// <summary>Runs one of Slurm's programs.</summary>
internal static class SlurmProgram
{
    /// <summary>Null if the program cannot be started.</summary>
    public static SlurmAnswer? Ask(string folder, string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using var process = Process.Start(start)!;
            var errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new SlurmAnswer(process.ExitCode, output, errors.Result);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
