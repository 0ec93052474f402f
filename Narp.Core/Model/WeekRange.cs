namespace Narp.Core;

/// <summary>The weeks from the first to the last, both included. The default is empty.</summary>
public readonly record struct WeekRange(int First, int Last);
