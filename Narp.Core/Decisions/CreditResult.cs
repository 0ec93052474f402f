using Narp.Core.Decisions;

namespace Narp.Core;

/// <summary>A resource's capacity credit.</summary>
public sealed class CreditResult : SearchResult
{
    internal CreditResult(Answer answer, RiskEvaluator evaluator, AreaSplit split)
        : base(answer, evaluator, split) { }

    public CreditKind Kind { get; internal init; }

    /// <summary>The resource, in words.</summary>
    public string Description { get; internal init; } = "";

    /// <summary>The rated power that the resource adds; null if it adds none.</summary>
    public double? NameplateMw { get; internal init; }

    public double? PercentOfNameplate => 100 * Mw / NameplateMw;
}
