namespace Narp.Core;

/// <summary>A place's losses in one simulated year, weighted over forecast levels.</summary>
/// <param name="WeatherYear">Its index in the timeline.</param>
public readonly record struct YearIndices(int Year, int WeatherYear, double Lold, double Lole, double Hlole, double Eue)
{
    /// <summary>What it counts in a mean: its weather year's probability, over the years that had that.</summary>
    public double Weight { get; init; }
}
