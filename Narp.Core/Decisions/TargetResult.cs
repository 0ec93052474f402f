using Narp.Core.Decisions;

namespace Narp.Core;

/// <summary>The firm capacity to add, or the peak load, at which a standard is met.</summary>
public sealed class TargetResult : SearchResult
{
    internal TargetResult(Answer answer, RiskEvaluator evaluator, AreaSplit split, Reserve reserve)
        : base(answer, evaluator, split) => Reserve = reserve;

    /// <summary>The pool's reserve at the answer.</summary>
    public Reserve Reserve { get; }

    /// <summary>The verdicts at the answer, if the study's standards were asked for.</summary>
    public ImmutableArray<StandardVerdict> Standards { get; internal init; } = [];

    /// <summary>The standard that determines the answer.</summary>
    public StandardVerdict? Binding { get; internal init; }

    /// <summary>The EUE at the answer, if the least cost was asked for.</summary>
    public double? UnservedMwh { get; internal init; }

    /// <summary>The cost of the added capacity and of the lost load, if the least cost was asked for.</summary>
    public double? TotalCost { get; internal init; }

    /// <summary>The study with the capacity or the load that was found.</summary>
    internal Study? AtAnswer { get; init; }
}
