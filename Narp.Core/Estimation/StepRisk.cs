namespace Narp.Core;

/// <summary>
/// The chance of a loss at a place in one step, counted from 0 at the start of the year, and the energy lost.
/// </summary>
public readonly record struct StepRisk(int Step, int Place, Estimate Chance, Estimate Mwh);
