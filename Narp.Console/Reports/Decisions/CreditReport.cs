using Narp.Console.Display;

namespace Narp.Console.Reports.Decisions;

internal static class CreditReport
{
    public static SearchReport Of(CreditResult result, RunFacts facts)
    {
        string index = result.Index.Label;
        var (quantity, trialLabel, moved) = result.Kind switch
        {
            CreditKind.Elcc => ("ELCC", "Added load (MW)", "load"),
            CreditKind.Efc => ("EFC", "Firm capacity (MW)", "capacity"),
        };
        string meaning = result.Kind switch
        {
            CreditKind.Elcc =>
                $"With {result.Description}, the system carries this much more load at the same {index}.",
            CreditKind.Efc => $"This much capacity that never fails gives the same {index} as {result.Description}.",
        };
        return new SearchReport("credit", quantity, trialLabel, result, facts)
        {
            Moved = moved,
            Meaning = meaning,
            Words = [("kind", Wording.Word(result.Kind)), ("resource", result.Description)],
            Figures = Figures(result),
        };
    }

    private static (string Key, string Label, double Value)[] Figures(CreditResult result)
    {
        if (result is not { NameplateMw: double nameplateMw, PercentOfNameplate: double percent })
        {
            return [];
        }

        return [("nameplateMw", "Nameplate (MW)", nameplateMw), ("percent", "Credit (% of nameplate)", percent)];
    }
}
