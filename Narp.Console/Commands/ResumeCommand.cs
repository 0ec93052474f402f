using System.CommandLine;

namespace Narp.Console;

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
                .. CommonOptions.Length,
                .. OutputOptions.Later,
                CommonOptions.StudyElsewhere,
                CommonOptions.Force,
            ],
            Execute
        );

    public static Snapshot Read(string path)
    {
        if (!Directory.Exists(path))
        {
            return SnapshotFile.Read(path);
        }

        // The Fortran's restart file is refused with advice that "not found" would not give.
        string own = Path.Combine(path, Snapshot.FileName);
        string fortrans = Path.Combine(path, "DUMP");
        return SnapshotFile.Read(!File.Exists(own) && File.Exists(fortrans) ? fortrans : own);
    }

    /// <summary>The study where it stands relative to the snapshot, else where it stood.</summary>
    public static PreparedStudy FindStudy(ParseResult parsed, Snapshot[] snapshots, Overrides overrides)
    {
        if (parsed.GetValue(CommonOptions.StudyElsewhere) is { } named)
        {
            return new PreparedStudy(named, overrides);
        }

        static bool IsStudy(string path) =>
            File.Exists(path) || (Directory.Exists(path) && StudyAssembler.HoldsStudy(new StudyFolder(path)));
        var places = snapshots
            .Select(snapshot => Path.Combine(FolderOf(snapshot), snapshot.StudyPaths.Relative))
            .Concat(snapshots.Select(snapshot => snapshot.StudyPaths.Full));
        if (places.FirstOrDefault(IsStudy) is { } found)
        {
            return new PreparedStudy(Path.GetFullPath(found), overrides);
        }

        throw new StudyException(
            $"its study is no longer at {snapshots[0].StudyPaths.Full}. Name it with --study.",
            snapshots[0].Path
        );
    }

    private static string FolderOf(Snapshot snapshot) =>
        Path.GetDirectoryName(snapshot.Path) is { Length: > 0 } folder ? folder : ".";

    private static int Execute(ParseResult parsed)
    {
        var snapshot = Read(parsed.GetRequiredValue(SnapshotPath));
        var longer = CommonOptions.Overrides(parsed);
        if (snapshot.Request.Part is not null && longer != new Overrides())
        {
            throw new StudyException(
                "a part's years are fixed. Merge the parts, and extend the merged run.",
                snapshot.Path
            );
        }

        var request = OutputOptions.AddTo(
            snapshot.Request with
            {
                Overrides = snapshot.Request.Overrides.ExtendedBy(longer),
            },
            parsed
        );
        var study = FindStudy(parsed, [snapshot], request.Overrides);
        var tally = snapshot.Restore(study.Plan);
        using var folder = CommonOptions.OpenFolder(parsed, FolderOf(snapshot));
        if (
            Path.GetFullPath(folder.PathOf(Snapshot.FileName)) != Path.GetFullPath(snapshot.Path)
            && !parsed.GetValue(CommonOptions.Force)
        )
        {
            SnapshotKeeper.ProtectUnfinished(folder);
        }

        var run = new Run(study, request, folder, CommonOptions.Execution(parsed));
        if (run.Rule.StopsWithin(default, tally) is int year)
        {
            throw new StudyException(
                Invariant(
                    $"the snapshot already holds {tally.Years:N0} years, and a run with these settings stops after {year:N0}. Ask for more with --years or a tighter --cvt, or start a new run."
                ),
                snapshot.Path
            );
        }

        Terminal.Tell(
            snapshot.Outdated(study.Plan)?.ToString() ?? Invariant($"Resuming after {tally.Years:N0} years.")
        );
        return run.Finish(tally);
    }
}
