using System.Text.Json;
using CsvHelper;
using Narp.Tests.Support;

namespace Narp.Tests.Input;

/// <summary>Finds in the results of a run the figure that one of PRAS's checks is about.</summary>
internal sealed class PrasFigures
{
    private const string AllSteps = "all";

    private readonly JsonElement results;
    private readonly Dictionary<(string Measure, string Name, string Step), Estimate> rows = [];

    public PrasFigures(string folder)
    {
        results = Cli.Json(folder);
        foreach (string path in Directory.GetFiles(folder, "series-*.csv").Append(Path.Combine(folder, "by-hour.csv")))
        {
            Read(path);
        }
    }

    public Estimate Sampled(JsonElement check)
    {
        string step = StepOf(check);
        string name = check.At("region").GetString() ?? check.At("device").GetString() ?? "Pool";
        Estimate Row(string measure) => rows[(measure, name, step)];
        Estimate Flow(string measure) =>
            rows[(measure, $"{check.At("interface.0")} -> {check.At("interface.1")}", step)];

        // PRAS sums these over the horizon, where narp averages them.
        double steps = step == AllSteps ? results.Number("horizonHours") / results.Number("stepHours") : 1;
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
            "flow" => Flow("flow_mw"),
            _ => Flow("utilisation"),
        };
    }

    public Estimate Exact(JsonElement check)
    {
        string metric = check.At("metric").GetString()!;
        string step = StepOf(check);
        if (step != AllSteps)
        {
            return rows[(metric, "Pool", step)];
        }

        // PRAS's LOLE counts steps, where narp's counts hours.
        if (metric == "lole")
        {
            return results.Estimate("pool.hlole").Times(1 / results.Number("stepHours"));
        }

        return results.Estimate("pool.eue");
    }

    private static string StepOf(JsonElement check) =>
        check.At("period").ValueKind == JsonValueKind.Null ? AllSteps : Invariant($"{check.Number("period") + 1}");

    private void Read(string path)
    {
        using var csv = new CsvReader(new StreamReader(path), CultureInfo.InvariantCulture);
        csv.Read();
        csv.ReadHeader();
        while (csv.Read())
        {
            if (csv.HeaderRecord![0] == "measure")
            {
                Add(csv, csv["measure"]!, "mean", "stderr");
            }
            else
            {
                Add(csv, "lole", "lolp", "lolp_stderr");
                Add(csv, "eue", "eue_mwh", "eue_stderr");
            }
        }
    }

    private void Add(CsvReader csv, string measure, string meanColumn, string errorColumn)
    {
        var estimate = new Estimate(csv.GetField<double>(meanColumn), csv.GetField<double>(errorColumn));
        rows.Add((measure, csv["name"]!, csv["step"]!), estimate);
    }
}
