namespace Narp.Core;

/// <summary>
/// The unserved energy that a little more of a class saves, over what as many MW save that never fail and are spread
/// over the areas by their peaks.
/// </summary>
/// <param name="Area">Null for the class wherever it stands.</param>
/// <param name="Lower">With <paramref name="Upper"/>, the 95% interval.</param>
public sealed record Rating(string Category, string? Area, double Value, double Lower, double Upper)
{
    /// <summary>Of the devices that are there. Null for perfect capacity, which is no class of the study.</summary>
    public double? Mw { get; init; }

    /// <summary>
    /// Their mean output in the pool's loss hours, over their MW. Convolution gives none for devices that can fail.
    /// </summary>
    public double? LossHourOutput { get; init; }
}
