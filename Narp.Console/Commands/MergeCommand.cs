using System.CommandLine;

namespace Narp.Console;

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
                .. OutputOptions.Later,
                CommonOptions.StudyElsewhere,
                CommonOptions.Force,
            ],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        var findings = new Findings();
        Snapshot[] read =
        [
            .. parsed
                .GetRequiredValue(PartPaths)
                .Select(path => findings.Try(() => ResumeCommand.Read(path)))
                .OfType<Snapshot>(),
        ];
        var parts = findings.Problems.Count > 0 ? throw new StudyException(findings.Problems) : Parts.InOrder(read);
        var request = OutputOptions.AddTo(parts[0].Request with { Part = null }, parsed);
        var study = ResumeCommand.FindStudy(parsed, parts, request.Overrides);
        var rule = StopRule.Of(study.Plan.Settings);
        using var folder = CommonOptions.OpenFolder(parsed, ResultsFolder.DefaultFor(study.Location));
        if (!parsed.GetValue(CommonOptions.Force))
        {
            SnapshotKeeper.ProtectUnfinished(folder);
        }

        var run = new Run(study, request, folder, CommonOptions.Execution(parsed));
        var tally = request.NewTally(study.Plan);
        Terminal.Warn(parts.Select(part => part.Outdated(study.Plan)).OfType<Problem>());
        Parts.Join(tally, parts, rule);
        return run.Finish(tally);
    }
}
