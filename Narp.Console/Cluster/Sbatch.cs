using System.ComponentModel;
using System.Diagnostics;

namespace Narp.Console.Cluster;

internal static class Sbatch
{
    /// <summary>Submits a script from its folder, and returns the job's number.</summary>
    public static string Submit(string folder, params string[] arguments)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo("sbatch", ["--parsable", .. arguments])
                {
                    WorkingDirectory = folder,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            var errors = process.StandardError.ReadToEndAsync();
            string job = process.StandardOutput.ReadToEnd().Trim().Split('\n')[^1].Split(';')[0].Split(' ')[^1];
            process.WaitForExit();
            if (process.ExitCode == 0 && job.Length > 0 && job.All(char.IsAsciiDigit))
            {
                return job;
            }

            throw new IOException($"sbatch refused {arguments[^1]}: {errors.Result.Trim()}");
        }
        catch (Win32Exception error)
        {
            throw new IOException(
                $"sbatch cannot be started. Run this on a Slurm login node, or use --dry-run. The scripts are in {folder}.",
                error
            );
        }
    }
}
