namespace Narp.Console;

/// <summary>results.json. docs/results.schema.json describes it.</summary>
internal static class ResultsJson
{
    public const string FileName = "results.json";
    public const int FormatVersion = 1;

    public static byte[] Write(IBreakdown run, RunFacts facts, RunRequest request, string[] files) =>
        Json.Document(indented: true, json =>
        {
            var results = run.Results;
            var plan = run.Plan;
            json.Add("formatVersion", FormatVersion).Add("years", results.Years).Add("converged", results.Converged);
            json.Add("pool", () => WritePlace(json, results.Pool))
                .Add("areas", results.Areas, area => WritePlace(json, area));
            if (run is SampledRun sampled)
            {
                json.Add("ties", plan.Ties.Index(), tie =>
                    json.Add("name", tie.Item.Label)
                        .Add("from", tie.Item.From)
                        .Add("to", tie.Item.To)
                        .Add("hoursAtLimit", sampled.AtLimit(tie.Index).Hours)
                        .Add("shareAtLimit", sampled.AtLimit(tie.Index).Share, highest: 1)
                );
                json.Add("convergence", () =>
                    json.Add("ratio", sampled.Tally.Convergence.Ratio)
                        .Add("tolerance", plan.Settings.Convergence.Tolerance)
                );
                json.Add("alpha", request.Alpha).Add("unbalancedAnswers", sampled.Tally.UnbalancedAnswers);
            }
            else if (run is ExactRun exact)
            {
                json.Add("capacityStepMw", exact.Convolution.Step.Mw);
            }

            facts.WriteTo(json);
            json.Add("standardDays", request.StandardDays)
                .Add("verdict", () => WriteVerdict(json, Verdict.Of(results, request.StandardDays)))
                .Add("dailyPeaksOnly", plan.Settings.DailyPeaksOnly)
                .Add("notes", new[] { IndexCatalog.Caveat(plan) }.OfType<string>())
                .Add("files", files);
        });

    private static void WriteVerdict(Json json, Verdict verdict) =>
        json.Add("finding", Json.Word(verdict.Finding))
            .Add("text", verdict.Text)
            .Add("daysAYear", verdict.DaysAYear)
            .Add("lower", verdict.Lower)
            .Add("upper", verdict.Upper);

    private static void WritePlace(Json json, Indices place)
    {
        json.Add("name", place.Name);
        foreach (var group in IndexCatalog.Of(place).GroupBy(index => index.Group))
        {
            void WriteAll()
            {
                foreach (var index in group)
                {
                    _ = index.IsEstimate
                        ? json.Add(index.Key, index.Value, index.Highest)
                        : json.Add(index.Key, index.Value.Mean);
                }
            }

            if (group.Key.Length == 0)
            {
                WriteAll();
            }
            else
            {
                json.Add(group.Key, WriteAll);
            }
        }
    }
}
