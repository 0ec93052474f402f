using Narp.Console.Display;

namespace Narp.Console.Reports.Html;

/// <summary>report.html: first the answer, then when, where and why, and last the assumptions.</summary>
internal sealed class RunPage(Results results, RunFacts facts)
{
    public const string FileName = "report.html";

    private readonly string per = results.Study.Horizon.IsOneYear
        ? "a year"
        : Invariant($"in {results.Study.Horizon.Hours:#,0.##} hours");

    private bool HasLosses => results.Pool.Hlole.Mean > 0 || results.Areas.Any(area => area.Hlole.Mean > 0);

    public void Write(Stream stream, byte[] resultsJson) =>
        Page.Write(
            stream,
            $"Adequacy of {facts.Name}",
            $"{Page.Heading("Resource adequacy", facts)}{Answer()}{AreaTable()}{Charts()}{PoolTable()}{Page.Assumptions(facts, [])}",
            ("results", resultsJson),
            ("charts", ChartData.Write(results))
        );

    private static Markup Interval(string key, IndexValue index)
    {
        if (index.Value.Upper == index.Value.Mean)
        {
            return $"";
        }

        return $"{Page.Figure($"{key}.lower", index.Value.Lower)} to {Page.Figure($"{key}.upper", index.Upper)}";
    }

    private string Meaning(IndexValue index) =>
        index.Index == AdequacyIndex.Lold && !results.Study.OutagesLast
            ? "Days with a loss in their riskiest hour"
            : index.Index.Meaning;

    private IEnumerable<IndexValue> Headline(Indices place) => ShownIndices.Headline(place, results.Study.Settings);

    private Markup Answer()
    {
        var verdict = results.Verdict;
        string mood = verdict.Finding == Finding.Undecided ? "unsure" : Wording.Word(verdict.Finding);
        string state =
            results.Method == Method.Convolution
                ? "These figures are exact, for the pool as one node without storage."
                : Invariant(
                    $"The run {(results.Converged ? "converged" : "did not converge")} in {results.Years:N0} simulated years."
                );
        Markup warnings =
            facts.Warnings.Length == 0
                ? Markup.Of($"")
                : $""" <a href="#warnings">Warnings: {facts.Warnings.Length}.</a>""";
        return $"""
            <section><p class="verdict {mood}"><strong>{verdict.Text}</strong> {Summary.Basis(
                verdict,
                results
            )} {state}{warnings}</p>
            <div class="cards">{Headline(results.Pool).Select(Card)}</div>{Page.Cautions(facts)}</section>
            """;
    }

    private Markup Card(IndexValue index)
    {
        var (figure, note) = CardFigure(index);
        return $"""
            <div class="card"><h3>{index.Label}</h3><p>{Meaning(index)}</p>
            <p class="big">{figure} <small>{index.Index.Unit} {per}</small></p>
            <p>{note}</p></div>
            """;
    }

    private (Markup Figure, Markup Note) CardFigure(IndexValue index)
    {
        string key = $"pool.{index.Index.Key}";
        var mean = Page.Figure($"{key}.mean", index.Value.Mean);
        if (results.Method == Method.Convolution)
        {
            return (mean, $"Exact");
        }

        if (index.Value.Mean == 0)
        {
            return index.Value.Upper > 0
                ? (
                    Markup.Of($"&lt; {Page.Figure($"{key}.upper", index.Value.Upper)}"),
                    Markup.Of($"None seen: an upper bound")
                )
                : (mean, Markup.Of($"None seen"));
        }

        return (
            mean,
            index.Value.StandardError > 0
                ? Markup.Of($"95% interval: {Interval(key, index)}")
                : Markup.Of($"The same in every year")
        );
    }

