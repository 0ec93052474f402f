namespace Narp.Console;

/// <summary>The short table that ends a run.</summary>
internal static class Summary
{
    private const int MostAreas = 15;

    public static void Print(Results results, string folder)
    {
        var areas =
            results.Areas.Length <= MostAreas ? results.Areas : [.. results.Areas.OrderByDescending(area => area.Eue.Mean).Take(MostAreas)];
        Terminal.PrintTable(
            ["Area", "HLOLE (hours)", "LOLE (days)", "EUE (MWh)"],
            areas
                .Append(results.Pool)
                .Select(place =>
                    (string[])[place.Name, Terminal.Figure(place.Hlole), Terminal.Figure(place.Lole), Terminal.Figure(place.Eue)]));
        if (areas.Length < results.Areas.Length)
        {
            Terminal.Print(Invariant($"These are the {MostAreas} of {results.Areas.Length} areas with the most unserved energy."));
        }

        Terminal.Print(results.Method == Method.Convolution
            ? "Exact, by convolution."
            : Invariant($"{results.Years:N0} years, {(results.Converged ? "converged" : "not converged")}; +/- is one standard error."));
        Terminal.Print($"Results are in {folder}");
    }
}
