namespace Narp.Core;

/// <summary>A step could not be solved. The results of earlier years are valid, and can be saved.</summary>
public sealed class SimulationException : InvalidOperationException
{
    internal SimulationException(int year, int step, Exception cause)
        : base(Invariant($"Year {year}, step {step} could not be solved: {cause.Message}"), cause) { }
}
