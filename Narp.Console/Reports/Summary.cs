namespace Narp.Console;

/// <summary>The short table and the verdict that end a run.</summary>
internal static class Summary
{
    private const int MostAreas = 15;

    public static void Print(Plan plan, Results results, Verdict verdict, string folder)
    {
        var areas =
            results.Areas.Length <= MostAreas
                ? results.Areas
                : [.. results.Areas.OrderByDescending(area => area.Eue.Mean).Take(MostAreas)];
        Terminal.PrintTable(
            ["Area", .. Columns(plan, results.Pool).Select(index => $"{index.Label} ({index.Unit})")],
            areas
                .Append(results.Pool)
                .Select(place =>
                    (string[])[place.Name, .. Columns(plan, place).Select(index => Cell(index.Value, results))]
                )
        );
        if (areas.Length < results.Areas.Length)
        {
            Terminal.Print(
                Invariant($"These are the {MostAreas} of {results.Areas.Length} areas with the most unserved energy.")
            );
        }

        Terminal.Print(
            results.Method == Method.Convolution
                ? "Exact, by convolution."
                : Invariant(
                    $"{results.Years:N0} {(results.Years == 1 ? "year" : "years")}, {(results.Converged ? "converged" : "not converged")}; +/- is one standard error."
                )
        );
        Terminal.Print($"{verdict.Text} {Basis(verdict, results)}");
        Terminal.Print($"Results are in {folder}");
    }

    /// <summary>The figure that a verdict rests on.</summary>
    public static string Basis(Verdict verdict, Results results)
    {
        string per = results.Horizon.IsShort ? "over the horizon" : "a year";
        if (verdict.Lower == verdict.Upper)
        {
            return $"Its LOLD is {Terminal.Figure(verdict.DaysAYear)} days {per}.";
        }

        return verdict.DaysAYear == 0
            ? $"No loss day was seen, so its LOLD is below {Terminal.Figure(verdict.Upper)} days {per}, with 97.5% confidence."
            : $"Its LOLD is {Terminal.Figure(verdict.DaysAYear)} days {per}, between {Terminal.Figure(verdict.Lower)} and {Terminal.Figure(verdict.Upper)}.";
    }

    // Under the Fortran's rules its own indices come first.
    private static IEnumerable<NamedIndex> Columns(Plan plan, Indices place)
    {
        string[] keys =
            plan.Rules == Rules.Modern ? ["lold", "hlole", "lole", "eue"] : ["hlole", "lole", "eue", "lold"];
        return IndexCatalog.Headline(place).Shown(plan).OrderBy(index => Array.IndexOf(keys, index.Key));
    }

    private static string Cell(Estimate estimate, Results results)
    {
        if (estimate.Mean > 0 || results.Method == Method.Convolution)
        {
            return Terminal.Figure(estimate);
        }

        return estimate.Upper > 0 ? $"< {Terminal.Figure(estimate.Upper)}" : "none seen";
    }
}
