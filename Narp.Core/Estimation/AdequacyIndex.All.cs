using Narp.Core.Estimation;

namespace Narp.Core;

// The indices, in the order in which reports list them: key, label, unit, and how each is found.
public sealed partial class AdequacyIndex
{
    // Static fields are initialised in file order, so these must be in this file and above the indices.
    private static readonly List<AdequacyIndex> Declared = [];
    private static readonly ConvergenceTest Losses = new();
    private static readonly ConvergenceTest PeakLosses = new() { UsesDailyPeaks = true };
    private static readonly ConvergenceTest LostEnergy = new() { UsesEnergy = true };

    /// <summary>In the order in which reports list them.</summary>
    public static IReadOnlyList<AdequacyIndex> All { get; } = Declared.AsReadOnly();

    /// <summary>LOLD, LOLE, HLOLE and EUE: the indices that head a report, and that a search can match.</summary>
    public static IEnumerable<AdequacyIndex> Headline => All.Where(index => index.Statistic is not null);

    /// <summary>Days with a loss in any hour.</summary>
    public static AdequacyIndex Lold { get; } =
        Leading("lold", "LOLD", "days", "Days with a loss in any hour", Losses, place => place.LossDays);

    /// <summary>Days with a loss at the pool's daily peak.</summary>
    public static AdequacyIndex Lole { get; } =
        Leading("lole", "LOLE", "days", "Days with a loss at the daily peak", PeakLosses, place => place.PeakLossDays);

    /// <summary>Hours with a loss.</summary>
    public static AdequacyIndex Hlole { get; } =
        Leading("hlole", "HLOLE", "hours", "Hours with a loss", Losses, place => place.LossHours);

    /// <summary>Expected unserved energy.</summary>
    public static AdequacyIndex Eue { get; } =
        Leading("eue", "EUE", "MWh", "Unserved energy", LostEnergy, place => place.UnservedMwh);

    /// <summary>Unserved energy over demand.</summary>
    public static AdequacyIndex Neue { get; } =
        Estimated("neue", "NEUE: unserved share of demand", "ppm", place => place.OverDemand(place.UnservedMwh));

    /// <summary>The mean size of a loss.</summary>
    public static AdequacyIndex Xlol { get; } =
        Estimated("xlol", "XLOL: mean size of a loss", "MW", place => place.MeanLossMw);

    /// <summary>The probability of no loss in the pool's peak hour of the year.</summary>
    public static AdequacyIndex Popm { get; } =
        Probability("popm", "POPM: no loss in the peak hour", place => place.LossAtYearPeak.Complement());

    /// <summary>Days with any loss as drawn, even where <see cref="Lold"/> holds each state for the day.</summary>
    public static AdequacyIndex EventDays { get; } =
        Sampled("eventDays", "Days with any loss", "days", place => place.EventDays);

    public static AdequacyIndex Events { get; } = Sampled("events", "Events", "count", place => place.Events);

    /// <summary>The mean duration of an event.</summary>
    public static AdequacyIndex EventHours { get; } =
        Sampled("eventHours", "Mean event: duration", "hours", place => place.MeanEventHours);

    /// <summary>The mean of the events' highest shortfalls.</summary>
    public static AdequacyIndex EventMw { get; } =
        Sampled("eventMw", "Mean event: highest shortfall", "MW", place => place.MeanEventPeakMw);

    /// <summary>The mean energy of an event.</summary>
    public static AdequacyIndex EventMwh { get; } =
        Sampled("eventMwh", "Mean event: energy", "MWh", place => place.MeanEventMwh);

    public static AdequacyIndex LargestEventHours { get; } =
        Largest("largestEvent.hours", "Longest event", "hours", largest => largest.Hours);

    public static AdequacyIndex LargestEventMw { get; } =
        Largest("largestEvent.mw", "Highest shortfall", "MW", largest => largest.Mw);

    public static AdequacyIndex LargestEventMwh { get; } =
        Largest("largestEvent.mwh", "Largest event", "MWh", largest => largest.Mwh);

    /// <summary>The <see cref="Settings.Alpha"/> quantile of a year's unserved energy.</summary>
    public static AdequacyIndex ValueAtRisk { get; } =
        Sampled("var", $"VaR at {Alpha}", "MWh", place => place.Tail.ValueAtRisk);

    /// <summary>The mean unserved energy of the worst 1 - <see cref="Settings.Alpha"/> share of years.</summary>
    public static AdequacyIndex ConditionalValueAtRisk { get; } =
        Sampled("cvar", $"CVaR at {Alpha}: mean of the worst years", "MWh", place => place.Tail.ConditionalValueAtRisk);

    /// <summary>CVaR as PRAS defines it: the mean of the years strictly above the interpolated quantile.</summary>
    public static AdequacyIndex PrasCvar { get; } =
        Sampled("prasCvar", "PRAS's CVaR: mean above the VaR", "MWh", place => place.Tail.PrasConditionalValueAtRisk);

    /// <summary><see cref="PrasCvar"/> over demand.</summary>
    public static AdequacyIndex PrasNcvar { get; } =
        Sampled("prasNcvar", "PRAS's NCVaR", "ppm", place => place.OverDemand(place.Tail.PrasConditionalValueAtRisk));

    public static AdequacyIndex GenerationLole { get; } =
        OfCause("generation.lole", "LOLE from generation", "days", Measure.GenerationDays, Lole);

    public static AdequacyIndex GenerationHlole { get; } =
        OfCause("generation.hlole", "HLOLE from generation", "hours", Measure.GenerationHours, Hlole);

    public static AdequacyIndex GenerationEue { get; } =
        OfCause("generation.eue", "EUE from generation", "MWh", Measure.GenerationMwh, Eue);

    public static AdequacyIndex TransmissionLole { get; } =
        OfCause("transmission.lole", "LOLE from transmission", "days", Measure.TransmissionDays, Lole);

    public static AdequacyIndex TransmissionHlole { get; } =
        OfCause("transmission.hlole", "HLOLE from transmission", "hours", Measure.TransmissionHours, Hlole);

    public static AdequacyIndex TransmissionEue { get; } =
        OfCause("transmission.eue", "EUE from transmission", "MWh", Measure.TransmissionMwh, Eue);

    public static AdequacyIndex PeakMw { get; } =
        Figure("reserve.peakMw", "Peak load", "MW", place => place.Reserve.PeakMw);

    public static AdequacyIndex InstalledMw { get; } =
        Figure("reserve.installedMw", "Installed capacity", "MW", place => place.Reserve.InstalledMw);

    public static AdequacyIndex MarginMw { get; } =
        Figure("reserve.marginMw", "Reserve margin", "MW", place => place.Reserve.MarginMw);

    public static AdequacyIndex MarginPercent { get; } =
        Figure("reserve.marginPercent", "Reserve margin", "%", place => place.Reserve.MarginPercent);

    public static AdequacyIndex LargestUnitMw { get; } =
        Figure("reserve.largestUnitMw", "Largest unit", "MW", place => place.Reserve.LargestUnitMw);

    public static AdequacyIndex MarginOverLargestUnit { get; } =
        Figure("reserve.marginOverLargestUnit", "Reserve margin over the largest unit", "ratio", place =>
            place.Reserve.MarginOverLargestUnit
        );

    public static AdequacyIndex DemandMwh { get; } =
        Figure("reserve.demandMwh", "Demand", "MWh", place => place.Reserve.DemandMwh);
}
