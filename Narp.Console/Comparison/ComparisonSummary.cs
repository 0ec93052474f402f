using Narp.Console.Display;

namespace Narp.Console.Comparison;

/// <summary>What `narp compare` prints.</summary>
internal static class ComparisonSummary
{
    private static readonly string[] Headings =
    [
        "Area",
        "Index",
        "Report",
        "Reference",
        "Difference",
        "Standard errors",
        "",
    ];

    /// <returns>Whether the indices agree.</returns>
    public static bool PrintIndices(StatisticalComparison comparison)
    {
        Terminal.PrintTable(Headings, comparison.Indices.Select(index => Row(index, comparison.Differs(index))));
        double[] errors = comparison.DistributionErrors;
        Terminal.Print(
            Invariant($"Distribution errors: LOLE {errors[0]:F6}, HLOLE {errors[1]:F6}, EUE {errors[2]:F6}")
        );
        Terminal.Print(
            "Rule: an index differs if, beyond the rounding of its printed digits, "
                + Invariant($"the two are more than {comparison.Threshold:F2} combined standard errors apart.")
        );

        int differing = comparison.Indices.Count(comparison.Differs);
        string disagreement = Invariant(
            $"{differing} of {comparison.Indices.Count} indices differ beyond sampling error."
        );
        Terminal.Print(differing == 0 ? "The reports agree within sampling error." : disagreement);
        if (comparison.Unreadable.Count > 0)
        {
            string names = string.Join(", ", comparison.Unreadable);
            Terminal.Print($"Not compared, since a report has asterisks for it or its error: {names}.");
        }

        return differing == 0;
    }

    /// <returns>Whether the figures agree.</returns>
    public static bool PrintFigures(ExactComparison comparison)
    {
        comparison.Differences.ForEach(Terminal.Print);
        comparison.Unreadable.ForEach(figure => Terminal.Print($"Not compared: {figure}"));
        int unreadable = comparison.Unreadable.Count;
        if (unreadable > 0)
        {
            Terminal.Print(Invariant($"Figures that could not be compared, being printed as asterisks: {unreadable}."));
        }

        int differing = comparison.Differences.Count;
        if (differing > 0)
        {
            Terminal.Print(differing == 1 ? "1 figure differs." : Invariant($"{differing} figures differ."));
            return false;
        }

        Terminal.Print(unreadable == 0 ? "Every figure is the same." : "Every other figure is the same.");
        return true;
    }

    /// <summary>Names the likely cause if the areas differ and the pool does not.</summary>
    public static void SuggestSolver(StatisticalComparison comparison, bool isExact)
    {
        bool Differs(IndexPair index) => isExact ? index.Difference != 0 : comparison.Differs(index);

        var pool = comparison.Indices.FindAll(index => index.IsOfPool);
        var areas = comparison.Indices.FindAll(index => !index.IsOfPool);
        bool poolAgrees = pool.Count > 0 && !pool.Any(comparison.Differs);
        if (poolAgrees && areas.Any(Differs))
        {
            Terminal.Print(
                "The pool agrees within sampling error. Solvers split a loss between areas in different ways: "
                    + "run with --solver fortran to make the Fortran's choice."
            );
        }
    }

    private static string[] Row(IndexPair index, bool differs) =>
        [
            index.Place,
            index.Name,
            index.Report.Text,
            index.Reference.Text,
            Invariant($"{index.Difference:+0.###;-0.###;0}"),
            double.IsFinite(index.StandardErrors) ? Invariant($"{index.StandardErrors:F2}") : "exact",
            differs ? "DIFFERS" : "",
        ];
}
