using System.CommandLine;

namespace Narp.Console;

internal static class TargetCommand
{
    private static readonly Option<double?> Lold = CommonOptions.Positive(
        "--lold",
        "DAYS",
        "The standard for the pool's days a year with a loss in any hour. With no standard given, it is 0.1."
    );

    private static readonly Option<double?> Lole = CommonOptions.Positive(
        "--lole",
        "DAYS",
        "The standard for the pool's days a year with a loss at the peak."
    );
    private static readonly Option<double?> Hlole = CommonOptions.Positive(
        "--hlole",
        "HOURS",
        "The standard for the pool's HLOLE, for a year."
    );
    private static readonly Option<double?> Eue = CommonOptions.Positive(
        "--eue",
        "MWH",
        "The standard for the pool's EUE, for a year."
    );
    private static readonly Option<double?> CapacityCost = CommonOptions.Positive(
        "--capacity-cost",
        "COST",
        "For the least-cost capacity: the cost of a MW over the horizon."
    );

    private static readonly Option<double?> LostLoadValue = CommonOptions.Positive(
        "--voll",
        "COST",
        "For the least-cost capacity: the value of a MWh of lost load."
    );

    private static readonly Option<Lever?> By = CommonOptions.Word<Lever>(
        "--by",
        "Meet the standard by firm capacity (the default) or by the peak load."
    );

    public static Command Create() =>
        CommonOptions.Command(
            "target",
            "Find the firm capacity or the peak load that meets a standard, or the least-cost capacity.",
            "narp target study --lold 0.1",
            [CommonOptions.Study, Lold, Lole, Hlole, Eue, CapacityCost, LostLoadValue, By, .. SearchOptions.All],
            Execute
        );

    private static (RiskIndex Index, double Value) Standard(ParseResult parsed)
    {
        var cost = parsed.GetValue(CapacityCost);
        var value = parsed.GetValue(LostLoadValue);
        (RiskIndex Index, double? Value)[] given =
        [
            (RiskIndex.Lold, parsed.GetValue(Lold)),
            (RiskIndex.Lole, parsed.GetValue(Lole)),
            (RiskIndex.Hlole, parsed.GetValue(Hlole)),
            (RiskIndex.Eue, parsed.GetValue(Eue)),
            (RiskIndex.Hlole, cost / value),
        ];
        if ((cost is null) != (value is null) || (cost is not null && parsed.GetValue(By) == Lever.Peak))
        {
            throw new StudyException(
                "The least-cost capacity needs both --capacity-cost and --voll, and does not go with --by peak."
            );
        }

        return given.Where(standard => standard.Value is not null).ToList() switch
        {
            [] => (RiskIndex.Lold, Verdict.UsualStandardDays),
            [var only] => (only.Index, only.Value!.Value),
            _ => throw new StudyException(
                "Give one standard: --lold, --lole, --hlole, --eue, or --capacity-cost with --voll."
            ),
        };
    }

    private static int Execute(ParseResult parsed)
    {
        using var interruption = new Interruption();
        var ((index, standard), study) = (Standard(parsed), CommonOptions.ReadStudy(parsed));
        var gauge = new RiskGauge(
            index,
            new RunOptions { Threads = parsed.GetValue(CommonOptions.Threads), Cancellation = interruption.Token },
            study.Study
        );
        var frozen = study.Locating(() => gauge.Freeze(study.Study));
        var shares = SearchOptions.Shares(parsed, frozen)
            ?? AreaShares.InProportion(frozen.Areas.Select(area => area.EffectivePeakMw))
            ?? throw new StudyException("The study has no load, so it meets every standard.");
        var target = new ReliabilityTarget(frozen, parsed.GetValue(By) ?? Lever.Capacity, shares, standard)
        {
            MostMw = parsed.GetValue(SearchOptions.Most),
            IsEconomic = parsed.GetValue(CapacityCost) is not null,
        };
        using var folder = CommonOptions.OpenFolder(parsed, ResultsFolder.DefaultFor(study.Location));
        var answer = SearchOptions.Search(parsed, study, gauge, target.Find);
        var facts = SearchOptions.Facts(
            parsed,
            study,
            gauge,
            [
                "target",
                study.Name,
                .. CommonOptions.Given(parsed, Lold, Lole, Hlole, Eue, CapacityCost, LostLoadValue, By),
            ]
        );
        var report = Report(target, answer, gauge, facts);
        (
            target.IsEconomic
                ? WithCosts(report, target, parsed.GetValue(CapacityCost)!.Value, parsed.GetValue(LostLoadValue)!.Value)
                : report
        ).Deliver(folder);
        return ExitCode.Done;
    }

    private static SearchReport Report(ReliabilityTarget target, Answer answer, RiskGauge gauge, RunFacts facts)
    {
        var reserve = target.ReserveAt(answer.Mw);
        var byPeak = target.Lever == Lever.Peak;
        return new SearchReport(
            "target",
            byPeak ? "Peak load" : "Firm capacity to add",
            byPeak ? "Peak load (MW)" : "Firm capacity added (MW)",
            answer,
            gauge,
            facts
        )
        {
            Shares = target.Shares,
            Moved = byPeak ? "load" : "capacity",
            Meaning = Invariant(
                $"There the pool's {SearchReport.Label(gauge.Index)} meets {target.Standard:G6} a year.{(!byPeak && answer.Mw < 0 ? " Below 0, it is capacity that the system can spare." : "")}"
            ),
            Words = [("by", Json.Word(target.Lever))],
            Figures =
            [
                ("peakMw", "Peak load (MW)", reserve.PeakMw),
                ("installedMw", "Installed capacity (MW)", reserve.InstalledMw),
                ("reserveMarginMw", "Reserve margin (MW)", reserve.MarginMw),
                ("reserveMarginPercent", "Reserve margin (%)", reserve.MarginPercent),
            ],
        };
    }

    private static SearchReport WithCosts(
        SearchReport report,
        ReliabilityTarget target,
        double costPerMw,
        double valuePerMwh
    )
    {
        double mw = report.Answer.Mw;
        double unservedMwh = report.Gauge.Measure(target.At(mw), RiskIndex.Eue).Average();
        return report with
        {
            Quantity = "Least-cost firm capacity to add",
            Meaning = Invariant(
                $"There one more MW saves {target.Standard:G6} MWh of lost load, which is worth just what it costs."
            ),
            Figures =
            [
                .. report.Figures,
                ("eueMwh", "EUE (MWh)", unservedMwh),
                ("totalCost", "Cost of that capacity and of lost load", (costPerMw * mw) + (valuePerMwh * unservedMwh)),
            ],
        };
    }
}
