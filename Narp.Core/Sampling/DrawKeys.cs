namespace Narp.Core.Sampling;

/// <summary>
/// The random keys and <see cref="DrawPlan.FirstLimits"/> of the devices from <paramref name="First"/> up to
/// <paramref name="End"/>.
/// </summary>
internal sealed record DrawKeys(int[] Keys, int[] SecondKeys, int[] Limits, int First, int End);
