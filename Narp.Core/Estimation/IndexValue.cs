namespace Narp.Core;

/// <summary>An index of one place.</summary>
/// <param name="Label">The index's label, with the run's confidence level for VaR and CVaR filled in.</param>
public readonly record struct IndexValue(AdequacyIndex Index, string Label, Estimate Value)
{
    /// <summary>The upper end of its 95% interval, which for a probability is at most 1.</summary>
    public double Upper => Math.Min(Index.Highest, Value.Upper);
}
