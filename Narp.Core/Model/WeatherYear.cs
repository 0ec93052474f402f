namespace Narp.Core;

/// <summary>
/// A stretch of paired load and profiles. Each simulated year draws one, in proportion to its weight.
/// </summary>
/// <param name="Start">The first step's local time. Without it, the year starts on 1 January.</param>
public sealed record WeatherYear(string Name, int StepCount, DateTimeOffset? Start = null, double Weight = 1);
