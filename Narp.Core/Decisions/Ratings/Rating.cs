namespace Narp.Core;

/// <summary>
/// A marginal rating: the unserved energy saved by a small, separate copy of a class's devices, over that saved by as
/// many MW of perfect capacity, spread over the areas in proportion to their peak loads.
/// </summary>
/// <param name="Area">Null for the class over all areas.</param>
/// <param name="Lower">With <paramref name="Upper"/>, the 95% interval.</param>
public sealed record Rating(string Category, string? Area, double Value, double Lower, double Upper)
{
    /// <summary>The MW of the existing devices. Null for perfect capacity, which is not a class of the study.</summary>
    public double? Mw { get; init; }

    /// <summary>
    /// The devices' mean output in the pool's loss hours, over their MW. Null under convolution if they can fail.
    /// </summary>
    public double? LossHourOutput { get; init; }
}
