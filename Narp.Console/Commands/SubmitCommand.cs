using System.CommandLine;
using Narp.Console.Cluster;
using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;
using Narp.Console.Runs;

namespace Narp.Console.Commands;

internal static class SubmitCommand
{
    private const int MaximumParts = 100_000;

    private static readonly Option<int?> Parts = OptionKinds.Whole(
        "--parts",
        MaximumParts,
        "How many tasks share the years."
    );

    private static readonly Option<string?> Partition = SbatchOption("--partition", "NAME", "Slurm's partition.");
    private static readonly Option<string?> Account = SbatchOption("--account", "NAME", "Slurm's account.");

    private static readonly Option<string?> Time = SbatchOption(
        "--time",
        "LIMIT",
        "Each job's time limit, such as 01:30:00."
    );

    private static readonly Option<int?> Cores = OptionKinds.Whole(
        "--cores",
        CommonOptions.MaximumThreads,
        "Cores, and so threads, for each job."
    );

    public static readonly Option<bool> DryRun = new("--dry-run")
    {
        Description = "Write and show the scripts, but submit nothing.",
    };

    public static readonly Option<bool> Sweeps = new("--sweep")
    {
        Description = "Run the study's scenarios as `narp sweep` does, with a task for each, in place of --parts.",
    };

    static SubmitCommand()
    {
        Cores.Aliases.Add("--cpus-per-task");
        Cores.Aliases.Add("--threads");
    }

