namespace Narp.Console.Reports;

/// <summary>Marks the results that a focused run estimates from its plain years, without importance sampling.</summary>
internal static class PlainYears
{
    /// <summary>Null under plain sampling.</summary>
    public static string? Note(Results results)
    {
        if (!results.Study.IsFocused)
        {
            return null;
        }

        return "Sampling was focused. Events, tails (VaR, CVaR), single years and stored energy are of "
            + Invariant($"the {results.Years:N0} plain years alone, and are far less precise than the means.");
    }

    public static bool IsSourceOf(Results results, AdequacyIndex index) =>
        results is SampledResults sampled && sampled.OfPlainYears.Contains(index);
}
