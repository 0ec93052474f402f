using Narp.Core.Model;

namespace Narp.Core.Dispatch;

/// <summary>A loss under focused sampling, with what it counts for in its year's means.</summary>
/// <param name="Path">Which of the year's courses of events it is in. The plain year is 0.</param>
/// <param name="Weight">Without that of its forecast level.</param>
internal readonly record struct WeightedLoss(Loss Loss, int Path, double Weight);
