using Narp.Console.Display;

namespace Narp.Console.Reports.Json;

/// <summary>A standard with its verdict, as every JSON result has it.</summary>
internal static class StandardsJson
{
    public static void Write(JsonWriter json, IEnumerable<StandardVerdict> verdicts) =>
        json.AddObjects("standards", verdicts, verdict => WriteOne(json, verdict));

    public static void WriteOne(JsonWriter json, StandardVerdict verdict)
    {
        var standard = verdict.Standard;
        bool isPool = standard is { Area: null, IsForEachArea: false };
        json.Add("place", isPool ? "pool" : verdict.PlaceName);
        json.Add("index", verdict.Index.Key);
        json.Add("limit", standard.Limit);
        json.Add("value", verdict.Value);
        json.Add("verdict", Wording.Word(verdict.Finding));
        json.Add("scope", isPool ? "pool" : "area");
        json.Add("months", Invariant($"{standard.Months.First}-{standard.Months.Last}"));
        json.Add("exceedance", standard.Exceedance);
        json.Add("lower", verdict.Lower);
        json.Add("upper", verdict.Upper);
        json.Add("text", verdict.Description);
        json.Add("reason", verdict.Reason);
        json.Add("strict", standard.IsStrict);
        json.Add("hourlyMean", standard.IsHourlyMean);
    }
}
