using System.ComponentModel;
using System.Diagnostics;

namespace Narp.Console.Cluster;

internal sealed record SlurmAnswer(int ExitCode, string Output, string Errors);

/// <summary>Runs one of Slurm's programs.</summary>
internal static class SlurmProgram
{
    /// <summary>Null if the program cannot be started.</summary>
    /// <param name="withheld">Environment variables that the program is not to see.</param>
    public static SlurmAnswer? Ask(string folder, string program, string[] arguments, params string[] withheld)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string variable in withheld)
        {
            start.Environment.Remove(variable);
        }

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
