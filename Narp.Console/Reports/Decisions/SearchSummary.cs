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

        Terminal.Print(Invariant($"{report.Quantity}: {report.Answer.Mw:N2} MW. {report.Precision}."));
        Terminal.Print(report.Meaning);
        Terminal.Print(report.Placement);
        foreach (var figure in report.Figures)
        {
            Terminal.Print($"{figure.Label}: {Terminal.Figure(figure.Value)}");
        }

        Terminal.Print($"Results are in {folder}");
    }

    private static string[] Row(Trial trial, int index) =>
        [Invariant($"{index + 1}"), Invariant($"{trial.Mw:N3}"), Terminal.Figure(trial.Risk)];
}
