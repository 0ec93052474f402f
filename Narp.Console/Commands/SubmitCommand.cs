using System.CommandLine;

namespace Narp.Console;

internal static class SubmitCommand
{
    private static readonly Option<int?> Parts = CommonOptions.Whole(
        "--parts",
        100_000,
        "How many tasks share the years."
    );
    private static readonly Option<string?> Partition = Passed("--partition", "NAME", "Slurm's partition.");
    private static readonly Option<string?> Account = Passed("--account", "NAME", "Slurm's account.");
    private static readonly Option<string?> Time = Passed(
        "--time",
        "LIMIT",
        "Each job's time limit, such as 01:30:00."
    );
    private static readonly Option<int?> Cores = CommonOptions.Whole(
        "--cores",
        4096,
        "Cores, and so threads, for each job."
    );
    private static readonly Option<bool> DryRun = new("--dry-run")
    {
        Description = "Write and show the scripts, but submit nothing.",
    };

    static SubmitCommand()
    {
        Parts.Required = true;
        Cores.Aliases.Add("--cpus-per-task");
        Cores.Aliases.Add("--threads");
    }

    public static Command Create() =>
        CommonOptions.Command(
            "submit",
            "Run a study on Slurm: a job array of parts, and a job that merges them.",
            "narp submit study --parts 20 --years 1000000 --cores 8 --time 02:00:00",
            [
                CommonOptions.Study,
                Parts,
                Partition,
                Account,
                Time,
                Cores,
                DryRun,
                CommonOptions.Out,
                .. CommonOptions.Length,
                .. CommonOptions.Model,
                .. OutputOptions.All,
                CommonOptions.Force,
            ],
            Execute
        );

    // These go into #SBATCH lines, where nothing can be quoted safely.
    private static Option<string?> Passed(string name, string helpName, string description)
    {
        var option = new Option<string?>(name) { HelpName = helpName, Description = description };
        option.Validators.Add(result =>
        {
            if (
                result.Tokens is [{ Value: string value }]
                && (
                    value.Length == 0
                    || !value.All(letter =>
                        char.IsLetterOrDigit(letter) || "_-.,:@/+".Contains(letter, StringComparison.Ordinal)
                    )
                )
            )
            {
                result.AddError($"{name} is '{value}'. Give only letters, digits and _-.,:@/+");
            }
        });
        return option;
    }

    private static int Execute(ParseResult parsed)
    {
        var study = CommonOptions.ReadStudy(parsed);
        int parts = RunCommand.Divide(study.Plan, 1, parsed.GetValue(Parts)!.Value).Count;
        Terminal.Warn(study.Warnings(study.Plan.Warnings));
        var scripts = WriteScripts(parsed, study, parts);
        if (parsed.GetValue(DryRun))
        {
            Terminal.Print(
                $"# {SlurmScripts.PartsName}\n{scripts.PartsScript}\n# {SlurmScripts.MergeName}\n{scripts.MergeScript}"
            );
            Terminal.Print($"# Nothing was submitted. To submit:\ncd {Shell.Quote(scripts.Folder)}");
            Terminal.Print(
                $"sbatch --dependency=afterok:$(sbatch --parsable {SlurmScripts.PartsName} | cut -d ';' -f 1) {SlurmScripts.MergeName}"
            );
            return ExitCode.Done;
        }

        string array = Sbatch.Submit(scripts.Folder, SlurmScripts.PartsName);
        Terminal.Print(Invariant($"Submitted job array {array} with {parts} parts."));
        Terminal.Print(
            $"Submitted merge job {Sbatch.Submit(scripts.Folder, $"--dependency=afterok:{array}", SlurmScripts.MergeName)}. Results will be in {scripts.Folder}"
        );
        return ExitCode.Done;
    }

    private static IEnumerable<string> ForeignParts(Plan plan, RunRequest request, ResultsFolder folder, int parts) =>
        from number in Enumerable.Range(1, parts)
        let path = folder.PathOf(Path.Combine(Invariant($"part-{number}"), Snapshot.FileName))
        where
            File.Exists(path)
            && !SnapshotFile.Read(path).IsOf(plan, request with { Part = RunCommand.Divide(plan, number, parts) })
        select path;

    private static SlurmScripts WriteScripts(ParseResult parsed, PreparedStudy study, int parts)
    {
        using var folder = CommonOptions.OpenFolder(parsed, ResultsFolder.DefaultFor(study.Location));
        var request = OutputOptions.Request(parsed);
        var resources = new SlurmResources(
            parsed.GetValue(Partition),
            parsed.GetValue(Account),
            parsed.GetValue(Time),
            parsed.GetValue(Cores)
        );
        var scripts = new SlurmScripts(
            Path.GetFullPath(study.Location),
            Path.GetFullPath(folder.Location),
            parts,
            OutputOptions.Words(request),
            resources
        );
        string[] foreign = [.. ForeignParts(study.Plan, request, folder, parts)];
        if (!parsed.GetValue(CommonOptions.Force))
        {
            SnapshotKeeper.ProtectUnfinished(folder);
            if (foreign.Length > 0)
            {
                throw new StudyException(
                    "this is a part of another run. Choose another folder with --out, or replace it with --force.",
                    foreign[0]
                );
            }
        }

        // Tasks never get --force, or a requeued one would start again. What is in their way is cleared now.
        Array.ForEach(parsed.GetValue(DryRun) ? [] : foreign, File.Delete);
        folder.StageText(SlurmScripts.PartsName, writer => writer.Write(scripts.PartsScript));
        folder.StageText(SlurmScripts.MergeName, writer => writer.Write(scripts.MergeScript));
        folder.Commit(SlurmScripts.PartsName, SlurmScripts.MergeName);
        return scripts;
    }
}
