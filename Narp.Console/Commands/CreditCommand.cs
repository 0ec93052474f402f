using System.CommandLine;
using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;
using Narp.Console.Reports;
using Narp.Console.Reports.Decisions;
using Narp.Console.Runs;

namespace Narp.Console.Commands;

internal static class CreditCommand
{
    private static readonly Argument<string?> Augmented = new("AUGMENTED")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description =
            "The study with the resource, if STUDY is the base without it. Leave it out with --unit or --category.",
    };

    private static readonly Option<CreditKind?> Kind = OptionKinds.Word<CreditKind>(
        "--kind",
        "Load that can be added (the default), or equivalent firm capacity."
    );

    private static readonly string IndexKeys = string.Join('|', AdequacyIndex.Headline.Select(index => index.Key));

    private static readonly Option<AdequacyIndex?> Index = OptionKinds.Parsed(
        "--index",
        IndexKeys,
        "The pool's index that is held equal; by default eue.",
        $"one of {IndexKeys}",
        ParseIndex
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

    /// <summary>Whether this is `narp credit`, with no other way of naming the resource.</summary>
    public static bool NeedsSecondStudy(ParseResult parsed) =>
        parsed.CommandResult.Command.Arguments.Contains(Augmented)
        && parsed.GetResult(UnitName) is null
        && parsed.GetResult(Category) is null;

    private static AdequacyIndex? ParseIndex(string text) =>
        AdequacyIndex.Headline.FirstOrDefault(index => index.Key.Equals(text, StringComparison.OrdinalIgnoreCase));

    private static int Execute(ParseResult parsed)
    {
        RequireOneResource(parsed);
        var files = CommonOptions.ReadStudy(parsed);
        var second = parsed.GetValue(Augmented) is { } path ? new PreparedStudy(path, files.Overrides) : null;
        var credit = files.Locating(() => new CapacityCredit(files.Study, Request(parsed, files, second)));
        using var folder = CommonOptions.OpenFolder(parsed, ResultsFolder.DefaultFor(files.Location));
        Problem[] secondWarnings = second is null ? [] : [.. second.Warnings([])];
        files.Announce([.. secondWarnings, .. credit.Warnings]);
        using var checkpoint = new CheckpointKeeper(folder, "credit", TimeProvider.System);
        var result = CommonOptions.Work(parsed, checkpoint, credit.Find, tellsStages: false);
        Terminal.Warn(result.Warnings.Skip(credit.Warnings.Length));

        string[] studies = second is null ? [files.Name] : [files.Name, second.Name];
        var own = CommonOptions.Given(parsed, Kind, Index, UnitName, Category, Marginal);
        string[] words = ["credit", .. studies, .. own, .. SearchOptions.Words(parsed, result)];
        var facts = RunFacts.Of(files, result.Study, words, [.. secondWarnings, .. result.Warnings]);
        CreditReport.Of(result, facts).Deliver(folder);
        checkpoint.Remove();
        return ExitCode.Done;
    }

    private static void RequireOneResource(ParseResult parsed)
    {
        string?[] ways = [parsed.GetValue(Augmented), parsed.GetValue(UnitName), parsed.GetValue(Category)];
        bool hasSecondStudy = parsed.GetValue(Augmented) is not null;
        if (ways.Count(way => way is not null) != 1 || (hasSecondStudy && parsed.GetValue(Marginal)))
        {
            throw new StudyException(
                "Name the resource in one way: as a second study, or with --unit or --category, "
                    + "to which --marginal may be added."
            );
        }
    }

    private static CreditRequest Request(ParseResult parsed, PreparedStudy files, PreparedStudy? second)
    {
        var usual = new CreditRequest(ResourceOf(parsed, files, second));
        var index = parsed.GetValue(Index) ?? usual.Index;
        return usual with
        {
            Kind = parsed.GetValue(Kind) ?? usual.Kind,
            Index = index,
            AreaShares = AreaOption.Shares(parsed, files.Study),
            LargestChangeMw = parsed.GetValue(SearchOptions.LargestChange),
            AfterTrial = SearchOptions.TrialLines(parsed, ShownIndices.Heading(index)),
        };
    }

    private static Resource ResourceOf(ParseResult parsed, PreparedStudy files, PreparedStudy? second)
    {
        if (second is not null)
        {
            return Resource.AddedBy(second.Study, $"what {second.Name} adds to {files.Name}", second.Locate);
        }

        if (parsed.GetValue(UnitName) is { } name)
        {
            return Resource.Named(name, parsed.GetValue(Marginal));
        }

        return Resource.OfCategory(parsed.GetValue(Category)!, parsed.GetValue(Marginal));
    }
}
