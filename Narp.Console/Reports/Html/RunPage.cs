namespace Narp.Console;

/// <summary>report.html: first the answer, then when, where and why, and last the assumptions.</summary>
internal sealed class RunPage(IBreakdown run, RunFacts facts, double standardDays)
{
    public const string FileName = "report.html";

    private readonly Results results = run.Results;
    private readonly string per = facts.CoversAYear ? "a year" : Invariant($"in {facts.HorizonHours:#,0.##} hours");

    private bool HasLosses => results.Pool.Hlole.Mean > 0 || results.Areas.Any(area => area.Hlole.Mean > 0);

    public void Write(Stream stream, byte[] resultsJson) =>
        Page.Write(
            stream,
            $"Adequacy of {facts.Name}",
            $"{Page.Heading("Resource adequacy", facts)}{Answer()}{AreaTable()}{Charts()}{PoolTable()}{Page.Assumptions(facts, [])}",
            ("results", resultsJson),
            ("charts", ChartData.Write(run))
        );

    private static Markup Interval(string key, NamedIndex index)
    {
        if (index.Value.Upper == index.Value.Mean)
        {
            return $"";
        }

        return $"{Page.Figure($"{key}.lower", index.Value.Lower)} to {Page.Figure($"{key}.upper", Math.Min(index.Highest, index.Value.Upper))}";
    }

    private string Meaning(NamedIndex index) =>
        index.Key switch
        {
            "lold" when run.Plan.OutagesLast => "Days with a loss in any hour",
            "lold" => "Days with a loss in their riskiest hour",
            "lole" => "Days with a loss at the daily peak",
            "hlole" => "Hours with a loss",
            _ => "Unserved energy",
        };

    private IEnumerable<NamedIndex> Headline(Indices place) => IndexCatalog.Headline(place).Shown(run.Plan);

    private Markup Answer()
    {
        var verdict = Verdict.Of(results, standardDays);
        string mood = verdict.Finding == Finding.Undecided ? "unsure" : Json.Word(verdict.Finding);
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

    private Markup Card(NamedIndex index)
    {
        var (figure, note) = CardFigure(index);
        return $"""
            <div class="card"><h3>{index.Label}</h3><p>{Meaning(index)}</p>
            <p class="big">{figure} <small>{index.Unit} {per}</small></p>
            <p>{note}</p></div>
            """;
    }

    private (Markup Figure, Markup Note) CardFigure(NamedIndex index)
    {
        string key = $"pool.{index.Key}";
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
        Markup Cell(int area, NamedIndex index) =>
            $"""{Page.Figure(Invariant($"areas.{area}.{index.Key}.mean"), index.Value.Mean)} <span class="range">{Interval(Invariant($"areas.{area}.{index.Key}"), index)}</span>""";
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
            .. Headline(results.Pool).Select(index => $"{index.Label} ({index.Unit})"),
            "Peak (MW)",
            "Reserve (%)",
        ];
        var areas =
            results.Areas.Length > ChartData.MostAreas
                ? results.Areas.Index().OrderByDescending(area => area.Item.Eue.Mean)
                : results.Areas.Index();
        Markup rest =
            results.Areas.Length <= ChartData.MostAreas
                ? Markup.Of($"")
                : $"<details><summary>The other {results.Areas.Length - ChartData.MostAreas} areas, with less unserved energy</summary>{Page.Table(headings, areas.Skip(ChartData.MostAreas).Select(Row))}</details>";
        return results.Areas.Length == 1
            ? Markup.Of($"")
            : $"<section><h2>By area</h2>{Page.Table(headings, areas.Take(ChartData.MostAreas).Select(Row))}{rest}</section>";
    }

    private IEnumerable<Markup> Charts()
    {
        bool sampled = run is SampledRun;

        // The charts of losses show hours and MWh.
        var lossCharts = run.Plan.Settings.DailyPeaksOnly ? [] : LossCharts(sampled);
        foreach (
            var chart in HasLosses
                ? lossCharts
                : [$"<section><h2>No losses</h2><p>No load was lost in any area.</p></section>"]
        )
        {
            yield return chart;
        }

        if (sampled && run.Plan.Ties.Length > 0)
        {
            const string Ties = "The share of the pool's loss hours in which a tie between two areas was at its limit.";
            yield return Page.Chart("network", "Binding ties", $"{Ties} Larger dots have more unserved energy.");
        }

        const string Weeks =
            "At each week's peak: the load, the capacity on maintenance, and the margin left before forced outages.";
        yield return Page.Chart("weeks", "Load, maintenance and margin", $"{Weeks} Storage is not counted.");
        if (sampled && !run.Plan.Study.Stores.IsEmpty)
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
            yield return Page.Chart("years", "Good years and bad", $"{Years} {IndexCatalog.Caveat(run.Plan)}");
            yield return Page.Chart(
                "convergence",
                "Convergence",
                "The running mean of the statistic that decides it, with its 95% band."
            );
        }
    }

    private Markup PoolTable()
    {
        static Markup[] Row(NamedIndex index)
        {
            string key = $"pool.{index.Path}";
            return
            [
                $"{index.Label}",
                Page.Figure(index.IsEstimate ? key + ".mean" : key, index.Value.Mean),
                $"{index.Unit}",
                Interval(key, index),
            ];
        }

        return $"""
            <section><h2>All indices of the pool</h2>
            <p>Counts and energies are totals {(facts.CoversAYear ? "for a year" : per)}. {IndexCatalog.Caveat(
                run.Plan
            )}</p>
            {Page.Table(
                ["Index", "Value", "Unit", "95% interval"],
                IndexCatalog.Of(results.Pool).Shown(run.Plan).Select(Row)
            )}</section>
            """;
    }
}
