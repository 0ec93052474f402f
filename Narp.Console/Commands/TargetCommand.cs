using System.CommandLine;
using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;
using Narp.Console.Reports;
using Narp.Console.Reports.Decisions;
using Narp.Console.Runs;

namespace Narp.Console.Commands;

internal static class TargetCommand
{
    private static readonly Option<double?> Lold = OptionKinds.Positive(
        "--lold",
        "DAYS",
        "The standard for the pool's days a year with a loss in any hour. By default, the study's or 0.1."
    );

    private static readonly Option<double?> Lole = OptionKinds.Positive(
        "--lole",
        "DAYS",
        "The standard for the pool's days a year with a loss at the peak."
    );

    private static readonly Option<double?> Hlole = OptionKinds.Positive(
        "--hlole",
        "HOURS",
        "The standard for the pool's HLOLE, for a year."
    );

    private static readonly Option<double?> Eue = OptionKinds.Positive(
        "--eue",
        "MWH",
        "The standard for the pool's EUE, for a year."
    );

    private static readonly Option<bool> Standards = new("--standards")
    {
        Description =
            "Meet all the standards of the study's table, and name the one that binds. The default if it has one.",
    };

    private static readonly Option<double?> CapacityCost = OptionKinds.Positive(
        "--capacity-cost",
        "COST",
        "For the least-cost capacity: the cost of a MW over the horizon."
    );

    private static readonly Option<double?> LostLoadValue = OptionKinds.Positive(
        "--voll",
        "COST",
        "For the least-cost capacity: the value of a MWh of lost load."
    );

    private static readonly Option<Lever?> By = OptionKinds.Word<Lever>(
        "--by",
        "Meet the standard by firm capacity (the default) or by the peak load."
    );

    public static Command Create() =>
        CommonOptions.Command(
            "target",
            "Find the firm capacity or the peak load that meets a standard, or the least-cost capacity.",
            "narp target study --lold 0.1\n  narp target study --standards",
            [
                CommonOptions.Study,
                Lold,
                Lole,
                Hlole,
                Eue,
                Standards,
                CapacityCost,
                LostLoadValue,
                By,
                .. SearchOptions.All,
            ],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        var asked = Standard(parsed);
        var files = CommonOptions.ReadStudy(parsed);
        var standard = asked ?? TargetRequest.UsualFor(files.Study);
        var request = standard with
        {
            Lever = parsed.GetValue(By) ?? standard.Lever,
            AreaShares = AreaOption.Shares(parsed, files.Study),
            LargestChangeMw = parsed.GetValue(SearchOptions.LargestChange),
            AfterTrial = SearchOptions.TrialLines(parsed, TargetReport.RiskLabel(standard)),
        };
        var target = files.Locating(() => new ReliabilityTarget(files.Study, request));
        using var folder = CommonOptions.OpenFolder(parsed, ResultsFolder.DefaultFor(files.Location));
        files.Announce(target.Warnings);
        using var checkpoint = new CheckpointKeeper(folder, "target", TimeProvider.System);
        var result = CommonOptions.Work(parsed, checkpoint, target.Find, tellsStages: false);
        Terminal.Warn(result.Warnings.Skip(target.Warnings.Length));

        var own = CommonOptions.Given(parsed, Lold, Lole, Hlole, Eue, Standards, CapacityCost, LostLoadValue, By);
        string[] words = ["target", files.Name, .. own, .. SearchOptions.Words(parsed, result)];
        TargetReport.Of(request, result, RunFacts.Of(files, result.Study, words, result.Warnings)).Deliver(folder);
        checkpoint.Remove();
        return ExitCode.Done;
    }

    /// <summary>Null if the options give none.</summary>
    private static TargetRequest? Standard(ParseResult parsed)
    {
        TargetRequest? Asked(Option<double?> option, AdequacyIndex index) =>
            parsed.GetValue(option) is double standard ? new TargetRequest(index, standard) : null;

        TargetRequest?[] asked =
        [
            Asked(Lold, AdequacyIndex.Lold),
            Asked(Lole, AdequacyIndex.Lole),
            Asked(Hlole, AdequacyIndex.Hlole),
            Asked(Eue, AdequacyIndex.Eue),
            parsed.GetValue(Standards) ? TargetRequest.OfStandards() : null,
            LeastCost(parsed),
        ];
        TargetRequest[] given = [.. asked.OfType<TargetRequest>()];
        if (given.Length > 1)
        {
            throw new StudyException(
                "Give one standard: --lold, --lole, --hlole, --eue, --standards, or --capacity-cost with --voll."
            );
        }

        return given.FirstOrDefault();
    }

    private static TargetRequest? LeastCost(ParseResult parsed)
    {
        double? costPerMw = parsed.GetValue(CapacityCost);
        double? valuePerMwh = parsed.GetValue(LostLoadValue);
        if (costPerMw is null && valuePerMwh is null)
        {
            return null;
        }

        if (costPerMw is null || valuePerMwh is null || parsed.GetValue(By) == Lever.Peak)
        {
            throw new StudyException(
                "The least-cost capacity needs both --capacity-cost and --voll, and does not go with --by peak."
            );
        }

        return TargetRequest.LeastCost(costPerMw.Value, valuePerMwh.Value);
    }
}
