namespace Narp.Core.Sampling;

/// <summary>The stationary distribution and failure rate implied by a device's outage data.</summary>
/// <param name="LongRun">The stationary distribution for each step's rates.</param>
/// <param name="LeavesPerHour">The rate of leaving state 0. Null if states have no duration.</param>
internal sealed record OutageRates(StateDistribution LongRun, Series? LeavesPerHour)
{
    /// <param name="stated">The long-run probability of each state. A failure rate replaces the last one.</param>
    public static OutageRates Of(double[] stated, Durations? durations)
    {
        bool hasDeratedState = stated.Length == Unit.StateCount;
        double derated = hasDeratedState ? stated[Unit.DeratedState] : 0;
        if (durations is { FailuresPerHour: { } failures } && derated < 1)
        {
            return FromFailureRate(failures, durations.RepairsPerHour, derated, hasDeratedState);
        }

        double total = stated.Sum();
        double up = stated[0];
        var longRun = new StateDistribution([.. stated.Select(probability => Series.Constant(probability / total))]);
        if (durations is null || up <= 0)
        {
            return new OutageRates(longRun, LeavesPerHour: null);
        }

        // In the steady state, transitions out of state 0 balance the repairs back to it.
        return new OutageRates(longRun, durations.RepairsPerHour.Select(repair => repair * (total - up) / up));
    }

    private static OutageRates FromFailureRate(Series failures, Series repairs, double derated, bool hasDeratedState)
    {
        // With both rates 0, PRAS starts a device down, and so it stays.
        static double OutShare(double failure, double repair) =>
            failure + repair > 0 ? failure / (failure + repair) : 1;

        double LeaveRate(double failure, double repair) => failure + (derated * (failure + repair) / (1 - derated));

        var outage = failures.Zip(repairs, (failure, repair) => (1 - derated) * OutShare(failure, repair));
        var up = outage.Select(probability => Math.Max(0, 1 - derated - probability));
        Series[] byState = hasDeratedState ? [up, derated, outage] : [up, outage];
        return new OutageRates(new StateDistribution(byState), failures.Zip(repairs, LeaveRate));
    }
}
