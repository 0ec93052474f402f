using Narp.Console.Display;

namespace Narp.Console.Reports.Decisions;

internal static class TargetReport
{
    public static SearchReport Of(TargetRequest request, TargetResult result, RunFacts facts)
    {
        var (quantity, trialLabel, moved) = request.Lever switch
        {
            Lever.Capacity => ("Firm capacity to add", "Firm capacity added (MW)", "capacity"),
            Lever.Peak => ("Peak load", "Peak load (MW)", "load"),
        };
        var report = new SearchReport("target", quantity, trialLabel, result, facts)
        {
            Moved = moved,
            Meaning = Meaning(request, result),
            Words = [("by", Wording.Word(request.Lever))],
            Figures =
            [
                ("peakMw", "Peak load (MW)", result.Reserve.PeakMw),
                ("installedMw", "Installed capacity (MW)", result.Reserve.InstalledMw),
                ("reserveMarginMw", "Reserve margin (MW)", result.Reserve.MarginMw),
                ("reserveMarginPercent", "Reserve margin (%)", result.Reserve.MarginPercent),
            ],
        };
        if (result is not { UnservedMwh: double unservedMwh, TotalCost: double totalCost })
        {
            return report;
        }

        return report with
        {
            Quantity = "Least-cost firm capacity to add",
            Meaning =
                Invariant($"There one more MW saves {request.Standard:G6} MWh of lost load, ")
                + "which is worth just what it costs.",
            Figures =
            [
                .. report.Figures,
                ("eueMwh", "EUE (MWh)", unservedMwh),
                ("totalCost", "Cost of that capacity and of lost load", totalCost),
            ],
        };
    }

    private static string Meaning(TargetRequest request, TargetResult result)
    {
        string meets = Invariant(
            $"There the pool's {ShownIndices.Heading(result.Index)} meets {request.Standard:G6} a year."
        );
        bool hasSpare = request.Lever == Lever.Capacity && result.Mw < 0;
        return hasSpare ? $"{meets} Below 0, it is capacity that the system can spare." : meets;
    }
}
