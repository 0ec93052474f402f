using System.CommandLine;
using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Runs;

namespace Narp.Console.Commands;

internal static class ResumeCommand
{
    private static readonly Argument<string> SnapshotPath = new("SNAPSHOT")
    {
        Description = "A snapshot.narp, or the folder that holds it. Results go to that folder unless --out is given.",
    };

    public static Command Create() =>
        CommonOptions.Command(
            "resume",
            "Continue a run that was stopped, or extend a finished one.",
            "narp resume study/results/snapshot.narp --years 20000",
            [
                SnapshotPath,
                .. CommonOptions.Machine,
                .. SettingOptions.Of(SettingGroup.Length, SettingGroup.Report),
                CommonOptions.StudyElsewhere,
                CommonOptions.Force,
            ],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        var snapshot = SnapshotFiles.Read(parsed.GetRequiredValue(SnapshotPath));
        var given = SettingOptions.Read(parsed).Given;
        bool changesLength = given.Any(option => option.Setting.Option!.Group == SettingGroup.Length);
        if (snapshot.Part is not null && changesLength)
        {
            throw new StudyException(
                "a part's years are fixed. Merge the parts, and extend the merged run.",
                snapshot.Path
            );
        }

        var files = CommonOptions.ReadStudyOf(parsed, [snapshot]);
        var run = StudyRun.Resume(files.Check(), snapshot);
        using var folder = CommonOptions.OpenFolder(parsed, SnapshotFiles.FolderOf(snapshot.Path));
        if (Path.GetFullPath(folder.PathOf(Snapshot.FileName)) != Path.GetFullPath(snapshot.Path))
        {
            CommonOptions.ProtectUnlessForced(parsed, folder, run.Study);
        }

        string resuming = Invariant($"Resuming after {run.Years:N0} years.");
        Terminal.Tell(run.Warnings is [var outdated] ? outdated.ToString() : resuming);
        return new RunDriver(files, folder, CommonOptions.Execution(parsed)).Finish(run);
    }
}