    public static Command Create() =>
        CommonOptions.Command(
            "submit",
            "Run a study on Slurm: a job array of parts or scenarios, and a job that merges them.",
            "narp submit study --parts 20 --years 1000000 --cores 8 --time 02:00:00\n  narp submit study --sweep --years 20000",
            [
                CommonOptions.Study,
                Parts,
                Sweeps,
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

    // The values go into #SBATCH lines, where nothing can be quoted safely, so only plain characters are allowed.
    private static Option<string?> SbatchOption(string name, string helpName, string description)
    {
        const string Signs = "_-.,:@/+";
        static bool IsPlain(char letter) =>
            char.IsLetterOrDigit(letter) || Signs.Contains(letter, StringComparison.Ordinal);
        static string? Parse(string text) => text.Length > 0 && text.All(IsPlain) ? text : null;

        return OptionKinds.Parsed(name, helpName, description, $"only letters, digits and the signs '{Signs}'", Parse);
    }

    private static int Execute(ParseResult parsed)
    {
        if (parsed.GetValue(Sweeps) == parsed.GetValue(Parts).HasValue)
        {
            throw new StudyException("Say how the work is divided: give either --parts or --sweep.");
        }

        int? parts = parsed.GetValue(Parts);
        var (scripts, tasks, subfolders, array) = parts is int count ? SubmitParts(parsed, count) : SubmitSweep(parsed);
        string folder = Path.GetDirectoryName(Path.GetFullPath(scripts[0].Path))!;
        if (array is null)
        {
            Show(scripts, folder);
            return ExitCode.Done;
        }

        string cluster = array.Cluster is null ? "" : $" on cluster {array.Cluster}";
        Terminal.Print($"Submitted job array {array.Number} with {tasks}{cluster}.");
        using var whole = Interruption.Defer();
        var merge = Sbatch.Submit(folder, scripts[1], array.DependencyOptions);
        SubmittedJobs.Record(folder, subfolders, array, merge);
        Terminal.Print($"Submitted merge job {merge.Number}. Results will be in {folder}");
        return ExitCode.Done;
    }

    private static void Show(ScriptFile[] scripts, string folder)
    {
        const string ArrayJob = $"$(sbatch --parsable {SlurmScripts.PartsName} | sed 's/;/ --clusters=/')";
        foreach (var script in scripts)
        {
            Terminal.Print($"# {script.Name}\n{script.Text}");
        }

        Terminal.Print("# Nothing was submitted. To submit, give the same command without --dry-run, or:");
        Terminal.Print($"cd {Shell.Quote(folder)}");
        string unset = $"unset {string.Join(' ', SbatchVariables.Against(scripts))}";
        Terminal.Print($"({unset}; sbatch --dependency=afterok:{ArrayJob} {SlurmScripts.MergeName})");
    }

    private static Submission SubmitParts(ParseResult parsed, int count)
    {
        var files = CommonOptions.ReadStudy(parsed);
        var study = files.Check();
        Part[] parts = [.. Enumerable.Range(1, count).Select(number => Part.Of(study, number, count))];

        using var folder = CommonOptions.OpenFolder(parsed, ResultsFolder.DefaultFor(files.Location));
        files.Announce(study.Warnings);
        var texts = TextsOf(parsed, files, folder, count);
        var scripts = ScriptsOf(parsed, folder, texts.PartsScript(), texts.MergeScript());
        RemoveForeignParts(parsed, [.. ForeignParts(study, parts, folder)]);
        CommonOptions.ProtectUnlessForced(parsed, folder, study);
        return new Submission(scripts, Invariant($"{count} parts"), [], SubmitArray(parsed, folder, scripts, []));
    }

    private static Submission SubmitSweep(ParseResult parsed)
    {
        var sweep = SweepCommand.Read(parsed);
        using var folder = CommonOptions.OpenFolder(parsed, ResultsFolder.DefaultFor(sweep.Location));
        sweep.RequireRoomIn(folder.Location);
        sweep.Announce();
        if (sweep.Sweep.WaitsForBase)
        {
            Terminal.Tell(
                "Each task will first simulate the base, to learn its years. Give --years to spare them that."
            );
        }

        var texts = TextsOf(parsed, sweep.FilesOf(0), folder, sweep.Count);
        texts = texts with { RunOptions = [.. texts.RunOptions, .. CommonOptions.Given(parsed, CommonOptions.Force)] };
        var scripts = ScriptsOf(parsed, folder, texts.ScenariosScript(), texts.ComparingScript());
        string tasks = Invariant($"{sweep.Count} scenarios, the base among them");
        string[] names = [.. sweep.Scenarios.Select(scenario => scenario.Name)];
        return new Submission(scripts, tasks, names, SubmitArray(parsed, folder, scripts, names));
    }

    /// <summary>The folder stays leased until the array is listed in it. Null for a dry run.</summary>
    private static SlurmJob? SubmitArray(
        ParseResult parsed,
        ResultsFolder folder,
        ScriptFile[] scripts,
        string[] subfolders
    )
    {
        Array.ForEach(scripts, script => script.Write());
        if (parsed.GetValue(DryRun))
        {
            return null;
        }

        foreach (string variable in SbatchVariables.Against(scripts).Where(SbatchVariables.IsSet))
        {
            Terminal.Warn([new Problem($"{variable} is ignored, since the scripts' own options come first.")]);
        }

        // If a task fails, no job is left to do this.
        Invocation.EarlierResultsOf(parsed)?.SetAsideInLeasedFolder();
        string path = Path.GetFullPath(folder.Location);

        // A signal waits for sbatch, so that no job is queued without being listed.
        using var whole = Interruption.Defer();
        var array = Sbatch.Submit(path, scripts[0]);
        SubmittedJobs.Record(path, subfolders, array);
        return array;
    }

    private static SlurmScripts TextsOf(ParseResult parsed, PreparedStudy files, ResultsFolder folder, int tasks) =>
        new(
            Path.GetFullPath(files.Location),
            Path.GetFullPath(folder.Location),
            tasks,
            [.. Wording.Options(files.Overrides)],
            new SlurmResources(
                parsed.GetValue(Partition),
                parsed.GetValue(Account),
                parsed.GetValue(Time),
                parsed.GetValue(Cores)
            )
        );

    private static ScriptFile[] ScriptsOf(ParseResult parsed, ResultsFolder folder, string ofTasks, string ofMerge)
    {
        ScriptFile[] scripts =
        [
            new(folder, SlurmScripts.PartsName, ofTasks),
            new(folder, SlurmScripts.MergeName, ofMerge),
        ];
        if (
            scripts.FirstOrDefault(script => script.IsEditedForAnotherRun) is { } edited
            && !parsed.GetValue(CommonOptions.Force)
        )
        {
            throw new StudyException(
                "it has been edited, but was written for another run or other options. "
                    + $"Choose {ResultsFolder.Elsewhere}, or add --force, which keeps a copy of it.",
                edited.Path
            );
        }

        return scripts;
    }

    private static IEnumerable<string> ForeignParts(CheckedStudy study, Part[] parts, ResultsFolder folder)
    {
        foreach (var part in parts)
        {
            string path = folder.PathOf(Path.Combine(ResultsFolder.NameOf(part), Snapshot.FileName));
            if (File.Exists(path) && !SnapshotFiles.Read(path).IsOf(study, part))
            {
                yield return path;
            }
        }
    }

    // With --force a requeued task would start from year 1, so parts never get it. Other runs' parts are deleted here.
    private static void RemoveForeignParts(ParseResult parsed, string[] foreignParts)
    {
        if (foreignParts.Length > 0 && !parsed.GetValue(CommonOptions.Force))
        {
            throw new StudyException($"this is a part of another run. {SnapshotKeeper.Advice}", foreignParts[0]);
        }

        if (!parsed.GetValue(DryRun))
        {
            Array.ForEach(foreignParts, File.Delete);
        }
    }

    /// <param name="Tasks">What the job array runs, such as "20 parts".</param>
    /// <param name="Array">Null for a dry run.</param>
    private sealed record Submission(ScriptFile[] Scripts, string Tasks, string[] Subfolders, SlurmJob? Array);
}
