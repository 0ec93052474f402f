using Narp.Console.Display;

namespace Narp.Console.Reports;

/// <summary>The short table and the verdict that end a run.</summary>
internal static class Summary
{
    private const int AreasShown = 15;

    public static void Print(Results results, string folder)
    {
        var areas = results.Areas;
        if (areas.Length > AreasShown)
        {
            areas = [.. areas.OrderByDescending(area => area.Eue.Mean).Take(AreasShown)];
        }

        var columns = Columns(results);
        string[] Row(Indices place) => [place.Name, .. columns.Select(index => Cell(place.Get(index), results))];
        Terminal.PrintTable(["Area", .. columns.Select(ShownIndices.Heading)], areas.Append(results.Pool).Select(Row));
        if (areas.Length < results.Areas.Length)
        {
            Terminal.Print(
                Invariant($"These are the {AreasShown} of {results.Areas.Length} areas with the most unserved energy.")
            );
        }

        PrintEmergencySteps(results);
        if (HasOwnStandards(results))
        {
            StandardsReport.Print(results.Standards);
        }

        Terminal.Print(Precision(results));
        Terminal.Print($"{Conclusion(results)} {Basis(results)}".TrimEnd());
        Terminal.Print($"Results are in {folder}");
    }

    /// <summary>Why figures from this many simulated years have no sampling error.</summary>
    public static string Exact(int years) => years == 0 ? "Exact, by convolution" : "Exact, since no outage is random";

    public static bool HasOwnStandards(Results results) => !results.Study.Study.Standards.IsEmpty;

    public static string Conclusion(Results results) =>
        HasOwnStandards(results) ? StandardsReport.Conclusion(results.Standards) : results.Verdict.Text;

    /// <summary>The figure that the verdict rests on. A study's own standards have a table instead.</summary>
    public static string Basis(Results results)
    {
        if (HasOwnStandards(results))
        {
            return "";
        }

        var verdict = results.Verdict;
        string per = results.Study.Horizon.IsShort ? "over the horizon" : "a year";
        var rounding = Rounding.OfInterval(verdict.DaysAYear, verdict.Lower, verdict.Upper, verdict.StandardDays);
        string days = rounding.Show(verdict.DaysAYear);
        string upper = rounding.Show(verdict.Upper);
        if (verdict.Lower == verdict.Upper)
        {
            return $"Its LOLD is {days} days {per}.";
        }

        if (verdict.DaysAYear == 0)
        {
            return $"No loss day was seen, so its LOLD is below {upper} days {per}, with 97.5% confidence.";
        }

        return $"Its LOLD is {days} days {per}, between {rounding.Show(verdict.Lower)} and {upper}.";
    }

    private static void PrintEmergencySteps(Results results)
    {
        if (results.Pool.Emergency.IsEmpty)
        {
            return;
        }

        string[] Row(EmergencyUse use) =>
            [use.Name, Cell(use.Days, results), Cell(use.Hours, results), Cell(use.Mwh, results)];

        Terminal.Print("");
        Terminal.PrintTable(["Emergency step", "Days", "Hours", "MWh"], results.Pool.Emergency.Select(Row));
    }

    private static string Precision(Results results)
    {
        if (results is ExactResults)
        {
            return $"{Exact(results.Years)}.";
        }

        string years = results.Years == 1 ? "year" : "years";
        years = results.Study.IsFocused ? $"focused {years}" : years;
        string state = results.Converged ? "converged" : "not converged";
        string error = results.Years == 1 ? "one year does not show the error" : "+/- is one standard error";
        string opening = Invariant($"{results.Years:N0} {years}, {state}");
        return results.IsExact ? $"{opening}. {Exact(results.Years)}." : $"{opening}; {error}.";
    }

    // Under the Fortran's rules, the indices of the Fortran's report come first.
    private static AdequacyIndex[] Columns(Results results)
    {
        AdequacyIndex[] order = results.Rules switch
        {
            Rules.Fortran => [AdequacyIndex.Hlole, AdequacyIndex.Lole, AdequacyIndex.Eue, AdequacyIndex.Lold],
            Rules.Modern => [AdequacyIndex.Lold, AdequacyIndex.Hlole, AdequacyIndex.Lole, AdequacyIndex.Eue],
        };
        var shown = ShownIndices.Headline(results.Pool, results.Study.Settings).Select(value => value.Index).ToList();
        return [.. order.Intersect(shown).Union(shown)];
    }

    private static string Cell(Estimate estimate, Results results)
    {
        // Years that all agree show no error, but do not make a figure exact.
        if (estimate is { Mean: > 0, StandardError: 0 } && estimate.Lower < estimate.Upper)
        {
            return Rounding.OfInterval(estimate.Mean, estimate.Lower, estimate.Upper).Show(estimate.Mean);
        }

        if (estimate.Mean > 0 || results.IsExact)
        {
            return Rounding.Figure(estimate);
        }

        return estimate.Upper > 0 ? $"< {Rounding.Figure(estimate.Upper)}" : "none seen";
    }
}
