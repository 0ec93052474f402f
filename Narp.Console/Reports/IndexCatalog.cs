namespace Narp.Console;

/// <summary>An index as the reports name it.</summary>
/// <param name="Group">The object that holds it in results.json; empty for the place itself.</param>
/// <param name="IsEstimate">False for a plain figure, which has no standard error.</param>
internal sealed record NamedIndex(
    string Group,
    string Key,
    string Label,
    string Unit,
    Estimate Value,
    bool IsEstimate = true
)
{
    public string Path => Group.Length == 0 ? Key : $"{Group}.{Key}";

    public double Highest => Unit == "probability" ? 1 : double.MaxValue;
}

/// <summary>Every index of a place. results.json, by-area.csv and report.html all list what is here.</summary>
internal static class IndexCatalog
{
    public static IEnumerable<NamedIndex> Of(Indices place) =>
        [
            .. Headline(place),
            new("", "neue", "NEUE: unserved share of demand", "ppm", place.Neue),
            new("", "xlol", "XLOL: mean size of a loss", "MW", place.Xlol),
            new("", "popm", "POPM: no loss in the peak hour", "probability", place.Popm),
            .. place.Sampled is { } sampled ? Sampled(sampled, place.Reserve) : [],
            Plain("reserve", "peakMw", "Peak load", "MW", place.Reserve.PeakMw),
            Plain("reserve", "installedMw", "Installed capacity", "MW", place.Reserve.InstalledMw),
            Plain("reserve", "marginMw", "Reserve margin", "MW", place.Reserve.MarginMw),
            Plain("reserve", "marginPercent", "Reserve margin", "%", place.Reserve.MarginPercent),
            Plain("reserve", "largestUnitMw", "Largest unit", "MW", place.Reserve.LargestUnitMw),
            Plain(
                "reserve",
                "marginOverLargestUnit",
                "Reserve margin over the largest unit",
                "ratio",
                place.Reserve.MarginOverLargestUnit
            ),
            Plain("reserve", "demandMwh", "Demand", "MWh", place.Reserve.DemandMwh),
        ];

    /// <summary>LOLD, LOLE, HLOLE and EUE.</summary>
    public static NamedIndex[] Headline(Indices place) =>
        [new("", "lold", "LOLD", "days", place.Lold), .. Losses("", "", place.Total)];

    /// <summary>With STEP = 24, hours and MWh are those of the peak hours alone, and would be taken for a year's.</summary>
    public static IEnumerable<NamedIndex> Shown(this IEnumerable<NamedIndex> indices, Plan plan) =>
        indices.Where(index =>
            !plan.Settings.DailyPeaksOnly || index.Unit is not ("hours" or "MWh" or "ppm" or "count")
        );

    private static NamedIndex[] Losses(string group, string cause, LossIndices losses) =>
        [
            new(group, "lole", $"LOLE{cause}", "days", losses.Lole),
            new(group, "hlole", $"HLOLE{cause}", "hours", losses.Hlole),
            new(group, "eue", $"EUE{cause}", "MWh", losses.Eue),
        ];

    /// <summary>What a reader must know about the event and tail figures of a run, if anything.</summary>
    public static string? Caveat(Plan plan) =>
        plan.Method == Method.Convolution || (plan.Method == Method.Sequential && plan.Study.HasDurations)
            ? null
            : "Outages were drawn independently in each step. That gives right expectations, but not right event counts, durations or tails (VaR, CVaR, yearly distributions).";

    private static NamedIndex Plain(string group, string key, string label, string unit, double value) =>
        new(group, key, label, unit, new(value, 0), IsEstimate: false);

    private static IEnumerable<NamedIndex> Sampled(SampledIndices sampled, Reserve reserve)
    {
        var events = sampled.Events;
        var tail = sampled.Tail;
        var level = Invariant($"{100 * sampled.Tail.Alpha:0.##}%");
        return
        [
            new("", "eventDays", "Days with any loss", "days", events.Days),
            new("", "events", "Events", "count", events.Count),
            new("", "eventHours", "Mean event: duration", "hours", events.MeanHours),
            new("", "eventMw", "Mean event: highest shortfall", "MW", events.MeanMw),
            new("", "eventMwh", "Mean event: energy", "MWh", events.MeanMwh),
            Plain("largestEvent", "hours", "Longest event", "hours", events.Largest.Hours),
            Plain("largestEvent", "mw", "Highest shortfall", "MW", events.Largest.Mw),
            Plain("largestEvent", "mwh", "Largest event", "MWh", events.Largest.Mwh),
            new("", "var", $"VaR at {level}", "MWh", tail.ValueAtRisk),
            new("", "cvar", $"CVaR at {level}: mean of the worst years", "MWh", tail.ConditionalValueAtRisk),
            new("", "prasCvar", "PRAS's CVaR: mean above the VaR", "MWh", tail.PrasConditionalValueAtRisk),
            new(
                "",
                "prasNcvar",
                "PRAS's NCVaR",
                "ppm",
                ResultsBuilder.Normalise(tail.PrasConditionalValueAtRisk, reserve)
            ),
            .. Losses("generation", " from generation", sampled.Generation),
            .. Losses("transmission", " from transmission", sampled.Transmission),
        ];
    }
}
