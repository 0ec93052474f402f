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

    /// <param name="subfolders">The folders within it that the jobs write to, besides those of parts.</param>
    public static void Record(string folder, string[] subfolders, params SlurmJob[] jobs)
    {
        string path = Path.Combine(folder, FileName);
        string line = $"{string.Join(',', jobs.Select(job => job.Number))} {jobs[0].Cluster}";

        // A task that has already started must never read half of the list.
        string draft = path + ".new";
        ResultsFolder.Guard(path, () => File.WriteAllLines(draft, [line, .. subfolders]));
        ResultsFolder.Guard(path, () => File.Move(draft, path, overwrite: true));
    }

    public static void Forget(string folder)
    {
        string path = Path.Combine(folder, FileName);
        ResultsFolder.Guard(path, () => File.Delete(path));
    }

    /// <summary>Lets only the folder's own jobs into it, or into the folder of one of their parts or scenarios.</summary>
    /// <exception cref="StudyException">The jobs have not ended, or squeue cannot say.</exception>
    public static void RequireEnded(string folder)
    {
        RequireListedEnded(folder);
        var directory = new DirectoryInfo(folder);
        if (directory.Exists && directory.ResolveLinkTarget(returnFinalTarget: true) is { } target)
        {
            directory = new DirectoryInfo(target.FullName);
        }

        if (directory.Parent is { } whole && IsWrittenByJobs(whole.FullName, directory.Name))
        {
            RequireListedEnded(whole.FullName);
        }
    }

    private static bool IsWrittenByJobs(string folder, string subfolder)
    {
        string[] lines = ReadIfThere(Path.Combine(folder, FileName)) ?? [];
        return PartName().IsMatch(subfolder) || lines.Skip(1).Contains(subfolder, StringComparer.OrdinalIgnoreCase);
    }

    private static void RequireListedEnded(string folder)
    {
        string path = Path.Combine(folder, FileName);
        if (ReadIfThere(path) is not { } lines)
        {
            return;
        }

        var record = Line().Match(lines.FirstOrDefault(""));
        string jobs = record.Groups["jobs"].Value;
        string cluster = record.Groups["cluster"].Value;
        if (record.Success && IsInsideOneOf(jobs.Split(','), cluster))
        {
            return;
        }

        bool? areLive = record.Success ? Squeue.AreLive(folder, jobs, cluster) : null;
        if (areLive is false)
        {
            Forget(folder);
            return;
        }

        string message = areLive is null
            ? "Slurm jobs were submitted into this results folder, and squeue cannot say whether they have ended. "
                + $"If they have, delete this file. Otherwise use {ResultsFolder.Elsewhere}."
            : $"the Slurm jobs {jobs} will still write to this results folder. "
                + $"Wait for them, end them with scancel, or use {ResultsFolder.Elsewhere}.";
        throw new StudyException(message, path);
    }

    private static string[]? ReadIfThere(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllLines(path) : null;
        }
        catch (FileNotFoundException)
        {
            // Another task has just found that the jobs have ended.
            return null;
        }
    }

    // Any shell of salloc has a job number too, and each cluster counts its jobs on its own.
    private static bool IsInsideOneOf(string[] jobs, string cluster)
    {
        string ownCluster = Environment.GetEnvironmentVariable("SLURM_CLUSTER_NAME") ?? cluster;
        if (cluster.Length > 0 && ownCluster != cluster)
        {
            return false;
        }

        string[] variables = ["SLURM_JOB_ID", "SLURM_ARRAY_JOB_ID"];
        return variables.Select(Environment.GetEnvironmentVariable).Intersect(jobs).Any();
    }

    [GeneratedRegex("^part-[0-9]+$")]
    private static partial Regex PartName();

    [GeneratedRegex(@"^(?<jobs>[0-9]+(?:,[0-9]+)*) ?(?<cluster>\S*)\s*$")]
    private static partial Regex Line();
}
