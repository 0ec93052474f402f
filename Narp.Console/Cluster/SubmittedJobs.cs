using System.Text.RegularExpressions;
using Narp.Console.Files;

namespace Narp.Console.Cluster;

/// <summary>
/// Reserves a results folder for the Slurm jobs that will write to it. While they are queued no process can lock the
/// folder, so a file lists the jobs, and squeue says whether they have ended.
/// </summary>
internal static partial class SubmittedJobs
{
    private const string FileName = "slurm-jobs.txt";
    private const string LiveStates = "PENDING,CONFIGURING,RUNNING,SUSPENDED,REQUEUED,STOPPED";

    /// <summary>Whether this process runs inside a Slurm job, such as the merge job of a submitted run.</summary>
    public static bool IsInsideJob => Environment.GetEnvironmentVariable("SLURM_JOB_ID") is not null;

    public static void Record(string folder, params SlurmJob[] jobs)
    {
        string path = Path.Combine(folder, FileName);
        string line = $"{string.Join(',', jobs.Select(job => job.Number))} {jobs[0].Cluster}";
        ResultsFolder.Guard(path, () => File.WriteAllLines(path, [line]));
    }

    public static void Forget(string folder)
    {
        string path = Path.Combine(folder, FileName);
        ResultsFolder.Guard(path, () => File.Delete(path));
    }

    /// <exception cref="StudyException">The jobs are queued or running, or squeue cannot say.</exception>
    public static void RequireEnded(string folder)
    {
        string path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            return;
        }

        var record = Line().Match(File.ReadAllText(path));
        string jobs = record.Groups["jobs"].Value;
        bool? areLive = record.Success ? AreLive(folder, jobs, record.Groups["cluster"].Value) : null;
        if (areLive is false)
        {
            Forget(folder);
            return;
        }

        string message = areLive is null
            ? "Slurm jobs were submitted into this results folder, and squeue cannot say whether they have ended. "
                + "If they have, delete this file. Otherwise use another folder with --out."
            : $"the Slurm jobs {jobs} will still write to this results folder. "
                + "Wait for them, end them with scancel, or use another folder with --out.";
        throw new StudyException(message, path);
    }

    /// <summary>Null if Slurm cannot be asked.</summary>
    private static bool? AreLive(string folder, string jobs, string cluster)
    {
        string[] where = cluster.Length > 0 ? [$"--clusters={cluster}"] : [];
        string[] arguments = ["--noheader", "--format=job %i", $"--states={LiveStates}", $"--jobs={jobs}", .. where];
        if (SlurmProgram.Ask(folder, "squeue", arguments) is not { } answer)
        {
            return null;
        }

        if (answer.ExitCode == 0)
        {
            return answer.Output.Contains("job ", StringComparison.Ordinal);
        }

        // Slurm forgets a job some minutes after its end.
        return answer.Errors.Contains("Invalid job id", StringComparison.Ordinal) ? false : null;
    }

    [GeneratedRegex(@"^(?<jobs>[0-9,]+) ?(?<cluster>\S*)\s*$")]
    private static partial Regex Line();
}
