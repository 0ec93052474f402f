using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling.Importance;

/// <summary>
/// An assumption about what the fleet can give in a risky step, and the share of samples based on it.
/// </summary>
/// <param name="PowerShare">The share of the fleet's rated power that is available.</param>
/// <param name="EnergyShare">The share of its energy capacity, which has to last through a day's shortage.</param>
internal sealed record FleetAssumption(double PowerShare, double EnergyShare, double SampleShare)
{
    /// <summary>The share of samples that target calls of emergency steps, or losses once those are spent.</summary>
    private const double CallSampleShare = 0.3;

    private static readonly FleetAssumption[] WithoutFleet = [new(PowerShare: 0, EnergyShare: 0, SampleShare: 1)];

    /// <summary>What stores can give depends on all earlier steps, so the samples cover several assumptions.</summary>
    private static readonly FleetAssumption[] WithFleet =
    [
        new(PowerShare: 1, EnergyShare: double.PositiveInfinity, SampleShare: 0.3),
        new(PowerShare: 1, EnergyShare: 1, SampleShare: 0.4),
        new(PowerShare: 0.7, EnergyShare: 0.5, SampleShare: 0.18),
        new(PowerShare: 0, EnergyShare: 0, SampleShare: 0.12),
    ];

    /// <summary>The share of the emergency steps' MW that is assumed to be available.</summary>
    public double EmergencyShare { get; private init; } = 1;

    public static FleetAssumption[] For(Plan plan)
    {
        var assumptions = plan.Study.HasStorage || plan.Devices.LimitedUnits.Length > 0 ? WithFleet : WithoutFleet;
        if (plan.Emergency.Rows.Length == 0)
        {
            return assumptions;
        }

        var ofCalls = assumptions.MaxBy(assumption => assumption.SampleShare)! with
        {
            SampleShare = CallSampleShare / 2,
        };
        return
        [
            .. assumptions.Select(assumption =>
                assumption with
                {
                    SampleShare = (1 - CallSampleShare) * assumption.SampleShare,
                }
            ),
            ofCalls with
            {
                EmergencyShare = 0.5,
            },
            ofCalls with
            {
                EmergencyShare = 0,
            },
        ];
    }
}
