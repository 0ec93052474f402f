using System.CommandLine;

namespace Narp.Console;

internal static class CreditCommand
{
    private static readonly Argument<string?> Augmented = new("AUGMENTED")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description =
            "The study with the resource, if STUDY is the base without it. Leave it out with --unit or --category.",
    };

    private static readonly Option<CreditKind?> Kind = CommonOptions.Word<CreditKind>(
        "--kind",
        "Load that can be added (the default), or equivalent firm capacity."
    );

    private static readonly Option<RiskIndex?> Index = CommonOptions.Word<RiskIndex>(
        "--index",
        "The pool's index that is held equal; by default eue."
    );

    private static readonly Option<string?> UnitName = new("--unit")
    {
        HelpName = "NAME",
        Description = "Value this unit, store or demand response of the study.",
    };

    private static readonly Option<string?> Category = new("--category")
    {
        HelpName = "NAME",
        Description = "Value all the devices of this category together.",
    };

    private static readonly Option<bool> Marginal = new("--marginal")
    {
        Description = "Value one more such device, instead of those that are there.",
    };

    public static Command Create() =>
        CommonOptions.Command(
            "credit",
            "Find the capacity credit (ELCC or EFC) of a resource.",
            "narp credit study --category wind --kind elcc --index eue",
            [CommonOptions.Study, Augmented, Kind, Index, UnitName, Category, Marginal, .. SearchOptions.All],
            Execute
        );

    private static int Execute(ParseResult parsed)
    {
        if (
            new[] { parsed.GetValue(Augmented), parsed.GetValue(UnitName), parsed.GetValue(Category) }.Count(text =>
                text is not null
            ) != 1
            || (parsed.GetValue(Marginal) && parsed.GetValue(Augmented) is not null)
        )
        {
            throw new StudyException(
                "Name the resource in one way: as a second study, or with --unit or --category, to which --marginal may be added."
            );
        }

        using var interruption = new Interruption();
        var study = CommonOptions.ReadStudy(parsed);
        var other = parsed.GetValue(Augmented) is { } path
            ? new PreparedStudy(path, CommonOptions.Overrides(parsed))
            : null;
        var options = new RunOptions
        {
            Threads = parsed.GetValue(CommonOptions.Threads),
            Cancellation = interruption.Token,
        };
        var gauge = new RiskGauge(
            parsed.GetValue(Index) ?? RiskIndex.Eue,
            options,
            study.Study,
            (other ?? study).Study
        );
        var resource = FindResource(parsed, gauge, study, other);
        var shares = SearchOptions.Shares(parsed, study.Study)
            ?? AreaShares.InProportion(study.Study.Areas.Length == 1 ? [1] : resource.NameplateMw)
            ?? AreaShares.InProportion(resource.NameplateMw.Select(mw => -mw))
            ?? throw new StudyException(
                "The resource adds no capacity to any area, so say with --area where the load or capacity goes."
            );
        var credit = new CapacityCredit(parsed.GetValue(Kind) ?? CreditKind.Elcc, resource, shares)
        {
            MostMw = parsed.GetValue(SearchOptions.Most),
            SharesAreImplied = SearchOptions.Shares(parsed, study.Study) is null,
        };
        using var folder = CommonOptions.OpenFolder(parsed, ResultsFolder.DefaultFor(study.Location));
        var answer = SearchOptions.Search(parsed, study, gauge, credit.Find);
        string[] words =
        [
            "credit",
            study.Name,
            .. other is null ? [] : new[] { other.Name },
            .. CommonOptions.Given(parsed, Kind, Index, UnitName, Category, Marginal),
        ];
        Report(credit, answer, gauge, SearchOptions.Facts(parsed, study, gauge, words)).Deliver(folder);
        return ExitCode.Done;
    }

    private static Resource FindResource(ParseResult parsed, RiskGauge gauge, PreparedStudy study, PreparedStudy? other)
    {
        var frozen = study.Locating(() => gauge.Freeze(study.Study));
        if (other is not null)
        {
            gauge.Warnings.AddRange(other.Warnings([]));
            return Resource.Between(
                frozen,
                other.Locating(() => gauge.Freeze(FrozenMaintenance.KeepingWeeks(other.Study, frozen))),
                $"what {other.Name} adds to {study.Name}"
            );
        }

        var (devices, description) = parsed.GetValue(UnitName) is { } name
            ? (Resource.Find(frozen, device => device.Name, name, "unit, store or demand response"), $"'{name}'")
            : (
                Resource.Find(frozen, device => device.Category, parsed.GetValue(Category)!, "category"),
                $"category '{parsed.GetValue(Category)}'"
            );
        return parsed.GetValue(Marginal)
            ? Resource.Adding(frozen, devices, gauge)
            : Resource.Removing(frozen, devices, description);
    }

    private static SearchReport Report(CapacityCredit credit, Answer answer, RiskGauge gauge, RunFacts facts)
    {
        bool isElcc = credit.Kind == CreditKind.Elcc;
        double nameplateMw = credit.Resource.NameplateMw.Sum();
        return new SearchReport(
            "credit",
            isElcc ? "ELCC" : "EFC",
            isElcc ? "Added load (MW)" : "Firm capacity (MW)",
            answer,
            gauge,
            facts
        )
        {
            Shares = credit.Shares,
            Moved = isElcc ? "load" : "capacity",
            Meaning = isElcc
                ? $"With {credit.Resource.Description}, the system carries this much more load at the same {gauge.Index.ToString().ToUpperInvariant()}."
                : $"This much capacity that never fails gives the same {gauge.Index.ToString().ToUpperInvariant()} as {credit.Resource.Description}.",
            Words = [("kind", Json.Word(credit.Kind)), ("resource", credit.Resource.Description)],
            Figures =
                nameplateMw > CapacityCredit.SmallestNameplateMw
                    ?
                    [
                        ("nameplateMw", "Nameplate (MW)", nameplateMw),
                        ("percent", "Credit (% of nameplate)", 100 * answer.Mw / nameplateMw),
                    ]
                    : [],
        };
    }
}
