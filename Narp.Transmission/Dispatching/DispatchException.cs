namespace Narp.Transmission.Dispatching;

/// <summary>A solver found no solution to a feasible dispatch, or its solution failed the check.</summary>
internal sealed class DispatchException(string message) : InvalidOperationException(message);
