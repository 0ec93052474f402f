namespace Narp.Core;

/// <summary>A place's indices in one month, from 1 for January.</summary>
public readonly record struct MonthIndices(int Month, Estimate Lold, Estimate Lole, Estimate Hlole, Estimate Eue);
