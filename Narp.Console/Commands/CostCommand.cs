using System.CommandLine;

namespace Narp.Console;

internal static class CostCommand
{
    public static Command Create() =>
        CommonOptions.Command(
            "cost",
            "Find each unit's expected output, hours of operation and cost, by probabilistic production costing.",
            "narp cost study",
            [CommonOptions.Study, CommonOptions.Out, CommonOptions.Quiet, CommonOptions.CapacityStep],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        var exact = CommonOptions.Overrides(parsed) with { Rules = Rules.Modern, Method = Method.Convolution };
        var study = new PreparedStudy(parsed.GetRequiredValue(CommonOptions.Study), exact);
        var costing = new ProductionCosting(study.Plan);
        Problem[] warnings = [.. costing.Warnings()];
        using var folder = CommonOptions.OpenFolder(parsed, ResultsFolder.DefaultFor(study.Location));
        Terminal.Warn(study.Warnings(warnings));
        CostReport.Deliver(costing, RunFacts.Of(study, study.Plan, [], warnings), folder);
        return ExitCode.Done;
    }
}
