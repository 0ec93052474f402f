using System.CommandLine;

namespace Narp.Console;

internal static class CostCommand
{
    private const int MostUnitsShown = 60;

    public static Command Create() => CommonOptions.Command(
        "cost",
        "Find each unit's expected output, hours of operation and cost, by probabilistic production costing.",
        "narp cost study",
        [CommonOptions.Study, CommonOptions.Out, CommonOptions.Quiet, CommonOptions.CapacityStep],
        Execute);

    private static int Execute(ParseResult parsed)
    {
        var study = new PreparedStudy(
            parsed.GetRequiredValue(CommonOptions.Study),
            CommonOptions.Overrides(parsed) with
            {
                Rules = Rules.Modern,
                Method = Method.Convolution,
            });
        var costing = new ProductionCosting(study.Plan);
        Problem?[] own =
        [
            costing.Step.Warning,
            study.Study.Units.All(unit => unit.VariableCostPerMwh == 0)
                ? new("No unit has a COST, so units with profiles are loaded first and the others in the order given.")
                : null,
            costing.LossHours is null
                ? new("A plant runs out of energy even in last place. Its shortfall counts as unserved, and the loss hours are left open.")
                : null,
        ];
        Problem[] warnings = [.. study.Plan.Warnings, .. own.OfType<Problem>()];
        using var folder = CommonOptions.OpenFolder(parsed, ResultsFolder.DefaultFor(study.Location));
        Terminal.Warn(study.Warnings(warnings));
        folder.Stage("cost.json", stream =>
            stream.Write(Json.Document(indented: true, json => WriteJson(json, costing, RunFacts.Of(study, study.Plan, [], warnings)))));
        folder.Stage("cost.csv", stream => WriteTable(new CsvTable(stream), costing));
        folder.Commit(folder.StagedNames);
        Terminal.PrintTable(
            ["Unit", "Cost per MWh", "Output (MWh)", "Hours", "Cost"],
            costing
                .Units.Take(MostUnitsShown)
                .Select(row =>
                    (string[])
                        [
                            row.Unit.Name,
                            Invariant($"{row.Unit.VariableCostPerMwh}"),
                            .. new[] { row.Mwh, row.Hours, row.Cost }.Select(Terminal.Figure),
                        ]));
        Terminal.Print(
            $"Total cost: {Terminal.Figure(costing.Units.Sum(row => row.Cost))}. Unserved energy: {Terminal.Figure(costing.UnservedMwh)} MWh.");
        Terminal.Print(Invariant($"All {costing.Units.Count} units are in {folder.PathOf("cost.csv")}"));
        return ExitCode.Done;
    }

    private static void WriteJson(Json json, ProductionCosting costing, RunFacts facts)
    {
        json.Add("formatVersion", ResultsJson.FormatVersion)
            .Add("totalCost", costing.Units.Sum(row => row.Cost))
            .Add("outputMwh", costing.Units.Sum(row => row.Mwh))
            .Add("eue", costing.UnservedMwh)
            .Add("hlole", costing.LossHours)
            .Add("capacityStepMw", costing.Step.Mw)
            .Add("units", costing.Units, row =>
                json.Add("name", row.Unit.Name).Add("outputMwh", row.Mwh).Add("hours", row.Hours).Add("cost", row.Cost));
        facts.WriteTo(json);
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
