using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Reports.Json;
using Narp.Console.Reports.Tables;

namespace Narp.Console.Reports.Decisions;

/// <summary>The result of `narp cost`: a JSON file, a table and a summary.</summary>
internal static class CostReport
{
    private const int MostUnitsShown = 60;

    public static void Deliver(ProductionCosting costing, RunFacts facts, ResultsFolder folder)
    {
        folder.Stage("cost.json", stream =>
            stream.Write(JsonWriter.Document(indented: true, json => WriteJson(json, costing, facts)))
        );
        folder.Stage("cost.csv", stream => WriteTable(new CsvTable(stream), costing));
        folder.Commit(folder.StagedNames);
        Terminal.PrintTable(
            ["Unit", "Cost per MWh", "Output (MWh)", "Hours", "Cost"],
            costing.Units.Take(MostUnitsShown).Select(Cells)
        );
        Terminal.Print($"Total cost: {Terminal.Figure(costing.TotalCost)}");
        Terminal.Print($"Unserved energy: {Terminal.Figure(costing.UnservedMwh)} MWh");
        Terminal.Print(Invariant($"All {costing.Units.Count} units are in {folder.PathOf("cost.csv")}"));
    }

    private static string[] Cells(Production row) =>
        [
            row.Unit.Name,
            Invariant($"{row.Unit.VariableCostPerMwh}"),
            .. new[] { row.Mwh, row.Hours, row.Cost }.Select(Terminal.Figure),
        ];

    private static void WriteJson(JsonWriter json, ProductionCosting costing, RunFacts facts)
    {
        json.Add("formatVersion", ResultsJson.FormatVersion)
            .Add("totalCost", costing.TotalCost)
            .Add("outputMwh", costing.OutputMwh)
            .Add("eue", costing.UnservedMwh)
            .Add("hlole", costing.LossHours)
            .Add("capacityStepMw", costing.CapacityStepMw)
            .Add("units", costing.Units, row =>
                json.Add("name", row.Unit.Name).Add("outputMwh", row.Mwh).Add("hours", row.Hours).Add("cost", row.Cost)
            );
        FactsJson.Write(json, facts);
    }

    private static void WriteTable(CsvTable table, ProductionCosting costing)
    {
        table.Header("order", "unit", "area", "category", "cost_per_mwh", "output_mwh", "hours", "cost");
        foreach (var (index, row) in costing.Units.Index())
        {
            table
                .Number(index + 1)
                .Text(row.Unit.Name)
                .Text(row.Unit.Area)
                .Text(row.Unit.Category)
                .Number(row.Unit.VariableCostPerMwh)
                .Number(row.Mwh)
                .Number(row.Hours)
                .Number(row.Cost)
                .EndRow();
        }

        table.Flush();
    }
}
