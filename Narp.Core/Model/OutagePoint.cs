namespace Narp.Core;

/// <summary>
/// A point on a category's curve of forced outage rate by temperature. The curve is straight between its points, which
/// come in order of temperature, and flat beyond them.
/// </summary>
public sealed record OutagePoint(string Category, double TemperatureCelsius, double OutageRate);
