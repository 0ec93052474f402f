using Narp.Console.Display;

namespace Narp.Console.Reports.Decisions;

/// <summary>Puts the result of `narp credit` into words.</summary>
internal static class CreditReport
{
    public static SearchReport Of(CreditResult result, RunFacts facts) =>
        new("credit", result, facts)
        {
            Quantity = result.Kind.ToString().ToUpperInvariant(),
            Meaning = Meaning(result),
            TrialLabel = TrialLabel(result.Kind),
            AddsLoad = result.Kind == CreditKind.Elcc,
            Question = new() { ["kind"] = Wording.Word(result.Kind), ["resource"] = result.Description },
            Figures = Figures(result),
        };

    private static string Meaning(CreditResult result)
    {
        string resource = result.Description;
        string index = result.Index.Label;
        return result.Kind switch
        {
            CreditKind.Elcc => $"With {resource}, the system carries this much more load at the same {index}.",
            CreditKind.Efc => $"This much capacity that never fails gives the same {index} as {resource}.",
        };
    }

    private static string TrialLabel(CreditKind kind) =>
        kind switch
        {
            CreditKind.Elcc => "Added load (MW)",
            CreditKind.Efc => "Firm capacity (MW)",
        };

    private static SearchFigure[] Figures(CreditResult result)
    {
        if (result is not { NameplateMw: double nameplateMw, PercentOfNameplate: double percent })
        {
            return [];
        }

        double percentError = 100 * SearchReport.ErrorMw(result) / Math.Abs(nameplateMw);
        return
        [
            new("nameplateMw", "Nameplate (MW)", nameplateMw),
            new("percent", "Credit (% of nameplate)", percent, percentError),
        ];
    }
}
