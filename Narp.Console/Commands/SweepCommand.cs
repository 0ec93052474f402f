using System.CommandLine;
using Narp.Console.Cluster;
using Narp.Console.Files;
using Narp.Console.Platform;
using Narp.Console.Runs;

namespace Narp.Console.Commands;

internal static class SweepCommand
{
    private static readonly Option<PartNumber?> PartOption = PartNumber.Option(
        "Run only the I-th of the N scenarios, of which the base is the first. A later sweep compares them."
    );

    public static Command Create() =>
        CommonOptions.Command(
            "sweep",
            "Run each folder in STUDY/scenarios on the study's random numbers, and compare them with it.",
            "narp sweep study --years 2000",
            [CommonOptions.Study, .. CommonOptions.Machine, .. SettingOptions.All, PartOption, CommonOptions.Force],
            Execute
        );

    public static PreparedSweep Read(ParseResult parsed) =>
        new(parsed.GetRequiredValue(CommonOptions.Study), SettingOptions.Read(parsed));

    private static int Execute(ParseResult parsed)
    {
        var sweep = Read(parsed);
        string usualFolder = ResultsFolder.DefaultFor(sweep.Location);
        var earlierResults = Invocation.EarlierResultsOf(parsed);
        SweepDriver DriverIn(string folder)
        {
            sweep.RequireRoomIn(folder);
            var earlier = new EarlierSweep(sweep, folder, earlierResults)
            {
                IsForced = parsed.GetValue(CommonOptions.Force),
            };
            return new SweepDriver(sweep, earlier, CommonOptions.Execution(parsed));
        }

        if (parsed.GetValue(PartOption) is { } part)
        {
            RequireCount(part, sweep);
            string path = CommonOptions.FolderPath(parsed, usualFolder);
            SubmittedJobs.RequireEnded(path);
            earlierResults?.OnlyScenario = sweep.Scenarios[part.Number - 1].Name;
            DriverIn(path).RunOne(part.Number - 1);
            return ExitCode.Done;
        }

        using var folder = CommonOptions.OpenFolder(parsed, usualFolder);
        var driver = DriverIn(folder.Location);
        sweep.Announce();
        driver.RunAll().Deliver(folder);
        earlierResults?.DiscardReplaced();
        SubmittedJobs.Forget(folder.Location);
        return ExitCode.Done;
    }

    private static void RequireCount(PartNumber part, PreparedSweep sweep)
    {
        if (part.Count != sweep.Count)
        {
            throw new StudyException(
                Invariant($"--part counts {part.Count} scenarios, but with the base the study has {sweep.Count}. ")
                    + "Correct it, or submit the sweep again."
            );
        }
    }
}
