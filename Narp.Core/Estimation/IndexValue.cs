namespace Narp.Core;

/// <summary>An index of one place.</summary>
/// <param name="Label">The index's, with the run's level of VaR and CVaR in it.</param>
public readonly record struct IndexValue(AdequacyIndex Index, string Label, Estimate Value)
{
    /// <summary>The upper end of its 95% interval, which for a probability is at most 1.</summary>
    public double Upper => Math.Min(Index.Highest, Value.Upper);
}
