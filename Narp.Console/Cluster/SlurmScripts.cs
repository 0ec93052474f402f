using Narp.Console.Platform;

namespace Narp.Console.Cluster;

/// <summary>
/// The scripts of a job array that simulates the parts of a run or a sweep, and of the job that joins them.
/// </summary>
/// <param name="Folder">The full path of the results folder.</param>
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

    private const string Task = "$SLURM_ARRAY_TASK_ID";

    // SLURM_CPUS_PER_TASK is set only with --cpus-per-task. Without that, Slurm may still grant a whole core or node.
    private const string Threads = "--threads \"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\" --quiet";

    /// <summary>Quoted, and to be followed by a part's number.</summary>
    private string PartFolderStart => Shell.Quote(Path.Combine(Folder, "part-"));

    private string QuotedOptions => string.Join(' ', RunOptions.Select(Shell.Quote));

    private string ArrayHead => Head("narp-part", Invariant($"--array=1-{Parts}"), "slurm-part-%a.log");

    private string MergeHead => Head("narp-merge", "--kill-on-invalid-dep=yes", "slurm-merge.log");

    private string SweepCommand =>
        $"exec {Program()} sweep {Shell.Quote(Study)} --out {Shell.Quote(Folder)} {Threads} {QuotedOptions}";

    // exec replaces the shell, so Slurm's SIGTERM reaches narp, which saves a snapshot for the requeued task.
    public string PartsScript()
    {
        string run = $"{Program()} run {Shell.Quote(Study)}";
        return Invariant(
            $"""
            {ArrayHead}
            exec {run} --part "{Task}/{Parts}" --out {PartFolderStart}"{Task}" {Threads} {QuotedOptions}

            """
        );
    }

    public string MergeScript() =>
        Invariant(
            $"""
            {MergeHead}
            set --
            for part in $(seq 1 {Parts}); do set -- "$@" {PartFolderStart}"$part"; done
            exec {Program()} merge "$@" --study {Shell.Quote(Study)} --out {Shell.Quote(Folder)} {Threads} --force

            """
        );

    // A task picks its scenario by number, so the user's names of scenarios never get into the script.
    public string ScenariosScript() => Invariant($"{ArrayHead}\n{SweepCommand} --part \"{Task}/{Parts}\"\n");

    /// <summary>Runs the whole sweep, which only has to compare the scenarios that the tasks have finished.</summary>
    public string ComparingScript() => $"{MergeHead}\n{SweepCommand}\n";

    private static string Program()
    {
        string process = Environment.ProcessPath!;
        if (Path.GetFileNameWithoutExtension(process) != "dotnet")
        {
            return Shell.Quote(Avx512Build.PortablePath);
        }

        string library = Path.Combine(AppContext.BaseDirectory, "narp.dll");
        return $"{Shell.Quote(process)} {Shell.Quote(library)}";
    }

    // A script cannot undo what sbatch took from a variable, but the job inherits the variable and so can tell.
    private static string VariablesCheck(string[] variables) =>
        $"""
            # sbatch lets these variables outrank the lines above. Unset them if you submit this script by hand.
            for name in {string.Join(' ', variables)}; do
                if printenv "$name" >/dev/null; then
                    echo "warning: $name is set, and may have replaced an option of this script." >&2
                fi
            done
            """;

    // Slurm's own parser reads #SBATCH lines, so no path goes there: sbatch is started in the results folder instead.
    private string Head(string name, string own, string log)
    {
        // Slurm puts the folder before the log's name, and then reads every % and \ in both as a pattern. For such a
        // folder the script opens the log itself, and only Slurm's own notices are lost.
        bool confusesSlurm = Folder.AsSpan().ContainsAny('%', '\\');
        string output = confusesSlurm ? "/dev/null" : log;
        string[] options =
        [
            $"--job-name={name}",
            "--requeue",
            "--open-mode=append",
            own,
            $"--output={output}",
            .. Resources.Options,
        ];
        string head = "#!/bin/sh\n" + string.Join('\n', options.Select(option => $"#SBATCH {option}"));
        string check = VariablesCheck(SbatchVariables.Against(head));
        if (!confusesSlurm)
        {
            return $"{head}\n{check}";
        }

        string file = log.Replace("%a", Task, StringComparison.Ordinal);
        return $"{head}\nexec >>{Shell.Quote(Folder)}/\"{file}\" 2>&1\n{check}";
    }
}
