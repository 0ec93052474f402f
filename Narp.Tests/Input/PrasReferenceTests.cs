using System.Text.Json;
using CsvHelper;
using Narp.Tests.Support;

namespace Narp.Tests.Input;

/// <summary>The real program against PRAS's reference cases: every check that any correct implementation should pass.</summary>
internal sealed class PrasReferenceTests : ScratchTest
{
    private static readonly string[] Small =
    [
        "singlenode_a",
        "singlenode_a_5min",
        "singlenode_stor",
        "threenode",
        "threenode_dr",
        "test1",
        "test2",
        "test3",
        "test4",
        "toymodel",
        "toymodel_v05",
    ];

    private static readonly string[] Large = ["rts_gmlc_load125", "rts_gmlc_load125_dr", "rts_gmlc_plus700"];
    private static readonly string[] Convolved =
    [
        "singlenode_a",
        "singlenode_a_5min",
        "threenode",
        "toymodel",
        "toymodel_v05",
        "rts_gmlc",
        "rts_gmlc_v05",
        "rts_gmlc_load125",
        "rts_gmlc_plus700",
    ];

    [TestCaseSource(nameof(Small))]
    [TestCaseSource(nameof(Large))]
    public void SequentialChecksPass(string name)
    {
        var checks = Checks(name, "sequential");
        int asked = (int)checks.Max(check => check.Number("samples"));
        string samples = Invariant($"{Cli.Years(Math.Min(asked, 100_000), quick: 20_000)}");
        var run = new Figures(
            RunInto("out", System(name), "--years", samples, "--series", Small.Contains(name) ? "all" : "shortfall")
        );
        foreach (var check in checks)
        {
            AssertPasses(check, run.Sampled(check));
        }
    }

    [TestCaseSource(nameof(Convolved))]
    public void ConvolutionChecksPass(string name)
    {
        var run = new Figures(RunInto("out", System(name), "--method", "convolution"));
        foreach (var check in Checks(name, "convolution"))
        {
            AssertPasses(check, run.Exact(check));
        }
    }

    [Test]
    public void CreditChecksPass([Values("sequential", "convolution")] string method)
    {
        foreach (var check in Checks("credit_singlenode", "sequential"))
        {
            string augmented = Repository.Outside("pras", "credit_singlenode", "augmented.pras");
            string kind = check.At("metric").GetString()!;
            Cli.Succeed(
                "credit",
                System("credit_singlenode"),
                augmented,
                "--kind",
                kind,
                "--index",
                "eue",
                "--area",
                "Region=1",
                "--max",
                "10",
                "--years",
                "100000",
                "--method",
                method,
                "--out",
                Scratch("out")
            );
            double mw = Cli.Json(Scratch("out"), "credit.json").Number("mw");
            Assert.That(
                (Math.Floor(mw), Math.Ceiling(mw)),
                Is.EqualTo((check.Number("exact.0"), check.Number("exact.1")))
            );
        }
    }

    [Test]
    public void ASystemSurvivesTheTripThroughCards(
        [Values("threenode_dr", "singlenode_stor", "singlenode_a_5min", "test1", "rts_gmlc_plus700")] string name
    )
    {
        Cli.Succeed("convert", System(name), Scratch("cards"));
        Assert.That(
            Cli.Succeed("convert", Scratch("cards"), Scratch("again.pras")).Errors,
            Does.Not.Contain("cannot hold")
        );
        string Areas(string folder, string study) =>
            Cli.Json(RunInto(folder, study, "--years", "40")).At("areas").GetRawText();
        Assert.That(
            new[] { Areas("a", Scratch("cards")), Areas("b", Scratch("again.pras")) },
            Is.All.EqualTo(Areas("c", System(name)))
        );
    }

    private static string System(string name) => Repository.Outside("pras", name, "system.pras");

