using System.ComponentModel;
using System.Diagnostics;

namespace Narp.Console.Cluster;

internal static class Sbatch
{
    /// <summary>Submits a script from its folder, and returns the job's number.</summary>
    /// <param name="arguments">Options, and last the script.</param>
    public static string Submit(string folder, params string[] arguments)
    {
        using var process = Start(folder, arguments);
        var errors = process.StandardError.ReadToEndAsync();
        string job = JobNumber(process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        if (process.ExitCode != 0 || job.Length == 0 || !job.All(char.IsAsciiDigit))
        {
            throw new IOException($"sbatch refused {arguments[^1]}: {errors.Result.Trim()}");
        }

        return job;
    }

    private static Process Start(string folder, string[] arguments)
    {
        var start = new ProcessStartInfo("sbatch", ["--parsable", .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new IOException(
                "sbatch cannot be started. Run this on a Slurm login node, or use --dry-run. "
                    + $"The scripts are in {folder}.",
                error
            );
        }
    }

    // The answer is JOB or JOB;CLUSTER. A site's wrapper may put lines or words before it.
    private static string JobNumber(string output)
    {
        string lastLine = output.Trim().Split('\n')[^1];
        string beforeCluster = lastLine.Split(';')[0];
        return beforeCluster.Split(' ')[^1];
    }
}
