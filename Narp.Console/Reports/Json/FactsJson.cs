using Narp.Console.Display;

namespace Narp.Console.Reports.Json;

/// <summary>The keys that every JSON result has, which say how it was made.</summary>
internal static class FactsJson
{
    public static void Write(JsonWriter json, RunFacts facts)
    {
        var study = facts.Study;
        json.Add("version", RunLog.Version);
        json.Add("seed", study.Settings.Seed);
        json.Add("rules", Wording.Word(study.Rules));
        json.Add("method", Wording.Word(study.Method));
        json.Add("sampling", Wording.Word(study.IsFocused ? SamplingMode.Focused : SamplingMode.Plain));
        json.Add("network", Wording.Word(study.Settings.Network));
        json.Add("solver", Wording.Word(study.Settings.Solver));
        json.Add("lossSharing", study.Settings.SharesLoss);
        json.Add("horizonHours", study.Horizon.Hours);
        json.Add("stepHours", study.Study.Timeline.Step.TotalHours);
        json.AddTexts("warnings", facts.Warnings.Select(warning => warning.ToString()));
    }
}
