namespace Narp.Core.Sampling;

/// <summary>The distributions of a device's time to failure and time to repair.</summary>
internal sealed record Sojourns(Sojourn Leave, Sojourn Repair);
