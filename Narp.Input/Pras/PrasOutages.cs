using Narp.Core.Model.Planning;
using Narp.Core.Sampling;

namespace Narp.Input.Pras;

/// <summary>A device's failure and repair probabilities in each step, for PRAS's two-state Markov model.</summary>
internal sealed record PrasOutages(Series Failure, Series Repair)
{
    /// <summary>For a device with two states, up and out.</summary>
    public static PrasOutages Of(Device device, StudyCalendar calendar)
    {
        if (device.OutageRateProfile is { } profile)
        {
            return Following(profile, device.Durations, calendar);
        }

        return Of(device.ForcedOutageRate, device.Durations, calendar.StepHours);
    }

    /// <summary>The probabilities that make the unavailability in each step match a profile.</summary>
    public static PrasOutages Following(Series outageRate, Durations? durations, StudyCalendar calendar)
    {
        if (durations is null)
        {
            return Of(outageRate, durations, calendar.StepHours);
        }

        var (failure, repair) = FollowedRates.StepProbabilities(
            outageRate,
            derated: 0,
            durations.RepairsPerHour,
            calendar
        );
        return new(failure, repair);
    }

    /// <summary>Without durations, gives probabilities that make each step independent of the last.</summary>
    public static PrasOutages Of(Series outageRate, Durations? durations, double stepHours)
    {
        if (durations is null || (durations.FailuresPerHour is null && outageRate.Max >= 1))
        {
            return new(outageRate, outageRate.Select(rate => 1 - rate));
        }

        var repairs = durations.RepairsPerHour;
        var failures = durations.FailuresPerHour
            ?? repairs.Zip(outageRate, (repair, rate) => repair * rate / (1 - rate));
        var (failureChance, repairChance) = OutageChain.StepProbabilities(failures, repairs, stepHours);
        return new(failureChance, repairChance);
    }

    /// <summary>A two-state model with the same mean capacity as a multi-state device.</summary>
    /// <param name="keptShares">The share of its capacity that it has in each state.</param>
    public static PrasOutages Equivalent(OutageChain chain, double[] keptShares, Durations? durations, double stepHours)
    {
        // Only a two-state device keeps its failure rate. For others it is derived from the mean capacity lost.
        if (durations is not null && keptShares is not [1, 0])
        {
            durations = durations with { FailuresPerHour = null };
        }

        return Of(LostShare(chain, keptShares), durations, stepHours);
    }

    /// <summary>The mean share of its capacity that a device lacks in each step.</summary>
    public static Series LostShare(OutageChain chain, double[] keptShares)
    {
        var lostShare = Series.Constant(0);
        foreach (var (state, kept) in keptShares.Index())
        {
            lostShare = lostShare.Zip(chain.Probability(state), (sum, chance) => sum + (chance * (1 - kept)));
        }

        return lostShare.Select(share => Math.Clamp(share, 0, 1));
    }
}
