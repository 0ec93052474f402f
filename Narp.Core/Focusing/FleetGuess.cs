using Narp.Core.Planning;

namespace Narp.Core.Focusing;

/// <summary>
/// A guess at what stores and demand response can give in a risky step, and the samples that follow it.
/// </summary>
/// <param name="PowerShare">Of their rated power.</param>
/// <param name="EnergyShare">Of their capacity, which has to last through a day's shortage.</param>
internal sealed record FleetGuess(double PowerShare, double EnergyShare, double SampleShare)
{
    /// <summary>
    /// With emergency steps, so many of the samples look for their calls, or for losses once they are spent.
    /// </summary>
    private const double CallSampleShare = 0.3;

    private static readonly FleetGuess[] WithoutFleet = [new(PowerShare: 0, EnergyShare: 0, SampleShare: 1)];

    /// <summary>What stores can give depends on all the steps before, so the samples hedge.</summary>
    private static readonly FleetGuess[] WithFleet =
    [
        new(PowerShare: 1, EnergyShare: double.PositiveInfinity, SampleShare: 0.3),
        new(PowerShare: 1, EnergyShare: 1, SampleShare: 0.4),
        new(PowerShare: 0.7, EnergyShare: 0.5, SampleShare: 0.18),
        new(PowerShare: 0, EnergyShare: 0, SampleShare: 0.12),
    ];

    /// <summary>Of their MW, what the emergency steps are taken to give.</summary>
    public double EmergencyShare { get; private init; } = 1;

    public static FleetGuess[] For(Plan plan)
    {
        var guesses = plan.Study.HasStorage || plan.Devices.LimitedUnits.Length > 0 ? WithFleet : WithoutFleet;
        if (plan.Emergency.Rows.Length == 0)
        {
            return guesses;
        }

        var ofCalls = guesses.MaxBy(guess => guess.SampleShare)! with { SampleShare = CallSampleShare / 2 };
        return
        [
            .. guesses.Select(guess => guess with { SampleShare = (1 - CallSampleShare) * guess.SampleShare }),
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
