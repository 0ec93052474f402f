using Narp.Core.Estimation;

namespace Narp.Core;

/// <summary>
/// The declaration of an index: its names, its unit and how it is found. Every report lists what is declared.
/// </summary>
public sealed partial class AdequacyIndex
{
    /// <summary>A placeholder in labels, replaced by the run's confidence level for VaR and CVaR.</summary>
    private const string Alpha = "alpha";

    private const double RoundOffShare = 1e-8;

    private readonly Func<PlaceRisk, Estimate?> find;

    private AdequacyIndex(string key, string label, string unit, Func<PlaceRisk, Estimate?> find)
    {
        Key = key;
        Label = label;
        Unit = unit;
        this.find = find;
    }

    /// <summary>Its key in results.json. A dot separates a group from its member, as in "reserve.peakMw".</summary>
    public string Key { get; }

    public string Label { get; }

    public string Unit { get; }

    /// <summary>What one of the <see cref="Headline"/> indices counts.</summary>
    public string Meaning { get; private init; } = "";

    /// <summary>False for a plain figure, which has no standard error.</summary>
    public bool IsEstimate { get; private init; } = true;

    /// <summary>The yearly statistic by which a search measures the index. Null if no search can match it.</summary>
    internal ConvergenceTest? Statistic { get; private init; }

    /// <summary>Whether focused sampling takes it from the plain years alone.</summary>
    internal bool NeedsWholeYears { get; private init; }

    internal double Highest { get; private init; } = double.MaxValue;

    public override string ToString() => Label;

    /// <summary>The index's value for an area or the pool. Null if the run's method cannot give it.</summary>
    internal IndexValue? At(PlaceRisk place)
    {
        if (find(place) is not { } value)
        {
            return null;
        }

        string level = Invariant($"{100 * place.Plan.Settings.Alpha:0.##}%");
        return new IndexValue(this, Label.Replace(Alpha, level, StringComparison.Ordinal), value);
    }

    /// <param name="statistic">What a search measures in each year.</param>
    private static AdequacyIndex Leading(
        string key,
        string label,
        string unit,
        string meaning,
        ConvergenceTest statistic,
        Func<PlaceRisk, Estimate?> find
    ) => Declare(new(key, label, unit, find) { Meaning = meaning, Statistic = statistic });

    private static AdequacyIndex Estimated(string key, string label, string unit, Func<PlaceRisk, Estimate?> find) =>
        Declare(new(key, label, unit, find));

    private static AdequacyIndex Probability(string key, string label, Func<PlaceRisk, Estimate?> find) =>
        Declare(new(key, label, "probability", find) { Highest = 1 });

    /// <summary>An index that needs whole simulated years.</summary>
    private static AdequacyIndex Sampled(string key, string label, string unit, Func<SampledPlace, Estimate> find) =>
        Declare(
            new(key, label, unit, place => place is SampledPlace sampled ? find(sampled) : null)
            {
                NeedsWholeYears = true,
            }
        );

    /// <summary>The part of an index that has one cause. Where that is all of it, it has the index's interval.</summary>
    private static AdequacyIndex OfCause(string key, string label, string unit, Measure measure, AdequacyIndex whole)
    {
        Estimate? Find(PlaceRisk place)
        {
            if (place is not SampledPlace sampled)
            {
                return null;
            }

            var part = sampled.Mean(measure);
            var total = whole.find(place)!.Value;
            bool isAll = part.Mean > 0 && Math.Abs(total.Mean - part.Mean) <= RoundOffShare * total.Mean;
            return isAll ? total : part;
        }

        return Estimated(key, label, unit, Find);
    }

    private static AdequacyIndex Largest(string key, string label, string unit, Func<LargestEvent, double> find)
    {
        Estimate? Size(PlaceRisk place) => place is SampledPlace sampled ? new(find(sampled.LargestEvent), 0) : null;
        return Declare(new(key, label, unit, Size) { IsEstimate = false, NeedsWholeYears = true });
    }

    private static AdequacyIndex Figure(string key, string label, string unit, Func<PlaceRisk, double?> find)
    {
        Estimate? WithoutError(PlaceRisk place) => find(place) is double value ? new Estimate(value, 0) : null;
        return Declare(new(key, label, unit, WithoutError) { IsEstimate = false });
    }

    private static AdequacyIndex Declare(AdequacyIndex index)
    {
        Declared.Add(index);
        return index;
    }
}
