namespace Narp.Console;

/// <summary>The result of `narp credit` or `narp target`: a JSON file, a page with its curve, and a summary.</summary>
/// <param name="Name">The command's, which names the files.</param>
/// <param name="Quantity">What the answer is, such as ELCC.</param>
/// <param name="TrialLabel">What the search varied.</param>
internal sealed record SearchReport(
    string Name,
    string Quantity,
    string TrialLabel,
    Answer Answer,
    RiskGauge Gauge,
    RunFacts Facts
)
{
    /// <summary>A sentence that says what the answer means.</summary>
    public string Meaning { get; init; } = "";

    /// <summary>Further figures: their key in the JSON file, their label and their value.</summary>
    public (string Key, string Label, double Value)[] Figures { get; init; } = [];

    public (string Key, string Value)[] Words { get; init; } = [];

    public required AreaShares Shares { get; init; }

    /// <summary>What the trials add: load or capacity.</summary>
    public required string Moved { get; init; }

    private string AreaList =>
        string.Join(", ", Areas.Select(area => Invariant($"{area.Name} {100 * area.Share:0.#}%")));

    private string Placement => $"The {Moved} was put in: {AreaList}.";

    private IEnumerable<(string Name, double Share)> Areas =>
        Facts
            .Plan.Study.Areas.Zip(Shares.Shares, (area, share) => (area.Name, Share: share))
            .Where(area => area.Share > 0);

    private string Precision =>
        Gauge.IsExact
            ? "Exact, by convolution"
            : Invariant($"95% interval: {Answer.Lower:N2} to {Answer.Upper:N2} MW, from {Gauge.Years:N0} paired years");

    public static string Label(RiskIndex index) =>
        index switch
        {
            RiskIndex.Eue => "EUE (MWh)",
            RiskIndex.Hlole => "HLOLE (hours)",
            RiskIndex.Lole => "LOLE (days)",
            _ => "LOLD (days)",
        };

    public void Deliver(ResultsFolder folder)
    {
        byte[] json = Json.Document(indented: true, WriteJson);
        byte[] labels = Json.Document(indented: false, chart =>
            chart.Add("xLabel", TrialLabel).Add("yLabel", Label(Gauge.Index))
        );
        folder.Stage($"{Name}.json", stream => stream.Write(json));
        folder.Stage($"{Name}.html", stream =>
            Page.Write(stream, $"{Quantity} of {Facts.Name}", Body(), ("results", json), ("charts", labels))
        );
        folder.Commit(folder.StagedNames);
        Terminal.PrintTable(
            ["Trial", TrialLabel, Label(Gauge.Index)],
            Answer.Trials.Select(
                (trial, index) =>
                    (string[])[Invariant($"{index + 1}"), Invariant($"{trial.Mw:N3}"), Terminal.Figure(trial.Risk)]
            )
        );
        Terminal.Print(Invariant($"{Quantity}: {Answer.Mw:N2} MW. {Precision}."));
        Terminal.Print(Meaning);
        Terminal.Print(Placement);
        Array.ForEach(Figures, figure => Terminal.Print($"{figure.Label}: {Terminal.Figure(figure.Value)}"));
        Terminal.Print($"Results are in {folder.Location}");
    }

    private void WriteJson(Json json)
    {
        json.Add("formatVersion", ResultsJson.FormatVersion)
            .Add("mw", Answer.Mw)
            .Add("lower", Answer.Lower)
            .Add("upper", Answer.Upper);
        Array.ForEach(Words, word => json.Add(word.Key, word.Value));
        Array.ForEach(Figures, figure => json.Add(figure.Key, figure.Value));
        json.Add("index", Json.Word(Gauge.Index))
            .Add("years", Gauge.IsExact ? 0 : Gauge.Years)
            .Add("target", Answer.Target)
            .Add("areas", Areas, area => json.Add("name", area.Name).Add("share", area.Share))
            .Add("trials", Answer.Trials, trial => json.Add("mw", trial.Mw).Add("risk", trial.Risk));
        Facts.WriteTo(json);
    }

    private Markup Body()
    {
        var cards = Figures.Select(figure =>
            Markup.Of(
                $"""<div class="card"><h3>{figure.Label}</h3><p class="big">{Page.Figure(figure.Key, figure.Value)}</p></div>"""
            )
        );
        var trials = Answer.Trials.Select(
            (trial, index) =>
                (Markup[])
                    [
                        $"{index + 1}",
                        $"{trial.Mw:N3}",
                        Page.Figure(Invariant($"trials.{index}.risk.mean"), trial.Risk.Mean),
                        $"{Terminal.Figure(trial.Risk.StandardError)}",
                    ]
        );
        return $"""
            {Page.Heading(Name == "credit" ? "Capacity credit" : "Reliability target", Facts)}
            <section><p class="verdict meets"><strong>{Quantity}: {Page.Figure(
                "mw",
                Answer.Mw
            )} MW</strong> {Precision}. {Meaning} {Placement}</p><div class="cards">{cards}</div>{Page.Cautions(Facts)}</section>
            {Page.Chart(
                "search",
                "The curve",
                "Each point is a trial, with its own 95% interval. The answer is where the curve crosses the target; the band is its interval."
            )}
            <section><h2>Trials</h2>{Page.Table(["Trial", TrialLabel, Label(Gauge.Index), "Standard error"], trials)}</section>
            {Page.Assumptions(Facts, [("Areas and shares", AreaList)])}
            """;
    }
}
