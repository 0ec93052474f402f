using CsvHelper;
using Json.Schema;
using Narp.Tests.Support;

namespace Narp.Tests.Console;

internal sealed class ResultFileTests : ScratchTest
{
    private static readonly JsonSchema Schema = JsonSchema.FromFile(
        Path.Combine(Repository.Root, "docs", "results.schema.json")
    );

    [TestCase("everything", "--years 20")]
    [TestCase("rts79", "--years 1 --method sequential")]
    [TestCase("everything", "--method convolution")]
    public void ResultsFollowTheirSchema(string name, string options)
    {
        var evaluation = Schema.Evaluate(
            Cli.Json(RunInto("out", Repository.Study(name), options.Split(' '))),
            new EvaluationOptions { OutputFormat = OutputFormat.List }
        );
        Assert.That(
            evaluation.IsValid,
            string.Join(
                '\n',
                evaluation
                    .Details?.Where(detail => detail.Errors is not null)
                    .Select(detail => detail.InstanceLocation + string.Concat(detail.Errors!.Values))
                    ?? []
            )
        );
        Assert.That(
            Schema.Evaluate(System.Text.Json.JsonElement.Parse("""{ "formatVersion": 1 }""")).IsValid,
            Is.False
        );
    }

    [Test]
    public void EveryTableAddsUpToTheResults()
    {
        var results = Cli.Json(
            RunInto("out", Repository.Study("everything"), "--years", "40", "--events", "--series", "shortfall")
        );
        foreach (var (name, path) in new[] { ("Pool", "pool"), ("A3", "areas.2") })
        {
            double Sum(string file, Func<Dictionary<string, string>, double> value) =>
                Table(file).Where(row => row["name"] == name).Sum(value);
            double[] sums =
            [
                Sum("by-month.csv", row => Number(row["eue_mwh"])),
                Sum("by-hour.csv", row => Number(row["eue_mwh"])),
                Sum("by-year.csv", row => Number(row["eue_mwh"]) / 40),
                Sum("events.csv", row => Number(row["weight"]) * Number(row["unserved_mwh"]) / 40),
                Sum("by-area.csv", row =>
                    row["index"].EndsWith(".eue", StringComparison.Ordinal) ? Number(row["value"]) : 0
                ),
                Sum("series-shortfall.csv", row =>
                    row["measure"] == "shortfall_mwh" && row["step"] == "all" ? Number(row["mean"]) : 0
                ),
            ];
            Assert.That(sums, Is.All.EqualTo(results.Number($"{path}.eue.mean")).Within(1e-6).And.All.GreaterThan(0));
            double variance =
                Sum("by-year.csv", row =>
                    Math.Pow(Number(row["hlole_hours"]) - results.Number($"{path}.hlole.mean"), 2)
                ) / 39;
            Assert.That(results.Number($"{path}.hlole.stderr"), Is.EqualTo(Math.Sqrt(variance / 40)).Within(1e-9));
        }
    }

    [Test]
    public void TheTieThatBindsIsNamed([Values] Rules rules)
    {
        // C always lacks power behind its weak tie. The strong tie is never full.
        var study = new Study(
            Timeline.Hourly(8760),
            [new Area("A", 10), new Area("B", 10), new Area("C", 100)],
            [new Unit("U", "A", 500)]
        )
        {
            Ties = [new Tie(1, "A", "B", [new(-9, 400, 400, 1)]), new Tie(2, "C", "B", [new(-9, 30, 30, 1)])],
            Settings = new() { Rules = rules, Years = 2 },
        };
        var results = Cli.Json(RunInto("out", Write(study)));
        Assert.That(
            (
                results.Number("ties.0.shareAtLimit.mean"),
                results.Number("ties.1.shareAtLimit.mean"),
                results.Number("pool.transmission.hlole.mean")
            ),
            Is.EqualTo((0, 1, 8760))
        );
    }

    [Test]
    public void TheOutageTableIsTheExactDistribution()
    {
        RunInto(
            "out",
            Write(
                new Study(
                    Timeline.Hourly(1),
                    [new Area("A", 1100)],
                    [
                        new Unit("U", "A", 1000) { ForcedOutageRate = 0.05 },
                        new Unit("V", "A", 900) { ForcedOutageRate = 0.04 },
                    ]
                )
            ),
            "--method",
            "convolution"
        );
        var rows = Table("outage-table.csv")
            .Where(row => row["scope"] == "pool")
            .SelectMany(row => new[] { Number(row["available_mw"]), Number(row["cumulative_probability"]) });
        Assert.That(rows, Is.EqualTo((double[])[1900, 1, 1000, 0.088, 900, 0.05, 0, 0.002]).Within(1e-12));
    }

    [Test]
    public void NamesAreNeverFormulas()
    {
        string[] names = ["=1+1", "@SUM(A1)", "-2,3", "+cmd|\"x\"!A0"];
        var study = new Study(
            Timeline.Hourly(2),
            [.. names.Select(name => new Area(name, 5))],
            [.. names.Select(name => new Unit(name, name, 1) { Category = name })]
        )
        {
            Title = ["=HYPERLINK(1)"],
            Ties = [new Tie(1, names[0], names[1], [new(-1, 1, 1, 1)]) { Name = "=tie" }],
        };
        RunInto("out", Write(study), "--years", "2", "--events", "--series", "all", "--samples", "all");
        Cli.Succeed("cost", Scratch("study"), "--out", Scratch("out"));
        foreach (string file in Directory.GetFiles(Scratch(), "*.csv", SearchOption.AllDirectories))
        {
            using var csv = new CsvParser(new StreamReader(file), CultureInfo.InvariantCulture);
            while (csv.Read())
            {
                Assert.That(csv.Record, Has.None.Match(@"^([=+@]|-(?![\d.,E-]+$))"), file);
            }
        }

        Assert.That(
            Cli.Json(Scratch("out")).At("areas").EnumerateArray().Select(area => area.At("name").GetString()),
            Is.EqualTo(names)
        );
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private List<Dictionary<string, string>> Table(string name)
    {
        using var csv = new CsvReader(new StreamReader(Scratch("out", name)), CultureInfo.InvariantCulture);
        return
        [
            .. csv.GetRecords<dynamic>()
                .Cast<IDictionary<string, object>>()
                .Select(row => row.ToDictionary(cell => cell.Key, cell => (string)cell.Value)),
        ];
    }
}
