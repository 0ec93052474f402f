using Narp.Console.Platform;

namespace Narp.Console.Cluster;

/// <summary>What is passed on to Slurm. Null leaves the cluster's default.</summary>
internal sealed record SlurmResources(string? Partition, string? Account, string? Time, int? Cores)
{
    public IEnumerable<string> Options =>
        new (string Name, string? Value)[]
        {
            ("partition", Partition),
            ("account", Account),
            ("time", Time),
            ("cpus-per-task", Cores?.ToString(CultureInfo.InvariantCulture)),
        }
            .Where(option => option.Value is not null)
            .Select(option => $"--{option.Name}={option.Value}");
}

/// <summary>The scripts of a job array that simulates the parts of a run, and of the job that merges them.</summary>
/// <param name="Folder">The results folder, in full.</param>
internal sealed record SlurmScripts(
    string Study,
    string Folder,
    int Parts,
    string[] RunOptions,
    SlurmResources Resources
)
{
    public const string PartsName = "slurm-parts.sh";
    public const string MergeName = "slurm-merge.sh";

    // Slurm's own parser reads #SBATCH lines, so no path goes there: sbatch is started in the results folder instead.
    // The shell gives way to narp, so that Slurm's SIGTERM reaches it and a requeued task finds a snapshot.
    public string PartsScript =>
        Invariant(
            $"""
            {Head("narp-part", $"--array=1-{Parts}", "--output=slurm-part-%a.log")}
            exec {Program} run {Shell.Quote(Study)} --part "$SLURM_ARRAY_TASK_ID/{Parts}" --out {Shell.Quote(
                Path.Combine(Folder, "part-")
            )}"$SLURM_ARRAY_TASK_ID" {Threads} {string.Join(' ', RunOptions.Select(Shell.Quote))}

            """
        );

    public string MergeScript =>
        Invariant(
            $"""
            {Head("narp-merge", "--kill-on-invalid-dep=yes", "--output=slurm-merge.log")}
            set --
            for part in $(seq 1 {Parts}); do set -- "$@" {Shell.Quote(Path.Combine(Folder, "part-"))}"$part"; done
            exec {Program} merge "$@" --study {Shell.Quote(Study)} --out {Shell.Quote(Folder)} {Threads} --force

            """
        );

    private static string Threads => "--threads \"${SLURM_CPUS_PER_TASK:-1}\" --quiet";

    private static string Program =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? $"{Shell.Quote(Environment.ProcessPath!)} {Shell.Quote(Path.Combine(AppContext.BaseDirectory, "narp.dll"))}"
            : Shell.Quote(WideBuild.PortablePath);

    private string Head(string name, params string[] options) =>
        string.Join(
            '\n',
            (string[])
                [
                    "#!/bin/sh",
                    .. (
                        (string[])
                            [$"--job-name={name}", "--requeue", "--open-mode=append", .. options, .. Resources.Options]
                    ).Select(option => $"#SBATCH {option}"),
                ]
        );
}
