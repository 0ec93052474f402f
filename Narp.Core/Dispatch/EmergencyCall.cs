namespace Narp.Core.Dispatch;

/// <summary>The MW that an emergency step gave at one place, held as the loss that they prevented.</summary>
/// <param name="Stage">The step's place in the order of calling.</param>
internal readonly record struct EmergencyCall(int Stage, WeightedLoss Use);
