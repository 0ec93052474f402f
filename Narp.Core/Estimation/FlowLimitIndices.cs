namespace Narp.Core;

/// <summary>
/// The pool's loss hours in which a limit on a group of ties bound, and their share of all its loss hours.
/// </summary>
public readonly record struct FlowLimitIndices(string Name, Estimate HoursAtLimit, Estimate ShareAtLimit);
