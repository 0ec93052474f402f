using Narp.Core.Estimation;

namespace Narp.Core;

/// <summary>The declaration of an index: its names, its unit and how it is found. Every report lists what is declared.</summary>
public sealed partial class AdequacyIndex
{
    /// <summary>In a label, this stands for the run's level of VaR and CVaR.</summary>
    private const string Alpha = "alpha";

    private readonly Func<PlaceRisk, Estimate?> find;

    private AdequacyIndex(string key, string label, string unit, Func<PlaceRisk, Estimate?> find)
    {
        Key = key;
        Label = label;
        Unit = unit;
        this.find = find;
    }

    /// <summary>Its key in results.json. A point parts a group from its member.</summary>
    public string Key { get; }

    public string Label { get; }

    public string Unit { get; }

    /// <summary>What one of the <see cref="Headline"/> indices counts.</summary>
    public string Meaning { get; private init; } = "";

    /// <summary>False for a plain figure, which has no standard error.</summary>
    public bool IsEstimate { get; private init; } = true;

    /// <summary>The yearly statistic of an index that a search can hold equal; null for the others.</summary>
    internal ConvergenceTest? Statistic { get; private init; }

    internal double Highest { get; private init; } = double.MaxValue;

    public override string ToString() => Label;

    /// <summary>Null if the place's method does not give it.</summary>
    internal IndexValue? At(PlaceRisk place)
    {
        if (find(place) is not { } value)
        {
            return null;
        }

        string level = Invariant($"{100 * place.Plan.Settings.Alpha:0.##}%");
        return new IndexValue(this, Label.Replace(Alpha, level, StringComparison.Ordinal), value);
    }

    private static Func<PlaceRisk, Estimate?> Sampled(Func<SampledPlace, Estimate> find) =>
        place => place is SampledPlace sampled ? find(sampled) : null;

    private static AdequacyIndex Figure(string key, string label, string unit, Func<PlaceRisk, double?> find) =>
        new(key, label, unit, place => find(place) is double value ? new Estimate(value, 0) : null)
        {
            IsEstimate = false,
        };
}

/// <summary>An index of one place.</summary>
/// <param name="Label">The index's, with the run's level of VaR and CVaR in it.</param>
public readonly record struct IndexValue(AdequacyIndex Index, string Label, Estimate Value)
{
    /// <summary>The upper end of its 95% interval, which for a probability is at most 1.</summary>
    public double Upper => Math.Min(Index.Highest, Value.Upper);
}
