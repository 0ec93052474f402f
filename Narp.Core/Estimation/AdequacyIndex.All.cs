using Narp.Core.Estimation;

namespace Narp.Core;

// The indices, in the order in which reports list them. Those that take a SampledPlace need a simulation.
public sealed partial class AdequacyIndex
{
    private static readonly List<AdequacyIndex> Declared = [];

    public static IReadOnlyList<AdequacyIndex> All { get; } = Declared.AsReadOnly();

    /// <summary>LOLD, LOLE, HLOLE and EUE: those that lead a report, and that a search can hold equal.</summary>
    public static IEnumerable<AdequacyIndex> Headline => All.Where(index => index.Statistic is not null);

    public static AdequacyIndex Lold { get; } =
        Declare(
            new("lold", "LOLD", "days", place => place.LossDays)
            {
                Meaning = "Days with a loss in any hour",
                Statistic = new(),
            }
        );

    public static AdequacyIndex Lole { get; } =
        Declare(
            new("lole", "LOLE", "days", place => place.PeakLossDays)
            {
                Meaning = "Days with a loss at the daily peak",
                Statistic = new() { UsesDailyPeaks = true },
            }
        );

    public static AdequacyIndex Hlole { get; } =
        Declare(
            new("hlole", "HLOLE", "hours", place => place.LossHours)
            {
                Meaning = "Hours with a loss",
                Statistic = new(),
            }
        );

    public static AdequacyIndex Eue { get; } =
        Declare(
            new("eue", "EUE", "MWh", place => place.UnservedMwh)
            {
                Meaning = "Unserved energy",
                Statistic = new() { UsesEnergy = true },
            }
        );

    public static AdequacyIndex Neue { get; } =
        Declare(new("neue", "NEUE: unserved share of demand", "ppm", place => place.OverDemand(place.UnservedMwh)));

    public static AdequacyIndex Xlol { get; } =
        Declare(new("xlol", "XLOL: mean size of a loss", "MW", place => place.MeanLossMw));

    public static AdequacyIndex Popm { get; } =
        Declare(
            new("popm", "POPM: no loss in the peak hour", "probability", place => place.LossAtYearPeak.Complement())
            {
                Highest = 1,
            }
        );

    public static AdequacyIndex EventDays { get; } =
        Declare(new("eventDays", "Days with any loss", "days", Sampled(place => place.Count(Measure.EventDays))));

    public static AdequacyIndex Events { get; } =
        Declare(new("events", "Events", "count", Sampled(place => place.Count(Measure.Events))));

    public static AdequacyIndex EventHours { get; } =
        Declare(
            new(
                "eventHours",
                "Mean event: duration",
                "hours",
                Sampled(place => place.PerEvent(place.LossHours, Measure.EventsByHours))
            )
        );

    public static AdequacyIndex EventMw { get; } =
        Declare(
            new(
                "eventMw",
                "Mean event: highest shortfall",
                "MW",
                Sampled(place => place.PerEvent(place.Mean(Measure.EventPeakMw), Measure.EventsByPeakMw))
            )
        );

    public static AdequacyIndex EventMwh { get; } =
        Declare(
            new(
                "eventMwh",
                "Mean event: energy",
                "MWh",
                Sampled(place => place.PerEvent(place.UnservedMwh, Measure.EventsByMwh))
            )
        );

    public static AdequacyIndex LargestEventHours { get; } =
        Declare(
            Figure("largestEvent.hours", "Longest event", "hours", place => (place as SampledPlace)?.LargestEvent.Hours)
        );

    public static AdequacyIndex LargestEventMw { get; } =
        Declare(
            Figure("largestEvent.mw", "Highest shortfall", "MW", place => (place as SampledPlace)?.LargestEvent.Mw)
        );

    public static AdequacyIndex LargestEventMwh { get; } =
        Declare(Figure("largestEvent.mwh", "Largest event", "MWh", place => (place as SampledPlace)?.LargestEvent.Mwh));

