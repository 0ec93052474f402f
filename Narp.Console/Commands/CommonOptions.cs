using System.CommandLine;
using Narp.Console.Cluster;
using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;
using Narp.Console.Runs;

namespace Narp.Console.Commands;

/// <summary>The arguments and options that several commands take, beside those of settings.</summary>
internal static class CommonOptions
{
    public const int MaximumThreads = 4096;

    public static readonly Argument<string> Study = new("STUDY")
    {
        Description = "A study folder, a workbook or a .pras file.",
    };

    public static readonly Option<string?> Out = new("--out")
    {
        HelpName = "DIR",
        Description = "The results folder. By default, `results` in the study folder or beside the study's file.",
    };

    public static readonly Option<bool> Quiet = new("--quiet") { Description = "Show no progress." };

    public static readonly Option<StudyForm?> Form = OptionKinds.Parsed<StudyForm?>(
        "--form",
        "plain|cards|xlsx",
        "Plain CSV tables, the Fortran's CSV cards, or one workbook.",
        "one of plain|cards|xlsx",
        text =>
            text.ToLowerInvariant() switch
            {
                "plain" => StudyForm.Plain,
                "cards" => StudyForm.Cards,
                "xlsx" => StudyForm.Workbook,
                _ => null,
            }
    );

    public static readonly Option<bool> Force = new("--force")
    {
        Description = "Replace the snapshot of an unfinished run in the results folder.",
    };

    public static readonly Option<string?> StudyElsewhere = new("--study")
    {
        HelpName = "STUDY",
        Description = "Where the study is, if it has moved away from its results.",
    };

    public static readonly Option<int?> Threads = OptionKinds.Whole(
        "--threads",
        MaximumThreads,
        "Threads to use; by default one for each core. It changes no result."
    );

    public static Option[] Machine => [Out, Threads, Quiet];

    public static Command Command(
        string name,
        string description,
        string example,
        Symbol[] symbols,
        Func<ParseResult, int> action
    )
    {
        var command = new Command(name, description);
        foreach (var argument in symbols.OfType<Argument>())
        {
            command.Add(argument);
        }

        foreach (var option in symbols.OfType<Option>())
        {
            command.Add(option);
        }

        command.SetAction(action);
        ExampleHelp.Examples[name] = example;
        return command;
    }

    /// <summary>Those of the options that were given, as they were typed.</summary>
    public static IEnumerable<string> Given(ParseResult parsed, params Option[] options)
    {
        List<string> words = [];
        foreach (var option in options)
        {
            if (parsed.GetResult(option) is { Implicit: false } result)
            {
                words.Add(option.Name);
                words.AddRange(result.Tokens.Select(token => token.Value));
            }
        }

        return words;
    }

    public static Execution Execution(ParseResult parsed) => new(parsed.GetValue(Threads), parsed.GetValue(Quiet));

    /// <summary>
    /// Does a long task on the threads asked for, and shows how it goes, until it ends or is interrupted.
    /// </summary>
    /// <inheritdoc cref="StageDisplay.Show"/>
    public static T Work<T>(
        ParseResult parsed,
        CheckpointKeeper checkpoint,
        Func<RunOptions, T> task,
        bool tellsStages = true
    )
    {
        var options = new RunOptions { Threads = parsed.GetValue(Threads), Cancellation = Interruption.Token };
        T Continue(RunOptions shown) => checkpoint.Continue(task, shown);
        return parsed.GetValue(Quiet) ? Continue(options) : StageDisplay.Show(options, Continue, tellsStages);
    }

    public static PreparedStudy ReadStudy(ParseResult parsed) =>
        new(parsed.GetRequiredValue(Study), SettingOptions.Read(parsed));

    /// <summary>Reads the snapshots' study, with their saved overrides and then those given now.</summary>
    public static PreparedStudy ReadStudyOf(ParseResult parsed, IReadOnlyList<Snapshot> snapshots)
    {
        string path = parsed.GetValue(StudyElsewhere) ?? SnapshotFiles.FindStudy(snapshots);
        return new PreparedStudy(path, snapshots[0].Overrides.Then(SettingOptions.Read(parsed)));
    }

    public static ResultsFolder OpenFolder(ParseResult parsed, string fallback)
    {
        string path = FolderPath(parsed, fallback);
        SubmittedJobs.RequireEnded(path);
        return new ResultsFolder(path);
    }

    public static string FolderPath(ParseResult parsed, string fallback)
    {
        string? named = parsed.GetValue(Out);
        if (named is "")
        {
            throw new StudyException("--out is empty. Name a folder.");
        }

        return named ?? fallback;
    }

    public static void ProtectUnlessForced(ParseResult parsed, ResultsFolder folder, CheckedStudy study)
    {
        // A complete snapshot of this same run may be replaced, since this command makes the same years again.
        if (!parsed.GetValue(Force) && SnapshotKeeper.AwaitingReports(folder, study) is null)
        {
            SnapshotKeeper.ProtectUnfinished(folder);
        }
    }
}