    private static JsonElement[] Checks(string name, string method)
    {
        JsonElement[] checks =
        [
            .. Cli.Json(Repository.Outside("pras", name), "expected.json")
                .At("checks")
                .EnumerateArray()
                .Where(check => check.At("gate").GetBoolean() && check.At("method").GetString() == method),
        ];
        Assert.That(checks, Is.Not.Empty);
        return checks;
    }

    private static void AssertPasses(JsonElement check, Estimate found)
    {
        double target = check.Number(check.At("exact").ValueKind == JsonValueKind.Null ? "value" : "exact");
        double tolerance = check.At("tolerance.kind").GetString() switch
        {
            "stderr" => (4 * found.StandardError) + 1e-9,
            "relative" => check.Number("tolerance.rtol") * Math.Abs(target),
            _ => (4 * double.Hypot(found.StandardError, check.Number("tolerance.stderr")))
                + check.Number("tolerance.rounding"),
        };
        Assert.That(found.Mean, Is.EqualTo(target).Within(tolerance), check.GetRawText());
    }

    private sealed class Figures(string folder)
    {
        private readonly JsonElement results = Cli.Json(folder);
        private readonly Dictionary<string, Estimate> rows = Directory
            .GetFiles(folder, "series-*.csv")
            .Append(Path.Combine(folder, "by-hour.csv"))
            .SelectMany(Read)
            .ToDictionary();

        public Estimate Sampled(JsonElement check)
        {
            string step =
                check.At("period").ValueKind == JsonValueKind.Null ? "all" : Invariant($"{check.Number("period") + 1}");
            string name = check.At("region").GetString() ?? check.At("device").GetString() ?? "Pool";

            // PRAS sums these over the horizon, where narp averages them.
            double steps = step == "all" ? results.Number("horizonHours") / results.Number("stepHours") : 1;
            Estimate Row(string measure) => rows[$"{measure}|{name}|{step}"];
            return check.At("metric").GetString() switch
            {
                "lole" => Row("loss"),
                "eue" => Row("shortfall_mwh"),
                "dr_lole" => Row("demand_response_loss"),
                "dr_eue" => Row("demand_response_shortfall_mwh"),
                "surplus" => Row("surplus_mw").Times(steps),
                "storage_energy" => Row("stored_mwh").Times(steps),
                "dr_energy" => Row("borrowed_mwh").Times(steps),
                "neue" => results.Estimate("pool.neue"),
                "cvar" => results.Estimate("pool.prasCvar"),
                var metric => rows[
                    $"{(metric == "flow" ? "flow_mw" : "utilisation")}|{check.At("interface.0")} -> {check.At("interface.1")}|{step}"
                ],
            };
        }

        public Estimate Exact(JsonElement check) =>
            (check.At("metric").GetString(), check.At("period").ValueKind) switch
            {
                ("lole", JsonValueKind.Null) => results.Estimate("pool.hlole").Times(1 / results.Number("stepHours")),
                (_, JsonValueKind.Null) => results.Estimate("pool.eue"),
                var (metric, _) => rows[Invariant($"{metric}|Pool|{check.Number("period") + 1}")],
            };

        private static IEnumerable<(string, Estimate)> Read(string path)
        {
            using var csv = new CsvReader(new StreamReader(path), CultureInfo.InvariantCulture);
            for (_ = csv.Read() && csv.ReadHeader(); csv.Read(); )
            {
                (string, Estimate) Entry(string? measure, string mean, string error) =>
                    (
                        $"{measure}|{csv["name"]}|{csv["step"]}",
                        new(csv.GetField<double>(mean), csv.GetField<double>(error))
                    );
                foreach (
                    var entry in csv.HeaderRecord![0] == "measure"
                        ? [Entry(csv["measure"], "mean", "stderr")]
                        : new[] { Entry("lole", "lolp", "lolp_stderr"), Entry("eue", "eue_mwh", "eue_stderr") }
                )
                {
                    yield return entry;
                }
            }
        }
    }
}
