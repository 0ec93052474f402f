using Narp.Core.Decisions;

namespace Narp.Core;

/// <summary>What is changed to meet a standard.</summary>
public enum Lever
{
    /// <summary>Perfect capacity, added or taken away.</summary>
    Capacity,

    /// <summary>The sum of the areas' peaks at the base forecast, with all load scaled to match.</summary>
    Peak,
}

/// <summary>Asks for the firm capacity or the peak load at which an index meets a standard.</summary>
/// <param name="Standard">The limit on the index, per year.</param>
public sealed record TargetRequest(AdequacyIndex Index, double Standard) : SearchRequest(Index)
{
    public Lever Lever { get; init; } = Lever.Capacity;

    internal Costs? Costs { get; private init; }

    public bool IsOfStandards { get; private init; }

    /// <summary>
    /// Asks for the least capacity, or the highest peak, that meets all of <see cref="Study.Standards"/>. The risk of a
    /// trial is then the highest ratio of a standard's figure to its limit.
    /// </summary>
    public static TargetRequest OfStandards() => new(AdequacyIndex.Lold, 1) { IsOfStandards = true };

    /// <summary>Asks to meet the study's own standards or, if it has none, its standard for LOLD.</summary>
    public static TargetRequest UsualFor(Study study)
    {
        ArgumentNullException.ThrowIfNull(study);
        return study.Standards.IsEmpty ? new(AdequacyIndex.Lold, study.Settings.StandardDays) : OfStandards();
    }

    /// <summary>Asks for the firm capacity at which its cost and that of lost load are least together.</summary>
    /// <param name="costPerMw">Over the horizon.</param>
    public static TargetRequest LeastCost(double costPerMw, double valuePerLostMwh) =>
        new(AdequacyIndex.Hlole, costPerMw / valuePerLostMwh) { Costs = new Costs(costPerMw, valuePerLostMwh) };
}
