namespace Narp.Core;

/// <summary>One step of one year, with a value for each column. The values are valid only during the call.</summary>
/// <param name="Step">Counted from 0 at the start of the year.</param>
public readonly record struct Sample(int Year, int Step, ReadOnlyMemory<double> Values);