    public static AdequacyIndex ValueAtRisk { get; } =
        Declare(new("var", $"VaR at {Alpha}", "MWh", Sampled(place => place.Tail.ValueAtRisk)));

    public static AdequacyIndex ConditionalValueAtRisk { get; } =
        Declare(
            new(
                "cvar",
                $"CVaR at {Alpha}: mean of the worst years",
                "MWh",
                Sampled(place => place.Tail.ConditionalValueAtRisk)
            )
        );

    public static AdequacyIndex PrasCvar { get; } =
        Declare(
            new(
                "prasCvar",
                "PRAS's CVaR: mean above the VaR",
                "MWh",
                Sampled(place => place.Tail.PrasConditionalValueAtRisk)
            )
        );

    public static AdequacyIndex PrasNcvar { get; } =
        Declare(
            new(
                "prasNcvar",
                "PRAS's NCVaR",
                "ppm",
                Sampled(place => place.OverDemand(place.Tail.PrasConditionalValueAtRisk))
            )
        );

    public static AdequacyIndex GenerationLole { get; } =
        Declare(
            new("generation.lole", "LOLE from generation", "days", Sampled(place => place.Mean(Measure.GenerationDays)))
        );

    public static AdequacyIndex GenerationHlole { get; } =
        Declare(
            new(
                "generation.hlole",
                "HLOLE from generation",
                "hours",
                Sampled(place => place.Mean(Measure.GenerationHours))
            )
        );

    public static AdequacyIndex GenerationEue { get; } =
        Declare(
            new("generation.eue", "EUE from generation", "MWh", Sampled(place => place.Mean(Measure.GenerationMwh)))
        );

    public static AdequacyIndex TransmissionLole { get; } =
        Declare(
            new(
                "transmission.lole",
                "LOLE from transmission",
                "days",
                Sampled(place => place.Mean(Measure.TransmissionDays))
            )
        );

    public static AdequacyIndex TransmissionHlole { get; } =
        Declare(
            new(
                "transmission.hlole",
                "HLOLE from transmission",
                "hours",
                Sampled(place => place.Mean(Measure.TransmissionHours))
            )
        );

    public static AdequacyIndex TransmissionEue { get; } =
        Declare(
            new(
                "transmission.eue",
                "EUE from transmission",
                "MWh",
                Sampled(place => place.Mean(Measure.TransmissionMwh))
            )
        );

    public static AdequacyIndex PeakMw { get; } =
        Declare(Figure("reserve.peakMw", "Peak load", "MW", place => place.Reserve.PeakMw));

    public static AdequacyIndex InstalledMw { get; } =
        Declare(Figure("reserve.installedMw", "Installed capacity", "MW", place => place.Reserve.InstalledMw));

    public static AdequacyIndex MarginMw { get; } =
        Declare(Figure("reserve.marginMw", "Reserve margin", "MW", place => place.Reserve.MarginMw));

    public static AdequacyIndex MarginPercent { get; } =
        Declare(Figure("reserve.marginPercent", "Reserve margin", "%", place => place.Reserve.MarginPercent));

    public static AdequacyIndex LargestUnitMw { get; } =
        Declare(Figure("reserve.largestUnitMw", "Largest unit", "MW", place => place.Reserve.LargestUnitMw));

    public static AdequacyIndex MarginOverLargestUnit { get; } =
        Declare(
            Figure("reserve.marginOverLargestUnit", "Reserve margin over the largest unit", "ratio", place =>
                place.Reserve.MarginOverLargestUnit
            )
        );

    public static AdequacyIndex DemandMwh { get; } =
        Declare(Figure("reserve.demandMwh", "Demand", "MWh", place => place.Reserve.DemandMwh));

    private static AdequacyIndex Declare(AdequacyIndex index)
    {
        Declared.Add(index);
        return index;
    }
}
