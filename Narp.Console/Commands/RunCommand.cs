using System.CommandLine;
using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Runs;

namespace Narp.Console.Commands;

internal static class RunCommand
{
    public static readonly Option<PartNumber?> PartOption = PartNumber.Option(
        "Simulate only the I-th of N shares of the years, for `narp merge`."
    );

    public static Command Create() =>
        CommonOptions.Command(
            "run",
            "Find a study's adequacy indices and write its reports.",
            "narp run study --years 1000 --out results",
            [CommonOptions.Study, .. CommonOptions.Machine, .. SettingOptions.All, PartOption, CommonOptions.Force],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        var files = CommonOptions.ReadStudy(parsed);
        var study = files.Check();
        var part = parsed.GetValue(PartOption) is { } asked ? Part.Of(study, asked.Number, asked.Count) : null;
        ResultFiles.RequireYearsForTheirFiles(study);

        string partFolder = part is null ? "" : ResultsFolder.NameOf(part);
        string usualFolder = Path.Combine(ResultsFolder.DefaultFor(files.Location), partFolder);
        using var folder = CommonOptions.OpenFolder(parsed, usualFolder);
        var driver = new RunDriver(files, folder, CommonOptions.Execution(parsed));
        if (!parsed.GetValue(CommonOptions.Force))
        {
            var earlier = part is null ? AwaitingReports(study, folder) : Requeued(study, part, folder);
            if (earlier is not null)
            {
                return driver.Finish(earlier);
            }

            SnapshotKeeper.ProtectUnfinished(folder);
        }

        if (study.Method == Method.Convolution)
        {
            return driver.Convolve(study);
        }

        return driver.Finish(part is null ? StudyRun.Start(study) : StudyRun.StartPart(study, part));
    }

    private static StudyRun? AwaitingReports(CheckedStudy study, ResultsFolder folder)
    {
        var run = SnapshotKeeper.AwaitingReports(folder, study);
        if (run is not null)
        {
            Terminal.Tell(Invariant($"The snapshot has all {run.Years:N0} years of this run. Writing its reports."));
        }

        return run;
    }

    /// <summary>The saved run, if the folder has a snapshot of this same part of this same study.</summary>
    private static StudyRun? Requeued(CheckedStudy study, Part part, ResultsFolder folder)
    {
        string path = folder.PathOf(Snapshot.FileName);
        if (!File.Exists(path))
        {
            return null;
        }

        var snapshot = SnapshotFiles.Read(path);
        if (!snapshot.IsOf(study, part))
        {
            return null;
        }

        var run = StudyRun.Resume(study, snapshot);
        string resuming = Invariant($"Resuming part {part} from its snapshot, after {snapshot.Years:N0} years.");
        Terminal.Tell(run.Warnings is [var outdated] ? outdated.ToString() : resuming);
        return run;
    }
}