    private Markup AreaTable()
    {
        Markup Cell(int area, IndexValue index) =>
            $"""{Page.Figure(Invariant($"areas.{area}.{index.Index.Key}.mean"), index.Value.Mean)} <span class="range">{Interval(Invariant($"areas.{area}.{index.Index.Key}"), index)}</span>""";
        Markup[] Row((int Index, Indices Item) area) =>
            [
                $"{area.Item.Name}",
                .. Headline(area.Item).Select(index => Cell(area.Index, index)),
                Page.Figure(Invariant($"areas.{area.Index}.reserve.peakMw"), area.Item.Reserve.PeakMw),
                $"{area.Item.Reserve.MarginPercent:F1}",
            ];

        string[] headings =
        [
            "Area",
            .. Headline(results.Pool).Select(index => $"{index.Label} ({index.Index.Unit})"),
            "Peak (MW)",
            "Reserve (%)",
        ];
        var areas =
            results.Areas.Length > ChartData.AreasShown
                ? results.Areas.Index().OrderByDescending(area => area.Item.Eue.Mean)
                : results.Areas.Index();
        Markup rest =
            results.Areas.Length <= ChartData.AreasShown
                ? Markup.Of($"")
                : $"<details><summary>The other {results.Areas.Length - ChartData.AreasShown} areas, with less unserved energy</summary>{Page.Table(headings, areas.Skip(ChartData.AreasShown).Select(Row))}</details>";
        return results.Areas.Length == 1
            ? Markup.Of($"")
            : $"<section><h2>By area</h2>{Page.Table(headings, areas.Take(ChartData.AreasShown).Select(Row))}{rest}</section>";
    }

    private IEnumerable<Markup> Charts()
    {
        bool sampled = results is SampledResults;

        // The charts of losses show hours and MWh.
        var lossCharts = results.Study.Settings.DailyPeaksOnly ? [] : LossCharts(sampled);
        foreach (
            var chart in HasLosses
                ? lossCharts
                : [$"<section><h2>No losses</h2><p>No load was lost in any area.</p></section>"]
        )
        {
            yield return chart;
        }

        if (sampled && results.Study.Study.Ties.Length > 0)
        {
            const string Ties = "The share of the pool's loss hours in which a tie between two areas was at its limit.";
            yield return Page.Chart("network", "Binding ties", $"{Ties} Larger dots have more unserved energy.");
        }

        const string Weeks =
            "At each week's peak: the load, the capacity on maintenance, and the margin left before forced outages.";
        yield return Page.Chart("weeks", "Load, maintenance and margin", $"{Weeks} Storage is not counted.");
        if (sampled && !results.Study.Study.Stores.IsEmpty)
        {
            yield return Page.Chart(
                "storage",
                "Stored energy",
                "The energy in all stores together, averaged over the simulated years."
            );
        }
    }

    private IEnumerable<Markup> LossCharts(bool sampled)
    {
        const string Causes =
            "Unserved energy by area, with its 95% interval as a line. "
            + "The cause is transmission when the pool as a whole had enough, and generation when it did not.";
        yield return Page.Chart(
            "areas",
            "Where and why",
            sampled ? Causes : "Unserved energy of each area standing alone."
        );
        yield return Page.Chart("heat", "When", "The pool's hours with a loss, by month and hour of the day.");
        if (sampled)
        {
            const string Years = "How the pool's losses vary from year to year, and how bad the worst years are.";
            yield return Page.Chart("years", "Good years and bad", $"{Years} {(results as SampledResults)?.Caveat}");
            yield return Page.Chart(
                "convergence",
                "Convergence",
                "The running mean of the statistic that decides it, with its 95% band."
            );
        }
    }

    private Markup PoolTable()
    {
        static Markup[] Row(IndexValue index)
        {
            string key = $"pool.{index.Index.Key}";
            return
            [
                $"{index.Label}",
                Page.Figure(index.Index.IsEstimate ? key + ".mean" : key, index.Value.Mean),
                $"{index.Index.Unit}",
                Interval(key, index),
            ];
        }

        return $"""
            <section><h2>All indices of the pool</h2>
            <p>Counts and energies are totals {(results.Study.Horizon.IsOneYear ? "for a year" : per)}. {(results as SampledResults)?.Caveat}</p>
            {Page.Table(
                ["Index", "Value", "Unit", "95% interval"],
                ShownIndices.All(results.Pool, results.Study.Settings).Select(Row)
            )}</section>
            """;
    }
}
