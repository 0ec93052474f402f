using System.CommandLine;
using Narp.Console.Files;
using Narp.Console.Platform;
using Narp.Console.Reports;
using Narp.Console.Reports.Decisions;

namespace Narp.Console.Commands;

internal static class CostCommand
{
    public static Command Create() =>
        CommonOptions.Command(
            "cost",
            "Find each unit's expected output, hours of operation and cost, by probabilistic production costing.",
            "narp cost study",
            [CommonOptions.Study, CommonOptions.Out, CommonOptions.Quiet, SettingOptions.Of(Setting.CapacityStepMw)],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        var files = CommonOptions.ReadStudy(parsed);
        var costing = files.Locating(() => new ProductionCosting(files.Study));
        using var folder = CommonOptions.OpenFolder(parsed, ResultsFolder.DefaultFor(files.Location));
        files.Announce(costing.Warnings);
        CostReport.Deliver(costing, RunFacts.Of(files, costing.Study, [], costing.Warnings), folder);
        return ExitCode.Done;
    }
}
