using Narp.Core.Model;

namespace Narp.Core.Dispatch;

/// <summary>A loss with its importance weight, by which it counts in its year's means.</summary>
/// <param name="Path">The number of the extra sample that had the loss, or 0 for the plain year.</param>
/// <param name="Weight">Does not include the probability of the forecast level.</param>
internal readonly record struct WeightedLoss(Loss Loss, int Path, double Weight);
