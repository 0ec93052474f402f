using System.CommandLine;
using Narp.Console.Cluster;
using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;
using Narp.Console.Runs;

namespace Narp.Console.Commands;

internal static class MergeCommand
{
    private static readonly Argument<string[]> PartPaths = new("PART")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "Each part's snapshot.narp or its folder, in any order.",
    };

    public static Command Create() =>
        CommonOptions.Command(
            "merge",
            "Join the parts of a run into the results of the undivided run.",
            "narp merge study/results/part-1 study/results/part-2 --out study/results",
            [
                PartPaths,
                .. CommonOptions.Machine,
                .. SettingOptions.Of(SettingGroup.Report),
                CommonOptions.StudyElsewhere,
                CommonOptions.Force,
            ],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        var parts = StudyRun.OrderParts(ReadAll(parsed.GetRequiredValue(PartPaths)));
        var files = CommonOptions.ReadStudyOf(parsed, parts);
        var run = StudyRun.Merge(files.Check(), parts);
        string usualFolder = ResultsFolder.DefaultFor(files.Location);
        using var folder = CommonOptions.OpenFolder(parsed, usualFolder);
        CommonOptions.ProtectUnlessForced(parsed, folder, run.Study);
        Terminal.Warn(run.Warnings);
        if (!run.IsComplete && run.Warnings.IsEmpty)
        {
            Terminal.Tell(
                "The undivided run would converge within a part, whose years are simulated again up to there."
            );
        }

        int status = new RunDriver(files, folder, CommonOptions.Execution(parsed)).Finish(run);
        if (status == ExitCode.Done)
        {
            SubmittedJobs.Forget(folder.Location);
        }

        return status;
    }

    /// <summary>Reads every snapshot, and reports all the unreadable ones in one refusal.</summary>
    private static List<Snapshot> ReadAll(string[] paths)
    {
        List<Snapshot> snapshots = [];
        List<Problem> problems = [];
        foreach (string path in paths)
        {
            try
            {
                snapshots.Add(SnapshotFiles.Read(path));
            }
            catch (StudyException refusal)
            {
                problems.AddRange(refusal.Problems);
            }
        }

        if (problems.Count > 0)
        {
            throw new StudyException(problems);
        }

        return snapshots;
    }
}
