namespace Narp.Console.Cluster;

/// <summary>Asks Slurm whether jobs can still write.</summary>
internal static class Squeue
{
    private const string JobLineStart = "job ";

    /// <summary>A job in any other state counts as live, also in one that a later Slurm brings.</summary>
    private static readonly string[] EndedStates =
    [
        "BOOT_FAIL",
        "CANCELLED",
        "COMPLETED",
        "DEADLINE",
        "FAILED",
        "NODE_FAIL",
        "OUT_OF_MEMORY",
        "PREEMPTED",
        "TIMEOUT",
    ];

    /// <summary>Null if Slurm cannot be asked, or its answer is not understood.</summary>
    /// <param name="jobs">Their numbers, with commas between them.</param>
    /// <param name="cluster">Empty for this machine's own.</param>
    public static bool? AreLive(string folder, string jobs, string cluster)
    {
        string[] where = cluster.Length > 0 ? [$"--clusters={cluster}"] : [];
        string[] arguments = ["--noheader", "--all", "--states=all", $"--format={JobLineStart}%i %T", $"--jobs={jobs}"];
        if (SlurmProgram.Ask(folder, "squeue", [.. arguments, .. where], Filters()) is not { } answer)
        {
            return null;
        }

        if (answer.ExitCode != 0)
        {
            // Slurm forgets a job some minutes after its end.
            return answer.Errors.Contains("Invalid job id", StringComparison.Ordinal) ? false : null;
        }

        string[] lines = answer.Output.Split(
            '\n',
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        var states = lines.Where(IsOfJob).Select(line => line.Split(' ')[^1]);
        if (states.Except(EndedStates).Any())
        {
            return true;
        }

        bool isUnderstood = lines.Any(IsOfJob) || lines.All(IsHeading);
        return isUnderstood && !answer.Errors.Contains("error", StringComparison.Ordinal) ? false : null;
    }

    private static bool IsOfJob(string line) => line.StartsWith(JobLineStart, StringComparison.Ordinal);

    private static bool IsHeading(string line) => line.StartsWith("CLUSTER: ", StringComparison.Ordinal);

    /// <summary>The variables that could hide a job from squeue, or send it to another cluster.</summary>
    private static string[] Filters()
    {
        var variables = Environment.GetEnvironmentVariables().Keys.Cast<string>();
        return ["SLURM_CLUSTERS", .. variables.Where(name => name.StartsWith("SQUEUE_", StringComparison.Ordinal))];
    }
}
