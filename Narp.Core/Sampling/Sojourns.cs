namespace Narp.Core.Sampling;

/// <summary>The two kinds of spell of a device: until it leaves its first state, and until it is repaired.</summary>
internal sealed record Sojourns(Sojourn Leave, Sojourn Repair);
