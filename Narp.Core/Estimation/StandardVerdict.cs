using Narp.Core.Estimation;
using Narp.Core.Model.Planning;

namespace Narp.Core;

/// <summary>Whether one place meets one standard.</summary>
public sealed class StandardVerdict
{
    internal StandardVerdict(Results results, PlacedStandard placed)
    {
        Standard = placed.Standard;
        Place = placed.Place;
        PlaceName = results.Study.NameOf(placed.Place);
        Judgement = Judgement.Of(results, placed);
    }

    public Standard Standard { get; }

    /// <summary>An area's index, or the count of areas for the pool.</summary>
    public int Place { get; }

    public string PlaceName { get; }

    public Finding Finding => Judgement.Finding;

    /// <summary>
    /// The index for a year or, with an exceedance, the share of years above the limit. Null if the method or the
    /// horizon cannot give it.
    /// </summary>
    public double? Value => Judgement.Figure?.Value;

    /// <summary>The lower end of the value's 95% interval, which stays valid with few losses.</summary>
    public double? Lower => Judgement.Figure?.Lower;

    /// <summary>The upper end of that interval. Null if there is no value, or no bound can be given.</summary>
    public double? Upper => Judgement.Figure?.Upper is double upper && double.IsFinite(upper) ? upper : null;

    public AdequacyIndex Index =>
        Standard.Index switch
        {
            StandardIndex.Lold => AdequacyIndex.Lold,
            StandardIndex.Lole => AdequacyIndex.Lole,
            StandardIndex.Hlole => AdequacyIndex.Hlole,
            StandardIndex.Eue => AdequacyIndex.Eue,
            StandardIndex.Neue => AdequacyIndex.Neue,
            StandardIndex.Events => AdequacyIndex.Events,
            StandardIndex.EventHours => AdequacyIndex.EventHours,
            StandardIndex.EventMw => AdequacyIndex.EventMw,
        };

    /// <summary>The standard in words, without its place.</summary>
    public string Description
    {
        get
        {
            string season = Standard.Months == MonthRange.All ? "" : $", {Standard.Months.InWords}";
            string limit = Invariant($"{Standard.Limit:#,0.############}");
            if (Standard.Exceedance is not double share)
            {
                return Mean(limit) + season;
            }

            return Invariant($"{Excess(limit)} in at most {100 * share:0.######}% of years{season}");
        }
    }

    /// <summary>Why the verdict is undecided; otherwise empty.</summary>
    public string Reason =>
        Judgement.Doubt switch
        {
            Doubt.None => "",
            Doubt.TooClose => "It is too close to call. More years would tell.",
            Doubt.TooFewLosses => "Too few losses were seen to tell. More years would tell.",
            Doubt.ShortHorizon => "The horizon does not have all the days that it is for.",
            Doubt.LongHorizon => "The horizon is several years, so it has no share of single years.",
            Doubt.UnevenHorizon =>
                "The horizon has some of its months more often than others. Give whole years, equally long.",
            Doubt.MayBeTooHigh => "The figure is above it, but may be too high. See the warnings.",
            Doubt.MayBeTooLow => "The figure is within it, but leaves out some risk. See the warnings.",
            Doubt.NeedsSimulation => "Events and tails need a simulation.",
            Doubt.NeedsDurations => "Events and tails need times to repair and the sequential method.",
        };

    internal Judgement Judgement { get; }

    private string Over => Standard.IsStrict ? "At least" : "Over";

    private string EventMwUnit => Standard.IsHourlyMean ? "MW as an hour's mean" : "MW";

    /// <summary>The limit with its unit.</summary>
    private string Counted(string limit, string unit) => Standard.Limit == 1 ? $"{limit} {unit}" : $"{limit} {unit}s";

    private string Mean(string limit) =>
        Standard.Index switch
        {
            StandardIndex.Lold or StandardIndex.Lole => $"{Index.Label} at most {Counted(limit, "day")} a year",
            StandardIndex.Hlole => $"HLOLE at most {Counted(limit, "hour")} a year",
            StandardIndex.Eue => $"EUE at most {limit} MWh a year",
            StandardIndex.Neue => $"NEUE at most {limit} ppm",
            StandardIndex.Events => $"At most {Counted(limit, "event")} a year",
            StandardIndex.EventHours => $"Mean event at most {Counted(limit, "hour")}",
            StandardIndex.EventMw => $"Mean event at most {limit} {EventMwUnit}",
        };

    private string Excess(string limit) =>
        Standard.Index switch
        {
            StandardIndex.Lold => $"{Over} {Counted(limit, "loss day")}",
            StandardIndex.Lole => $"{Over} {Counted(limit, "daily peak")} with a loss",
            StandardIndex.Hlole => $"{Over} {Counted(limit, "loss hour")}",
            StandardIndex.Eue => $"{Over} {limit} MWh unserved",
            StandardIndex.Neue => $"{Over} {limit} ppm unserved",
            StandardIndex.Events => $"{Over} {Counted(limit, "event")}",
            StandardIndex.EventHours => $"An event of {Over.ToLowerInvariant()} {Counted(limit, "hour")}",
            StandardIndex.EventMw => $"An event of {Over.ToLowerInvariant()} {limit} {EventMwUnit}",
        };
}
