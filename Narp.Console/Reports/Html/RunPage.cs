using Narp.Console.Display;

namespace Narp.Console.Reports.Html;

/// <summary>The data of report.html: first the answer, then when, where and why.</summary>
internal sealed class RunPage(Results results, RunFacts facts)
{
    public const string FileName = "report.html";

    private readonly CheckedStudy study = results.Study;
    private readonly WorstEventView? worst = WorstEventView.Of(results);

    public void Write(Stream stream, byte[] resultsJson) =>
        new Page("run.html", facts, resultsJson, ChartData.Write(results, worst)).Write(stream, Data());

    private TemplateData Data()
    {
        bool isSampled = results is SampledResults;
        bool hasLosses = results.Places.Any(place => place.Hlole.Mean > 0);
        return new TemplateData
        {
            ["cssClass"] = StandardsTable.CssClass(StandardsReport.Overall(results.Standards)),
            ["verdict"] = Summary.Conclusion(results),
            ["basis"] = Summary.Basis(results),
            ["standards"] = Summary.HasOwnStandards(results) ? StandardsTable.Of(results.Standards) : null,
            ["converged"] = results.Converged,
            ["years"] = Invariant($"{results.Years:N0}"),
            ["hasOneYear"] = results.Years == 1,
            ["caveat"] = (results as SampledResults)?.Caveat,
            ["plainYearsNote"] = PlainYears.Note(results),
            ["cards"] = PoolCards.Of(results),
            ["byArea"] = results.Areas.Length == 1 ? null : AreaTables(),
            ["emergency"] = results.Pool.Emergency.IsEmpty
                ? null
                : new TemplateData { ["rows"] = results.Pool.Emergency.Select(EmergencyRow) },
            ["flowLimits"] = FlowLimits(),
            ["hasLosses"] = hasLosses,

            // The charts of losses show hours and MWh.
            ["showsLossCharts"] = hasLosses && !study.Settings.DailyPeaksOnly,
            ["showsTies"] = isSampled && !study.Study.Ties.IsEmpty,
            ["showsWeather"] = study.Study.Timeline.WeatherYears.Length > 1,
            ["worstEvent"] = worst?.Data(),
            ["poolIndices"] = ShownIndices.All(results.Pool, study.Settings).Select(ListedIndex),
        };
    }

    private IEnumerable<IndexValue> Headline(Indices place) => ShownIndices.Headline(place, study.Settings);

    private TemplateData AreaTables()
    {
        var areas = Enumerable.Range(0, results.Areas.Length);
        int otherCount = results.Areas.Length - ChartData.AreasShown;
        if (otherCount > 0)
        {
            areas = areas.OrderByDescending(area => results.Places[area].Eue.Mean);
        }

        var first = new TemplateData { ["rows"] = areas.Take(ChartData.AreasShown).Select(AreaRow) };
        var others = new TemplateData
        {
            ["rows"] = areas.Skip(ChartData.AreasShown).Select(AreaRow),
            ["count"] = otherCount,
        };
        return new TemplateData
        {
            ["columns"] = Headline(results.Pool).Select(PoolIndex),
            ["firstAreas"] = first,
            ["otherAreas"] = otherCount > 0 ? others : null,
        };
    }

    private TemplateData AreaRow(int area)
    {
        var place = results.Places[area];
        string placeKey = Invariant($"areas.{area}");
        return new TemplateData
        {
            ["name"] = place.Name,
            ["indices"] = Headline(place).Select(index => Page.Index(placeKey, index, results.Standards)),
            ["peak"] = Page.Figure($"{placeKey}.reserve.peakMw", place.Reserve.PeakMw, Rounding.Figure),
            ["reservePercent"] = Invariant($"{place.Reserve.MarginPercent:F1}"),
        };
    }

    private static TemplateData EmergencyRow(EmergencyUse use, int index)
    {
        string key = Invariant($"{Page.PoolKey}.emergency.{index}");
        TemplateData[] cells =
        [
            Page.Estimate($"{key}.days", use.Days),
            Page.Estimate($"{key}.hours", use.Hours),
            Page.Estimate($"{key}.mwh", use.Mwh),
        ];
        return new TemplateData { ["name"] = use.Name, ["indices"] = cells };
    }

    private TemplateData? FlowLimits()
    {
        static TemplateData Row(FlowLimitIndices limit, int index) =>
            new()
            {
                ["name"] = limit.Name,
                ["indices"] = new[]
                {
                    Page.Estimate(Invariant($"flowLimits.{index}.hoursAtLimit"), limit.HoursAtLimit),
                },
                ["percent"] = Invariant($"{100 * limit.ShareAtLimit.Mean:F0}"),
            };

        TemplateData[] rows = results is SampledResults sampled ? [.. sampled.FlowLimits().Select(Row)] : [];
        return rows.Length == 0 ? null : new TemplateData { ["rows"] = rows };
    }

    private TemplateData ListedIndex(IndexValue index)
    {
        var row = PoolIndex(index);
        row["isOfPlainYears"] = PlainYears.IsSourceOf(results, index.Index);
        return row;
    }

    private TemplateData PoolIndex(IndexValue index) => Page.Index(Page.PoolKey, index, results.Standards);
}
