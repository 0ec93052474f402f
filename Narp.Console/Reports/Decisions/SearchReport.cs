using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Reports.Html;
using Narp.Console.Reports.Json;

namespace Narp.Console.Reports.Decisions;

/// <summary>The result of `narp credit` or `narp target`: a JSON file, a page with its curve, and a summary.</summary>
/// <param name="Name">The command's, which names the files.</param>
/// <param name="Quantity">What the answer is, such as ELCC.</param>
/// <param name="TrialLabel">What the search varied.</param>
internal sealed record SearchReport(
    string Name,
    string Quantity,
    string TrialLabel,
    SearchResult Answer,
    RunFacts Facts
)
{
    /// <summary>A sentence that says what the answer means.</summary>
    public string Meaning { get; init; } = "";

    /// <summary>Further figures: their key in the JSON file, their label and their value.</summary>
    public (string Key, string Label, double Value)[] Figures { get; init; } = [];

    public (string Key, string Value)[] Words { get; init; } = [];

    /// <summary>What the trials add: load or capacity.</summary>
    public required string Moved { get; init; }

    private string AreaList =>
        string.Join(", ", Areas.Select(area => Invariant($"{area.Name} {100 * area.Share:0.#}%")));

    private string Placement => $"The {Moved} was put in: {AreaList}.";

    private IEnumerable<(string Name, double Share)> Areas =>
        Facts
            .Study.Study.Areas.Zip(Answer.AreaShares, (area, share) => (area.Name, Share: share))
            .Where(area => area.Share > 0);

    private string Precision =>
        Answer.Years == 0
            ? "Exact, by convolution"
            : Invariant(
                $"95% interval: {Answer.Lower:N2} to {Answer.Upper:N2} MW, from {Answer.Years:N0} paired years"
            );

    public void Deliver(ResultsFolder folder)
    {
        byte[] json = JsonWriter.Document(indented: true, WriteJson);
        byte[] labels = JsonWriter.Document(indented: false, chart =>
            chart.Add("xLabel", TrialLabel).Add("yLabel", ShownIndices.Heading(Answer.Index))
        );
        folder.Stage($"{Name}.json", stream => stream.Write(json));
        folder.Stage($"{Name}.html", stream =>
            Page.Write(stream, $"{Quantity} of {Facts.Name}", Body(), ("results", json), ("charts", labels))
        );
        folder.Commit(folder.StagedNames);
        Terminal.PrintTable(
            ["Trial", TrialLabel, ShownIndices.Heading(Answer.Index)],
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

    private void WriteJson(JsonWriter json)
    {
        json.Add("formatVersion", ResultsJson.FormatVersion)
            .Add("mw", Answer.Mw)
            .Add("lower", Answer.Lower)
            .Add("upper", Answer.Upper);
        Array.ForEach(Words, word => json.Add(word.Key, word.Value));
        Array.ForEach(Figures, figure => json.Add(figure.Key, figure.Value));
        json.Add("index", Answer.Index.Key)
            .Add("years", Answer.Years)
            .Add("target", Answer.Target)
            .Add("areas", Areas, area => json.Add("name", area.Name).Add("share", area.Share))
            .Add("trials", Answer.Trials, trial => json.Add("mw", trial.Mw).Add("risk", trial.Risk));
        FactsJson.Write(json, Facts);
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
            <section><h2>Trials</h2>{Page.Table(["Trial", TrialLabel, ShownIndices.Heading(Answer.Index), "Standard error"], trials)}</section>
            {Page.Assumptions(Facts, [("Areas and shares", AreaList)])}
            """;
    }
}
