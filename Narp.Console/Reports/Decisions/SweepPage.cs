using Narp.Console.Display;
using Narp.Console.Reports.Html;

namespace Narp.Console.Reports.Decisions;

/// <summary>The data of sweep.html: the scenarios side by side, and what each of them is.</summary>
internal static class SweepPage
{
    private const int AreasNamed = 3;

    /// <summary>An area is named only if its EUE changes by at least this share of the largest change.</summary>
    private const double SmallestShareNamed = 0.05;

    public static void Write(Stream stream, SweepReport report, byte[] resultsJson)
    {
        var data = new TemplateData
        {
            ["conclusion"] = report.Conclusion,
            ["basis"] = report.Basis,
            ["headings"] = SweepIndex.All.Select(index => ShownIndices.Heading(index.Index)),
            ["scenarios"] = report.Scenarios.Select((_, index) => Row(report, index)),
            ["standards"] = InWords(report.Scenarios[0].Standards),
        };
        new Page("sweep.html", report.Facts, resultsJson, "null"u8.ToArray()).Write(stream, data);
    }

    private static TemplateData Row(SweepReport report, int index)
    {
        var scenario = report.Scenarios[index];
        var finding = SweepReport.FindingOf(scenario);
        string standards = InWords(scenario.Standards);
        return new TemplateData
        {
            ["name"] = scenario.Name,
            ["link"] = $"./{Uri.EscapeDataString(scenario.Name)}/{RunPage.FileName}",
            ["isBase"] = index == 0,
            ["ownHours"] = HasBasesHorizon(report, scenario) ? null : Invariant($"{scenario.Horizon.Hours:N0}"),
            ["cells"] = SweepIndex.All.Select(compared => Cell(scenario, index, compared)),
            ["word"] = StandardsReport.Word(finding),
            ["cssClass"] = StandardsTable.CssClass(finding),
            ["changes"] = report.Changes[index],
            ["areas"] = MostChangedAreas(scenario),
            ["missed"] = Missed(scenario),
            ["ownStandards"] = standards == InWords(report.Scenarios[0].Standards) ? null : standards,
        };
    }

    private static TemplateData Cell(ScenarioResult scenario, int index, SweepIndex compared)
    {
        var value = compared.ValueOf(scenario);
        var cell = Page.Index(Invariant($"scenarios.{index}.pool"), value, scenario.Standards);
        var difference = compared.DifferenceOf(scenario);
        var rounding = Rounding.Of(difference.Mean, difference.StandardError);
        string key = Invariant($"scenarios.{index}.difference.{compared.Index.Key}");
        cell["isUnseen"] = SweepReport.IsUnseen(scenario, value.Value.Mean);
        cell["change"] = SweepReport.IsUnseen(scenario, difference)
            ? null
            : Page.Figure($"{key}.mean", difference.Mean, rounding.Signed);
        cell["changeInterval"] = Page.Interval(key, difference.Lower, difference.Upper, rounding.Signed);
        return cell;
    }

    private static bool HasBasesHorizon(SweepReport report, ScenarioResult scenario)
    {
        var ofBase = report.Scenarios[0].Horizon;
        return scenario.Horizon == ofBase || (scenario.Horizon.IsOneYear && ofBase.IsOneYear);
    }

    /// <summary>Null for one area, or if none changes.</summary>
    private static string? MostChangedAreas(ScenarioResult scenario)
    {
        double largestMwh = scenario.EueByArea.Max(area => Math.Abs(area.Mwh));
        if (scenario.EueByArea.Length == 1 || largestMwh == 0)
        {
            return null;
        }

        string Signed(double mwh) =>
            Rounding.Of(mwh, Rounding.AssumedError(mwh, scenario.IsExact ? 0 : scenario.Years)).Signed(mwh);

        var areas = scenario
            .EueByArea.Where(area => Math.Abs(area.Mwh) >= SmallestShareNamed * largestMwh)
            .OrderByDescending(area => Math.Abs(area.Mwh));
        return string.Join("; ", areas.Take(AreasNamed).Select(area => $"{area.Area} {Signed(area.Mwh)} MWh"));
    }

    /// <summary>The standards that a scenario fails. Null if it fails none, or has only one.</summary>
    private static string? Missed(ScenarioResult scenario)
    {
        string missed = InWords(scenario.Standards.Where(verdict => verdict.Finding == Finding.Fails));
        return scenario.Standards.Length == 1 || missed.Length == 0 ? null : missed;
    }

    private static string InWords(IEnumerable<StandardVerdict> verdicts)
    {
        static string Places(IEnumerable<StandardVerdict> alike) =>
            alike.Count() > AreasNamed
                ? Invariant($"{alike.Count()} places")
                : string.Join(", ", alike.Select(verdict => verdict.PlaceName));

        var standards = verdicts.GroupBy(verdict => verdict.Description);
        return string.Join("; ", standards.Select(standard => $"{standard.Key} ({Places(standard)})"));
    }
}
