namespace Narp.Core;

/// <summary>A place's loss probability and expected unserved energy in one step, from 0 in the year.</summary>
public readonly record struct StepRisk(int Step, int Place, Estimate Chance, Estimate Mwh);
