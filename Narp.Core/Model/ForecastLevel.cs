namespace Narp.Core;

/// <summary>One level of load forecast uncertainty. Every year is evaluated at each level.</summary>
/// <param name="Weight">Its probability. The weights add up to 1; the likeliest level is the base forecast.</param>
/// <param name="Multiplier">For the load of each area that <see cref="ByArea"/> does not name.</param>
public sealed record ForecastLevel(double Weight, Series? Multiplier)
{
    /// <summary>Multipliers by the names of areas.</summary>
    public ImmutableDictionary<string, Series> ByArea { get; init; } = [];

    /// <summary>The field name by which a problem refers to the multiplier of the area at an index.</summary>
    internal static string FieldOfArea(int index) => Invariant($"{nameof(ByArea)}[{index}]");

    internal Series? MultiplierOf(string area) => ByArea.GetValueOrDefault(area) ?? Multiplier;
}
