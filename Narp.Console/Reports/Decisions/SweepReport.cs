using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Reports.Json;
using Narp.Console.Reports.Tables;

namespace Narp.Console.Reports.Decisions;

/// <summary>The result of `narp sweep`: a JSON file, a table, a page and a summary.</summary>
/// <param name="Scenarios">The base first.</param>
/// <param name="Changes">What each scenario changes, in words.</param>
internal sealed record SweepReport(
    ImmutableArray<ScenarioResult> Scenarios,
    ImmutableArray<string>[] Changes,
    RunFacts Facts
)
{
    public string Basis
    {
        get
        {
            if (IsExact)
            {
                return $"{Summary.Exact(Scenarios.Max(scenario => scenario.Years))}.";
            }

            string all = Scenarios.Any(scenario => scenario.Years == 0) ? "Some were convolved. The others" : "All";
            return Invariant(
                $"{all} ran on the same {Scenarios.Max(scenario => scenario.Years):N0} years and random outages."
            );
        }
    }

    public string Conclusion
    {
        get
        {
            Finding[] findings = [Finding.Meets, Finding.Fails, Finding.Undecided];
            var counts = findings.Select(finding =>
                (Finding: finding, Count: Scenarios.Count(scenario => FindingOf(scenario) == finding))
            );
            var words = counts
                .Where(cases => cases.Count > 0)
                .Select(cases => Invariant($"{StandardsReport.Word(cases.Finding)} in {cases.Count}"));
            string standard = Scenarios.All(scenario => scenario.Standards.Length == 1)
                ? "standard is"
                : "standards are";
            return Invariant(
                $"Of {Scenarios.Length} cases, the base among them, the {standard} {string.Join(", ", words)}."
            );
        }
    }

    private bool IsExact => Scenarios.All(scenario => scenario.IsExact);

    public static Finding FindingOf(ScenarioResult scenario) => StandardsReport.Overall(scenario.Standards);

    /// <summary>A 0 from a simulation does not show that the true figure is 0.</summary>
    public static bool IsUnseen(ScenarioResult scenario, double value) => !scenario.IsExact && value == 0;

    public static bool IsUnseen(ScenarioResult scenario, Difference difference) =>
        IsUnseen(scenario, difference.Mean) && difference.StandardError == 0;

    public void Deliver(ResultsFolder folder)
    {
        byte[] json = JsonWriter.Document(indented: true, WriteJson);
        folder.StageBytes($"{PreparedSweep.FileStem}.json", json);
        folder.Stage($"{PreparedSweep.FileStem}.csv", stream => WriteTable(new CsvTable(stream)));
        folder.Stage($"{PreparedSweep.FileStem}.html", stream => SweepPage.Write(stream, this, json));
        folder.Commit(folder.StagedNames);
        PrintSummary(folder.Location);
    }

    private static void WriteDifference(JsonWriter json, Difference difference)
    {
        json.Add("mean", difference.Mean);
        json.Add("stderr", difference.StandardError);
        json.Add("lower", difference.Lower);
        json.Add("upper", difference.Upper);
    }

    private void WriteJson(JsonWriter json)
    {
        json.Add("formatVersion", ResultsJson.FormatVersion);
        json.Add("years", Scenarios[0].Years);
        json.AddObjects("scenarios", Scenarios.Zip(Changes), scenario =>
            WriteScenario(json, scenario.First, scenario.Second)
        );
        FactsJson.Write(json, Facts);
    }

    private void WriteScenario(JsonWriter json, ScenarioResult scenario, IEnumerable<string> changes)
    {
        void WriteDifferences(SweepIndex index) =>
            json.AddObject(index.Index.Key, () => WriteDifference(json, index.DifferenceOf(scenario)));

        json.Add("name", scenario.Name);
        json.AddObject("pool", () =>
            PlaceJson.Write(json, Facts.Study.NameOf(Facts.Study.Pool), scenario.Pool, scenario.Emergency)
        );
        json.AddObject("difference", () => Array.ForEach(SweepIndex.All, WriteDifferences));
        json.Add("verdict", Wording.Word(FindingOf(scenario)));
        StandardsJson.Write(json, scenario.Standards);
        json.AddTexts("changes", changes);
    }

    private void WriteTable(CsvTable table)
    {
        static string[] Headings(AdequacyIndex index) =>
            [
                $"{index.Key}_{index.Unit.ToLowerInvariant()}",
                $"{index.Key}_stderr",
                $"{index.Key}_difference",
                $"{index.Key}_difference_stderr",
            ];

        table.Header(["scenario", .. SweepIndex.All.SelectMany(index => Headings(index.Index)), "verdict"]);
        foreach (var scenario in Scenarios)
        {
            table.Text(scenario.Name);
            foreach (var index in SweepIndex.All)
            {
                var difference = index.DifferenceOf(scenario);
                table.Estimate(index.ValueOf(scenario).Value).Number(difference.Mean).Number(difference.StandardError);
            }

            table.Text(Wording.Word(FindingOf(scenario))).EndRow();
        }

        table.Flush();
    }

    private void PrintSummary(string folder)
    {
        static string Figure(ScenarioResult scenario, IndexValue index)
        {
            double mean = index.Value.Mean;
            var limits = StandardsReport.Limits(scenario.Standards, index.Index);
            var rounding = Rounding.OfInterval(mean, index.Value.Lower, index.Upper, limits);
            return IsUnseen(scenario, mean) ? "none seen" : rounding.Show(mean);
        }

        string Change(ScenarioResult scenario, Difference difference)
        {
            if (scenario == Scenarios[0])
            {
                return "";
            }

            return IsUnseen(scenario, difference)
                ? "none seen"
                : Rounding.Figure(new Estimate(difference.Mean, difference.StandardError), isChange: true);
        }

        string[] Row(ScenarioResult scenario) =>
            [
                scenario.Name,
                StandardsReport.Word(FindingOf(scenario)),
                .. SweepIndex.All.SelectMany(index =>
                    new[] { Figure(scenario, index.ValueOf(scenario)), Change(scenario, index.DifferenceOf(scenario)) }
                ),
            ];

        var headings = SweepIndex.All.SelectMany(index => new[] { ShownIndices.Heading(index.Index), "Change" });
        Terminal.PrintTable(["Scenario", "Standard", .. headings], Scenarios.Select(Row), textColumns: 2);
        Terminal.Print(IsExact ? Basis : $"{Basis} +/- is one standard error of the change.");
        Terminal.Print(Conclusion);
        Terminal.Print($"Results are in {folder}");
    }
}
