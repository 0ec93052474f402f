namespace Narp.Core.Dispatch;

/// <summary>The MW that an emergency step gave at one place, stored as the loss that the call prevented.</summary>
/// <param name="Stage">The emergency step's position in the order of calling.</param>
internal readonly record struct EmergencyCall(int Stage, WeightedLoss Use);
