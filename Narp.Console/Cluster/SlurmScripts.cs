using Narp.Console.Platform;

namespace Narp.Console.Cluster;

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

    private const string Threads = "--threads \"${SLURM_CPUS_PER_TASK:-1}\" --quiet";

    /// <summary>Quoted, and to be followed by a part's number.</summary>
    private string PartFolderStart => Shell.Quote(Path.Combine(Folder, "part-"));

    // The shell gives way to narp, so that Slurm's SIGTERM reaches it and a requeued task finds a snapshot.
    public string PartsScript()
    {
        const string Task = "$SLURM_ARRAY_TASK_ID";
        string options = string.Join(' ', RunOptions.Select(Shell.Quote));
        string run = $"{Program()} run {Shell.Quote(Study)}";
        return Invariant(
            $"""
            {Head("narp-part", $"--array=1-{Parts}", "--output=slurm-part-%a.log")}
            exec {run} --part "{Task}/{Parts}" --out {PartFolderStart}"{Task}" {Threads} {options}

            """
        );
    }

    public string MergeScript() =>
        Invariant(
            $"""
            {Head("narp-merge", "--kill-on-invalid-dep=yes", "--output=slurm-merge.log")}
            set --
            for part in $(seq 1 {Parts}); do set -- "$@" {PartFolderStart}"$part"; done
            exec {Program()} merge "$@" --study {Shell.Quote(Study)} --out {Shell.Quote(Folder)} {Threads} --force

            """
        );

    private static string Program()
    {
        string process = Environment.ProcessPath!;
        if (Path.GetFileNameWithoutExtension(process) != "dotnet")
        {
            return Shell.Quote(WideBuild.PortablePath);
        }

        string library = Path.Combine(AppContext.BaseDirectory, "narp.dll");
        return $"{Shell.Quote(process)} {Shell.Quote(library)}";
    }

    // Slurm's own parser reads #SBATCH lines, so no path goes there: sbatch is started in the results folder instead.
    private string Head(string name, params string[] own)
    {
        string[] options = [$"--job-name={name}", "--requeue", "--open-mode=append", .. own, .. Resources.Options];
        return "#!/bin/sh\n" + string.Join('\n', options.Select(option => $"#SBATCH {option}"));
    }
}
