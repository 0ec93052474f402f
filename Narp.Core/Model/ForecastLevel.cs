namespace Narp.Core;

/// <summary>One of the loads that a year may turn out to have. Every year is worked out at each of them.</summary>
/// <param name="Weight">
/// Its probability. Those of all levels add up to 1, and the heaviest is the base forecast.
/// </param>
/// <param name="Multiplier">For the load of each area that <see cref="ByArea"/> does not name.</param>
public sealed record ForecastLevel(double Weight, Series? Multiplier)
{
    /// <summary>Multipliers by the names of areas.</summary>
    public ImmutableDictionary<string, Series> ByArea { get; init; } = [];

    /// <summary>How a problem names the multiplier of the area at an index.</summary>
    internal static string FieldOfArea(int index) => Invariant($"{nameof(ByArea)}[{index}]");

    internal Series? MultiplierOf(string area) => ByArea.GetValueOrDefault(area) ?? Multiplier;
}
