namespace Narp.Core.Focusing;

/// <summary>
/// A guess at what stores and demand response can give in a risky step, and the samples that follow it.
/// </summary>
/// <param name="PowerShare">Of their rated power.</param>
/// <param name="EnergyShare">Of their capacity, which has to last through a day's shortage.</param>
internal sealed record FleetGuess(double PowerShare, double EnergyShare, double SampleShare)
{
    public static FleetGuess[] WithoutFleet { get; } = [new(PowerShare: 0, EnergyShare: 0, SampleShare: 1)];

    /// <summary>What stores can give depends on all the steps before, so the samples hedge.</summary>
    public static FleetGuess[] WithFleet { get; } =
    [
        new(PowerShare: 1, EnergyShare: double.PositiveInfinity, SampleShare: 0.3),
        new(PowerShare: 1, EnergyShare: 1, SampleShare: 0.4),
        new(PowerShare: 0.7, EnergyShare: 0.5, SampleShare: 0.18),
        new(PowerShare: 0, EnergyShare: 0, SampleShare: 0.12),
    ];
}
