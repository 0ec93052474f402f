using Narp.Console.Display;

namespace Narp.Console.Reports.Decisions;

/// <summary>The table of trials and the answer that end a search.</summary>
internal static class SearchSummary
{
    public static void Print(SearchReport report, string folder)
    {
        Terminal.PrintTable(["Trial", report.TrialLabel, report.RiskLabel], report.Answer.Trials.Select(Row));
        if (!report.Standards.IsEmpty)
        {
            StandardsReport.Print(report.Standards);
        }

        Terminal.Print($"{report.Quantity}: {report.ShowMw(report.Answer.Mw)} MW. {report.Precision}.");
        Terminal.Print(report.Meaning);
        Terminal.Print(report.Placement);
        foreach (var figure in report.Figures)
        {
            Terminal.Print($"{figure.Label}: {figure.Show(figure.Value)}");
        }

        Terminal.Print($"Results are in {folder}");
    }

    private static string[] Row(Trial trial, int index) =>
        [Invariant($"{index + 1}"), Invariant($"{trial.Mw:N3}"), Rounding.Figure(trial.Risk)];
}
