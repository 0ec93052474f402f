namespace Narp.Core.Decisions;

/// <summary>The cost of firm capacity over the horizon, and the value of lost load.</summary>
internal sealed record Costs(double PerMw, double PerMwh);
