namespace Narp.Core;

/// <summary>A measure of an area, interface or device in one step, over all years.</summary>
/// <param name="Step">From 0; null for the whole horizon.</param>
public readonly record struct SeriesPoint(
    string Measure,
    string Name,
    int? Step,
    Estimate Value,
    double StandardDeviation
);
