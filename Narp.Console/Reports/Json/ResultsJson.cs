using Narp.Console.Display;
using Narp.Console.Reports.Tables;

namespace Narp.Console.Reports.Json;

/// <summary>results.json. docs/results.schema.json describes it.</summary>
internal static class ResultsJson
{
    public const string FileName = "results.json";
    public const int FormatVersion = 1;

    public static byte[] Write(Results results, RunFacts facts, string[] files) =>
        JsonWriter.Document(indented: true, json => Write(json, results, facts, files));

    private static void Write(JsonWriter json, Results results, RunFacts facts, string[] files)
    {
        json.Add("formatVersion", FormatVersion);
        json.Add("years", results.Years);
        json.Add("converged", results.Converged);
        json.AddObject("pool", () => PlaceJson.Write(json, results.Pool));
        json.AddObjects("areas", results.Areas, area => PlaceJson.Write(json, area));
        if (results is SampledResults sampled)
        {
            WriteSampling(json, sampled);
        }
        else if (results is ExactResults exact)
        {
            json.Add("capacityStepMw", exact.CapacityStepMw);
        }

        FactsJson.Write(json, facts);
        string?[] notes = [(results as SampledResults)?.Caveat, PlainYears.Note(results)];
        json.Add("standardDays", results.Study.Settings.StandardDays);
        json.AddObject("verdict", () => WriteVerdict(json, results));
        StandardsJson.Write(json, results.Standards);
        json.Add("dailyPeaksOnly", results.Study.Settings.DailyPeaksOnly);
        json.AddTexts("notes", notes.OfType<string>());
        json.AddTexts("files", files);
        if (results is SampledResults { Study.IsFocused: true } focused)
        {
            json.AddTexts(
                "ofPlainYears",
                [.. focused.OfPlainYears.Select(index => index.Key), .. files.Where(IsOfPlainYears)]
            );
        }
    }

    private static bool IsOfPlainYears(string fileName) =>
        fileName is IndexTables.YearsFileName or EventTable.FileName
        || fileName.Split('-') is ["series" or "samples", _, ..];

    private static void WriteSampling(JsonWriter json, SampledResults results)
    {
        json.AddObjects("ties", results.Ties(), tie => WriteTie(json, tie));
        json.AddObjects("flowLimits", results.FlowLimits(), limit => WriteFlowLimit(json, limit));
        json.AddObject("convergence", () => WriteConvergence(json, results));
        json.Add("alpha", results.Study.Settings.Alpha);
        json.Add("unbalancedAnswers", results.UnbalancedAnswers);
    }

    private static void WriteConvergence(JsonWriter json, SampledResults results)
    {
        json.Add("ratio", results.Convergence.Ratio);
        json.Add("tolerance", results.Study.Settings.Convergence.Tolerance);
    }

    private static void WriteTie(JsonWriter json, TieIndices tie)
    {
        json.Add("name", tie.Tie.Label);
        json.Add("from", tie.Tie.From);
        json.Add("to", tie.Tie.To);
        json.Add("hoursAtLimit", tie.HoursAtLimit);
        json.Add("shareAtLimit", tie.ShareAtLimit, highest: 1);
    }

    private static void WriteFlowLimit(JsonWriter json, FlowLimitIndices limit)
    {
        json.Add("name", limit.Name);
        json.Add("hoursAtLimit", limit.HoursAtLimit);
        json.Add("shareAtLimit", limit.ShareAtLimit, highest: 1);
    }

    private static void WriteVerdict(JsonWriter json, Results results)
    {
        var verdict = results.Verdict;
        json.Add("finding", Wording.Word(StandardsReport.Overall(results.Standards)));
        json.Add("text", Summary.Conclusion(results));
        json.Add("daysAYear", verdict.DaysAYear);
        json.Add("lower", verdict.Lower);
        json.Add("upper", verdict.Upper);
    }
}
