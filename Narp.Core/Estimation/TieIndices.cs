namespace Narp.Core;

/// <summary>The pool's loss hours in which a tie was at its limit, and their share of all its loss hours.</summary>
public readonly record struct TieIndices(Tie Tie, Estimate HoursAtLimit, Estimate ShareAtLimit);
