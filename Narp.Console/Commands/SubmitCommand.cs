using System.CommandLine;
using Narp.Console.Cluster;
using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;

namespace Narp.Console.Commands;

internal static class SubmitCommand
{
    private const int MaximumParts = 100_000;

    private static readonly Option<int?> Parts = OptionKinds.Whole(
        "--parts",
        MaximumParts,
        "How many tasks share the years."
    );

    private static readonly Option<string?> Partition = Passed("--partition", "NAME", "Slurm's partition.");
    private static readonly Option<string?> Account = Passed("--account", "NAME", "Slurm's account.");

    private static readonly Option<string?> Time = Passed(
        "--time",
        "LIMIT",
        "Each job's time limit, such as 01:30:00."
    );

    private static readonly Option<int?> Cores = OptionKinds.Whole(
        "--cores",
        CommonOptions.MaximumThreads,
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
                .. SettingOptions.All,
                CommonOptions.Force,
            ],
            Execute
        );

    // These go into #SBATCH lines, where nothing can be quoted safely.
    private static Option<string?> Passed(string name, string helpName, string description)
    {
        const string Signs = "_-.,:@/+";
        static bool IsPlain(char letter) =>
            char.IsLetterOrDigit(letter) || Signs.Contains(letter, StringComparison.Ordinal);
        static string? Parse(string text) => text.Length > 0 && text.All(IsPlain) ? text : null;

        return OptionKinds.Parsed(name, helpName, description, $"only letters, digits and the signs '{Signs}'", Parse);
    }

    private static int Execute(ParseResult parsed)
    {
        var files = CommonOptions.ReadStudy(parsed);
        var study = files.Check();
        int count = parsed.GetValue(Parts).GetValueOrDefault();
        Part[] parts = [.. Enumerable.Range(1, count).Select(number => Part.Of(study, number, count))];
        Terminal.Warn(files.Warnings(study.Warnings));
        var scripts = WriteScripts(parsed, files, study, parts);
        if (parsed.GetValue(DryRun))
        {
            Show(scripts);
            return ExitCode.Done;
        }

        string array = Sbatch.Submit(scripts.Folder, SlurmScripts.PartsName);
        Terminal.Print(Invariant($"Submitted job array {array} with {count} parts."));
        string merge = Sbatch.Submit(scripts.Folder, $"--dependency=afterok:{array}", SlurmScripts.MergeName);
        Terminal.Print($"Submitted merge job {merge}. Results will be in {scripts.Folder}");
        return ExitCode.Done;
    }

    private static void Show(SlurmScripts scripts)
    {
        const string ArrayJob = $"$(sbatch --parsable {SlurmScripts.PartsName} | cut -d ';' -f 1)";
        Terminal.Print($"# {SlurmScripts.PartsName}\n{scripts.PartsScript()}");
        Terminal.Print($"# {SlurmScripts.MergeName}\n{scripts.MergeScript()}");
        Terminal.Print($"# Nothing was submitted. To submit:\ncd {Shell.Quote(scripts.Folder)}");
        Terminal.Print($"sbatch --dependency=afterok:{ArrayJob} {SlurmScripts.MergeName}");
    }

    private static SlurmScripts WriteScripts(ParseResult parsed, PreparedStudy files, CheckedStudy study, Part[] parts)
    {
        using var folder = CommonOptions.OpenFolder(parsed, ResultsFolder.DefaultFor(files.Location));
        ClearTheWay(parsed, folder, [.. ForeignParts(study, parts, folder)]);
        var resources = new SlurmResources(
            parsed.GetValue(Partition),
            parsed.GetValue(Account),
            parsed.GetValue(Time),
            parsed.GetValue(Cores)
        );
        var scripts = new SlurmScripts(
            Path.GetFullPath(files.Location),
            Path.GetFullPath(folder.Location),
            parts.Length,
            [.. Wording.Options(study.Overrides)],
            resources
        );
        folder.StageText(SlurmScripts.PartsName, scripts.PartsScript());
        folder.StageText(SlurmScripts.MergeName, scripts.MergeScript());
        folder.Commit(SlurmScripts.PartsName, SlurmScripts.MergeName);
        return scripts;
    }

    private static IEnumerable<string> ForeignParts(CheckedStudy study, Part[] parts, ResultsFolder folder)
    {
        foreach (var part in parts)
        {
            string path = folder.PathOf(Path.Combine(ResultsFolder.NameOf(part), Snapshot.FileName));
            if (File.Exists(path) && !Snapshot.Read(path).IsOf(study, part))
            {
                yield return path;
            }
        }
    }

    // Tasks never get --force, or a requeued one would start again. What is in their way is cleared now.
    private static void ClearTheWay(ParseResult parsed, ResultsFolder folder, string[] foreignParts)
    {
        CommonOptions.ProtectUnlessForced(parsed, folder);
        if (foreignParts.Length > 0 && !parsed.GetValue(CommonOptions.Force))
        {
            throw new StudyException(
                "this is a part of another run. Choose another folder with --out, or replace it with --force.",
                foreignParts[0]
            );
        }

        if (!parsed.GetValue(DryRun))
        {
            Array.ForEach(foreignParts, File.Delete);
        }
    }
}
