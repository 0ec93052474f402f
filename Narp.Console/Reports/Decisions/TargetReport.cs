using Narp.Console.Display;

namespace Narp.Console.Reports.Decisions;

/// <summary>Puts the result of `narp target` into words.</summary>
internal static class TargetReport
{
    public static SearchReport Of(TargetRequest request, TargetResult result, RunFacts facts)
    {
        var report = new SearchReport("target", result, facts)
        {
            Quantity = Quantity(request.Lever),
            Meaning = Meaning(request, result),
            TrialLabel = TrialLabel(request.Lever),
            RiskLabel = RiskLabel(request),
            AddsLoad = request.Lever == Lever.Peak,
            SafeDirection = request.Lever == Lever.Peak ? -1 : 1,
            Question = new() { ["by"] = Wording.Word(request.Lever) },
            Figures = Figures(result.Reserve, request.Lever, SearchReport.ErrorMw(result)),
        };
        if (result is not { UnservedMwh: double unservedMwh, TotalCost: double totalCost })
        {
            return report;
        }

        double costError = Rounding.AssumedError(totalCost, result.Years);
        string savedMwh = Invariant($"{request.Standard:G6}");
        return report with
        {
            Quantity = "Least-cost firm capacity to add",
            SafeDirection = 0,
            Meaning = $"There one more MW saves {savedMwh} MWh of lost load, which is worth just what it costs.",
            Figures =
            [
                .. report.Figures,
                new("eueMwh", "EUE (MWh)", unservedMwh, Rounding.AssumedError(unservedMwh, result.Years)),
                new("totalCost", "Cost of that capacity and of lost load", totalCost, costError),
            ],
        };
    }

    public static string RiskLabel(TargetRequest request) =>
        request.IsOfStandards ? "Highest share of a limit" : ShownIndices.Heading(request.Index);

    private static string Quantity(Lever lever) =>
        lever switch
        {
            Lever.Capacity => "Firm capacity to add",
            Lever.Peak => "Peak load",
        };

    private static string TrialLabel(Lever lever) =>
        lever switch
        {
            Lever.Capacity => "Firm capacity added (MW)",
            Lever.Peak => "Peak load (MW)",
        };

    private static string Meaning(TargetRequest request, TargetResult result)
    {
        string index = ShownIndices.Heading(result.Index);
        string meets = Invariant($"There the pool's {index} meets {request.Standard:G6} a year.");
        if (result.Binding is { } binding)
        {
            meets =
                $"With that, no figure is above its limit. The standard that binds is for {binding.PlaceName}: {binding.Description}.";
        }

        bool hasSpare = request.Lever == Lever.Capacity && result.Mw < 0;
        return hasSpare ? $"{meets} Below 0, it is capacity that the system can spare." : meets;
    }

    private static SearchFigure[] Figures(Reserve reserve, Lever lever, double errorMw)
    {
        // The margin in percent is 100 (installed / peak - 1), and the search moved one of the two.
        bool movesPeak = lever == Lever.Peak;
        double percentError = 100 * errorMw / reserve.PeakMw * (movesPeak ? reserve.InstalledMw / reserve.PeakMw : 1);
        return
        [
            new("peakMw", "Coincident peak load (MW)", reserve.PeakMw, movesPeak ? errorMw : 0),
            new("installedMw", "Installed capacity (MW)", reserve.InstalledMw, movesPeak ? 0 : errorMw),
            new("reserveMarginMw", "Reserve margin (MW)", reserve.MarginMw, errorMw),
            new("reserveMarginPercent", "Reserve margin (%)", reserve.MarginPercent, percentError),
        ];
    }
}
