using Narp.Console.Reports.Json;

namespace Narp.Console.Reports.Decisions;

/// <summary>credit.json or target.json.</summary>
internal static class SearchJson
{
    public static byte[] Write(SearchReport report) => JsonWriter.Document(indented: true, json => Write(json, report));

    private static void Write(JsonWriter json, SearchReport report)
    {
        var answer = report.Answer;
        json.Add("formatVersion", ResultsJson.FormatVersion);
        json.Add("mw", answer.Mw);
        json.Add("lower", answer.Lower);
        json.Add("upper", answer.Upper);
        json.Add("lowerIsOpen", answer.IsLowerOpen);
        json.Add("upperIsOpen", answer.IsUpperOpen);
        foreach (var (key, text) in report.Question)
        {
            json.Add(key, text);
        }

        foreach (var figure in report.Figures)
        {
            json.Add(figure.Key, figure.Value);
        }

        json.Add("index", (report.Binding?.Index ?? answer.Index).Key);
        json.Add("years", answer.Years);
        json.Add("target", answer.Target);
        json.AddObjects("areas", report.Areas, area => WriteArea(json, area));
        json.AddObjects("trials", answer.Trials, trial => WriteTrial(json, trial));
        if (report.Binding is { } binding)
        {
            json.AddObject("binding", () => StandardsJson.WriteOne(json, binding));
            StandardsJson.Write(json, report.Standards);
        }

        FactsJson.Write(json, report.Facts);
    }

    private static void WriteArea(JsonWriter json, AreaShare area)
    {
        json.Add("name", area.Name);
        json.Add("share", area.Share);
    }

    private static void WriteTrial(JsonWriter json, Trial trial)
    {
        json.Add("mw", trial.Mw);
        json.Add("risk", trial.Risk);
    }
}
