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

        var failures = durations.FailuresPerHour
            ?? durations.RepairsPerHour.Zip(outageRate, (repair, rate) => repair * rate / (1 - rate));
        var (failure, repair) = OutageChain.Chances(failures, durations.RepairsPerHour, stepHours);
        return new(failure, repair);
    }

    /// <summary>Two states with the mean capacity of a device that has more.</summary>
    public static PrasOutages Equivalent(OutageChain chain, double[] keptShares, Durations? durations, double stepHours)
    {
        var outageRate = keptShares
            .Index()
            .Aggregate(Series.Constant(0), (sum, state) =>
                sum.Zip(chain.Probability(state.Index), (total, chance) => total + (chance * (1 - state.Item)))
            );
        return Of(
            outageRate.Select(rate => Math.Clamp(rate, 0, 1)),
            durations is null || keptShares is [1, 0] ? durations : durations with { FailuresPerHour = null },
            stepHours
        );
    }
}

// The rows of the _core tables. The writer turns the properties' names into PRAS's.
internal sealed record PrasRegion(string Name);

internal sealed record PrasDevice(string Name, string Category, string Region);

internal sealed record PrasLine(string Name, string Category, string RegionFrom, string RegionTo);

internal sealed record PrasInterface(string RegionFrom, string RegionTo);
