using System.Text.Json;
using CsvHelper;
using Narp.Tests.Support;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace Narp.Tests.Console;

internal sealed class ResultFileTests : ScratchTest
{
    private const double EnergyRoundOffMwh = 1e-6;
    private const double ErrorRoundOffHours = 1e-9;
    private const double ProbabilityRoundOff = 1e-12;

    [TestCase("everything", "--years 20")]
    [TestCase("rts79", "--years 1 --method sequential")]
    [TestCase("everything", "--method convolution")]
    public void ResultsFollowTheirSchema(string name, string options) =>
        Schemas.Checked(RunInto("out", Repository.Study(name), options.Split(' ')), "results");

    [Test]
    public void EveryTableAddsUpToTheResults()
    {
        string folder = RunInto(
            "out",
            Repository.Study("everything"),
            "--years",
            "40",
            "--events",
            "--series",
            "shortfall"
        );
        var results = Cli.Json(folder);
        AssertTablesAddUp(results.At("pool"), "Pool", years: 40);
        AssertTablesAddUp(results.At("areas.2"), "A3", years: 40);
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
        Assert.That(results.Number("ties.0.shareAtLimit.mean"), Is.Zero);
        Assert.That(results.Number("ties.1.shareAtLimit.mean"), Is.EqualTo(1));
        Assert.That(results.Number("pool.transmission.hlole.mean"), Is.EqualTo(8760));
    }

    [Test]
    public void TheOutageTableIsTheExactDistribution()
    {
        var larger = new Unit("U", "A", 1000) { ForcedOutageRate = 0.05 };
        var smaller = new Unit("V", "A", 900) { ForcedOutageRate = 0.04 };
        var study = new Study(Timeline.Hourly(1), [new Area("A", 1100)], [larger, smaller]);
        RunInto("out", Write(study), "--method", "convolution");

        var rows = Table("outage-table.csv").FindAll(row => row["scope"] == "pool");
        double[] availableMw = [1900, 1000, 900, 0];
        double[] cumulative = [1, 0.088, 0.05, 0.002];
        Assert.That(Column(rows, "available_mw"), Is.EqualTo(availableMw));
        Assert.That(Column(rows, "cumulative_probability"), Is.EqualTo(cumulative).Within(ProbabilityRoundOff));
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

        var areas = Cli.Json(Scratch("out")).At("areas").EnumerateArray();
        Assert.That(areas.Select(area => area.At("name").GetString()), Is.EqualTo(names));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double[] Column(IEnumerable<Row> rows, string heading) =>
        [.. rows.Select(row => Number(row[heading]))];

    private void AssertTablesAddUp(JsonElement place, string name, int years)
    {
        List<Row> Rows(string file) => Table(file).FindAll(row => row["name"] == name);

        var byYear = Rows("by-year.csv");
        var byCause = Rows("by-area.csv").Where(row => row["index"].EndsWith(".eue", StringComparison.Ordinal));
        var series = Rows("series-shortfall.csv")
            .Where(row => row["measure"] == "shortfall_mwh" && row["step"] == "all");
        double[] sumsMwh =
        [
            Column(Rows("by-month.csv"), "eue_mwh").Sum(),
            Column(Rows("by-hour.csv"), "eue_mwh").Sum(),
            Column(byYear, "eue_mwh").Sum() / years,
            Rows("events.csv").Sum(row => Number(row["weight"]) * Number(row["unserved_mwh"])) / years,
            Column(byCause, "value").Sum(),
            Column(series, "mean").Sum(),
        ];
        Assert.That(sumsMwh, Is.All.EqualTo(place.Number("eue.mean")).Within(EnergyRoundOffMwh).And.All.GreaterThan(0));

        var hlole = place.Estimate("hlole");
        double variance = Column(byYear, "hlole_hours").Sum(hours => Math.Pow(hours - hlole.Mean, 2)) / (years - 1);
        Assert.That(hlole.StandardError, Is.EqualTo(Math.Sqrt(variance / years)).Within(ErrorRoundOffHours));
    }

    private List<Row> Table(string name)
    {
        using var csv = new CsvParser(new StreamReader(Scratch("out", name)), CultureInfo.InvariantCulture);
        csv.Read();
        string[] headings = csv.Record!;
        List<Row> rows = [];
        while (csv.Read())
        {
            rows.Add(headings.Zip(csv.Record!).ToDictionary());
        }

        return rows;
    }
}
