namespace Narp.Core;

/// <summary>The pool's loss hours in which a flowgate was binding, and their share of all its loss hours.</summary>
public readonly record struct FlowLimitIndices(string Name, Estimate HoursAtLimit, Estimate ShareAtLimit);
