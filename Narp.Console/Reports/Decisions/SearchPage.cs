using Narp.Console.Display;
using Narp.Console.Reports.Html;
using Narp.Console.Reports.Json;

namespace Narp.Console.Reports.Decisions;

/// <summary>The data of credit.html or target.html: the answer, and the curve that it was found on.</summary>
internal static class SearchPage
{
    public static void Write(Stream stream, SearchReport report, byte[] resultsJson)
    {
        byte[] chartsJson = JsonWriter.Document(indented: false, json => WriteAxes(json, report));
        new Page("search.html", report.Facts, resultsJson, chartsJson).Write(stream, Data(report));
    }

    private static void WriteAxes(JsonWriter json, SearchReport report)
    {
        json.Add("xLabel", report.TrialLabel);
        json.Add("yLabel", report.RiskLabel);
    }

    private static TemplateData Data(SearchReport report) =>
        new()
        {
            ["isCredit"] = report.Answer is CreditResult,
            ["quantity"] = report.Quantity,
            ["answer"] = Page.Figure("mw", report.Answer.Mw, report.ShowMw),
            ["precision"] = report.Precision,
            ["meaning"] = report.Meaning,
            ["placement"] = report.Placement,
            ["standards"] = report.Standards.IsEmpty ? null : StandardsTable.Of(report.Standards),
            ["cards"] = report.Figures.Select(Card),
            ["trialLabel"] = report.TrialLabel,
            ["riskLabel"] = report.RiskLabel,
            ["trials"] = report.Answer.Trials.Select(Row),
            ["areaList"] = report.AreaList,
        };

    private static TemplateData Card(SearchFigure figure) =>
        new() { ["label"] = figure.Label, ["value"] = Page.Figure(figure.Key, figure.Value, figure.Show) };

    private static TemplateData Row(Trial trial, int index)
    {
        var (mean, error) = trial.Risk;
        var rounding = Rounding.Of(mean, error);
        return new TemplateData
        {
            ["number"] = index + 1,
            ["mw"] = Invariant($"{trial.Mw:N3}"),
            ["risk"] = Page.Figure(Invariant($"trials.{index}.risk.mean"), mean, rounding.Show),
            ["standardError"] = error > 0 ? rounding.Show(error) : "0",
        };
    }
}
