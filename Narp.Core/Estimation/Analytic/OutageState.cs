namespace Narp.Core;

/// <summary>A row of a capacity outage table.</summary>
/// <param name="CumulativeProbability">The probability of this outage or a larger one.</param>
public readonly record struct OutageState(
    double OutageMw,
    double AvailableMw,
    double Probability,
    double CumulativeProbability
);
