namespace Narp.Console.Reports.Html;

/// <summary>The data of report.html: first the answer, then when, where and why.</summary>
internal sealed class RunPage(Results results, RunFacts facts)
{
    public const string FileName = "report.html";

    private const string PoolKey = "pool";

    private readonly CheckedStudy study = results.Study;

    public void Write(Stream stream, byte[] resultsJson) =>
        new Page("run.html", facts, resultsJson, ChartData.Write(results)).Write(stream, Data());

    private TemplateData Data()
    {
        bool isSampled = results is SampledResults;
        bool hasLosses = results.Places.Any(place => place.Hlole.Mean > 0);
        return new TemplateData
        {
            ["mood"] = StandardsTable.Mood(StandardsReport.Overall(results.Standards)),
            ["verdict"] = Summary.Conclusion(results),
            ["basis"] = Summary.Basis(results),
            ["standards"] = Summary.HasOwnStandards(results) ? StandardsTable.Of(results.Standards) : null,
            ["converged"] = results.Converged,
            ["years"] = Invariant($"{results.Years:N0}"),
            ["caveat"] = (results as SampledResults)?.Caveat,
            ["plainYearsNote"] = PlainYears.Note(results),
            ["cards"] = Headline(results.Pool).Select(Card),
            ["byArea"] = results.Areas.Length == 1 ? null : AreaTables(),
            ["emergency"] = results.Pool.Emergency.IsEmpty
                ? null
                : new TemplateData { ["rows"] = results.Pool.Emergency.Select(EmergencyRow) },
            ["flowLimits"] = FlowLimits(),
            ["hasLosses"] = hasLosses,

            // The charts of losses show hours and MWh.
            ["showsLossCharts"] = hasLosses && !study.Settings.DailyPeaksOnly,
            ["showsTies"] = isSampled && !study.Study.Ties.IsEmpty,
            ["showsStorage"] = isSampled && !study.Study.Stores.IsEmpty,
            ["poolIndices"] = ShownIndices.All(results.Pool, study.Settings).Select(ListedIndex),
        };
    }

    private IEnumerable<IndexValue> Headline(Indices place) => ShownIndices.Headline(place, study.Settings);

    private TemplateData Card(IndexValue index)
    {
        var estimate = index.Value;
        bool isBound = results is SampledResults && estimate.Mean == 0 && estimate.Upper > 0;
        var card = PoolIndex(index);
        card["meaning"] = index.Index.Meaning;
        card["countsRiskiestHours"] = index.Index == AdequacyIndex.Lold && !study.OutagesLast;
        card["isZero"] = estimate.Mean == 0;
        card["varies"] = estimate.StandardError > 0;
        card["upperBound"] = isBound ? Page.Figure($"{PoolKey}.{index.Index.Key}.upper", estimate.Upper) : null;
        return card;
    }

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
            ["indices"] = Headline(place).Select(index => Index(placeKey, index)),
            ["peak"] = Page.Figure($"{placeKey}.reserve.peakMw", place.Reserve.PeakMw),
            ["reservePercent"] = Invariant($"{place.Reserve.MarginPercent:F1}"),
        };
    }

    private static TemplateData EmergencyRow(EmergencyUse use, int index)
    {
        string key = Invariant($"{PoolKey}.emergency.{index}");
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
        row["isOfPlainYears"] = PlainYears.Give(results, index.Index);
        return row;
    }

    private static TemplateData PoolIndex(IndexValue index) => Index(PoolKey, index);

    private static TemplateData Index(string placeKey, IndexValue index)
    {
        string key = $"{placeKey}.{index.Index.Key}";
        return new TemplateData
        {
            ["label"] = index.Label,
            ["unit"] = index.Index.Unit,
            ["mean"] = Page.Figure(index.Index.IsEstimate ? $"{key}.mean" : key, index.Value.Mean),
            ["interval"] =
                index.Value.Upper == index.Value.Mean ? null : Page.Interval(key, index.Value.Lower, index.Upper),
        };
    }
}
