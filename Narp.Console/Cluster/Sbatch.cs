using System.Text.RegularExpressions;

namespace Narp.Console.Cluster;

/// <param name="Cluster">Null unless sbatch chose among clusters.</param>
internal sealed record SlurmJob(string Number, string? Cluster)
{
    /// <summary>sbatch's options to start a job once this one succeeds. Job numbers are per cluster.</summary>
    public string[] DependencyOptions =>
        Cluster is null
            ? [$"--dependency=afterok:{Number}"]
            : [$"--dependency=afterok:{Number}", $"--clusters={Cluster}"];
}

internal static partial class Sbatch
{
    /// <summary>Submits a script from its folder.</summary>
    public static SlurmJob Submit(string folder, ScriptFile script, params string[] options)
    {
        string[] arguments = ["--parsable", .. options, script.Name];
        var answer = SlurmProgram.Ask(folder, "sbatch", arguments, SbatchVariables.Against(script.Text));
        if (answer is null)
        {
            throw new IOException(
                "sbatch cannot be started. Run this on a Slurm login node, or use --dry-run. "
                    + $"The scripts are in {folder}."
            );
        }

        if (answer.Errors.Contains("Invalid job array specification", StringComparison.Ordinal))
        {
            throw new StudyException($"Slurm refused the job array. {ArrayAdvice(folder)}");
        }

        // The answer is JOB or JOB;CLUSTER. A site's wrapper may put lines or words before it.
        var job = JobLine().Match(answer.Output.Trim());
        if (answer.ExitCode != 0 || !job.Success)
        {
            throw new IOException($"sbatch refused {script.Name}: {answer.Errors.Trim()}");
        }

        return new SlurmJob(
            job.Groups["job"].Value,
            job.Groups["cluster"].Success ? job.Groups["cluster"].Value : null
        );
    }

    private static string ArrayAdvice(string folder)
    {
        const string Remedy = "To use more processors, give each part more with --cores.";
        var limit = ArraySize().Match(SlurmProgram.Ask(folder, "scontrol", ["show", "config"])?.Output ?? "");
        if (!limit.Success)
        {
            return $"--parts must be below the cluster's MaxArraySize, which `scontrol show config` shows. {Remedy}";
        }

        int size = int.Parse(limit.Groups[1].Value, CultureInfo.InvariantCulture);
        if (size <= 1)
        {
            return "The cluster's MaxArraySize allows none. "
                + "Submit `narp run --part I/N` yourself, and then `narp merge`.";
        }

        return Invariant($"The cluster's MaxArraySize is {size}, so --parts can be at most {size - 1}, ")
            + $"or less where max_array_tasks is set. {Remedy}";
    }

    [GeneratedRegex(@"(?:^|\s)(?<job>[0-9]+)(?:;(?<cluster>\S+)?)?$")]
    private static partial Regex JobLine();

    [GeneratedRegex(@"MaxArraySize\s*=\s*([0-9]{1,9})")]
    private static partial Regex ArraySize();
}
