namespace Narp.Core;

/// <summary>The local clock is put forward or back, as for daylight saving.</summary>
/// <param name="Step">The first step after the change, counted from 0 in its weather year.</param>
/// <param name="Shift">An hour in spring, and minus an hour in autumn.</param>
public readonly record struct ClockChange(int Step, TimeSpan Shift);
