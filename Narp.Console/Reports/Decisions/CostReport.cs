using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Reports.Json;
using Narp.Console.Reports.Tables;

namespace Narp.Console.Reports.Decisions;

/// <summary>The result of `narp cost`: a JSON file, a table and a summary.</summary>
internal static class CostReport
{
    private const string JsonName = "cost.json";
    private const string TableName = "cost.csv";
    private const int UnitsShown = 60;

    public static void Deliver(ProductionCosting costing, RunFacts facts, ResultsFolder folder)
    {
        byte[] document = JsonWriter.Document(indented: true, json => WriteJson(json, costing, facts));
        folder.StageBytes(JsonName, document);
        folder.Stage(TableName, stream => WriteTable(new CsvTable(stream), costing));
        folder.Commit(folder.StagedNames);
        PrintSummary(costing, folder.PathOf(TableName));
    }

    private static void PrintSummary(ProductionCosting costing, string tablePath)
    {
        string[] headings = ["Unit", "Cost per MWh", "Output (MWh)", "Hours", "Cost"];
        Terminal.PrintTable(headings, costing.Units.Take(UnitsShown).Select(Cells));
        Terminal.Print($"Total cost: {Rounding.Figure(costing.TotalCost)}");
        Terminal.Print($"Unserved energy: {Rounding.Figure(costing.UnservedMwh)} MWh");
        Terminal.Print(Invariant($"All {costing.Units.Count} units are in {tablePath}"));
    }

    private static string[] Cells(Production row) =>
        [
            row.Unit.Name,
            Invariant($"{row.Unit.VariableCostPerMwh}"),
            Rounding.Figure(row.Mwh),
            Rounding.Figure(row.Hours),
            Rounding.Figure(row.Cost),
        ];

    private static void WriteJson(JsonWriter json, ProductionCosting costing, RunFacts facts)
    {
        json.Add("formatVersion", ResultsJson.FormatVersion);
        json.Add("totalCost", costing.TotalCost);
        json.Add("outputMwh", costing.OutputMwh);
        json.Add("eue", costing.UnservedMwh);
        json.Add("hlole", costing.LossHours);
        json.Add("capacityStepMw", costing.CapacityStepMw);
        json.AddObjects("units", costing.Units, row => WriteUnit(json, row));
        FactsJson.Write(json, facts);
    }

    private static void WriteUnit(JsonWriter json, Production row)
    {
        json.Add("name", row.Unit.Name);
        json.Add("outputMwh", row.Mwh);
        json.Add("hours", row.Hours);
        json.Add("cost", row.Cost);
    }

    private static void WriteTable(CsvTable table, ProductionCosting costing)
    {
        table.Header("order", "unit", "area", "category", "cost_per_mwh", "output_mwh", "hours", "cost");
        foreach (var (index, row) in costing.Units.Index())
        {
            var unit = row.Unit;
            table.Number(index + 1).Text(unit.Name).Text(unit.Area).Text(unit.Category);
            table.Number(unit.VariableCostPerMwh).Number(row.Mwh).Number(row.Hours).Number(row.Cost).EndRow();
        }

        table.Flush();
    }
}
