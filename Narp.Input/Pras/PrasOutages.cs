using Narp.Core.Sampling;

namespace Narp.Input.Pras;

/// <summary>A device's chances of failure and of repair in each step, as PRAS's two states have them.</summary>
internal sealed record PrasOutages(Series Failure, Series Repair)
{
    /// <summary>Without durations, the chances that make each step independent of the last.</summary>
    public static PrasOutages Of(Series outageRate, Durations? durations, double stepHours)
    {
        if (durations is null || (durations.FailuresPerHour is null && outageRate.Max >= 1))
        {
            return new(outageRate, outageRate.Select(rate => 1 - rate));
        }

        var repairs = durations.RepairsPerHour;
        var failures = durations.FailuresPerHour
            ?? repairs.Zip(outageRate, (repair, rate) => repair * rate / (1 - rate));
        var (failureChance, repairChance) = OutageChain.Chances(failures, repairs, stepHours);
        return new(failureChance, repairChance);
    }

    /// <summary>Two states with the mean capacity of a device that has more.</summary>
    /// <param name="keptShares">The share of its capacity that it has in each state.</param>
    public static PrasOutages Equivalent(OutageChain chain, double[] keptShares, Durations? durations, double stepHours)
    {
        var lostShare = Series.Constant(0);
        foreach (var (state, kept) in keptShares.Index())
        {
            lostShare = lostShare.Zip(chain.Probability(state), (sum, chance) => sum + (chance * (1 - kept)));
        }

        // Its own failure rate holds only if it is just up or out. Otherwise one follows from the lost share.
        if (durations is not null && keptShares is not [1, 0])
        {
            durations = durations with { FailuresPerHour = null };
        }

        return Of(lostShare.Select(share => Math.Clamp(share, 0, 1)), durations, stepHours);
    }
}
