using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>
/// The probability law of a device's outages: its state probabilities and transition probabilities. A table may hold a
/// value for every step, so each is built on first use, and devices with the same outage data share a law.
/// </summary>
internal sealed class OutageLaw
{
    private readonly Lazy<(Series Leave, Series Repair)>? transitions;
    private readonly Lazy<Sojourns>? sojourns;

    /// <param name="probabilities">Computes the probabilities of failure and repair. Null without durations.</param>
    private OutageLaw(StateDistribution longRun, Func<(Series Leave, Series Repair)>? probabilities)
    {
        LongRun = longRun;
        if (probabilities is not null)
        {
            transitions = new(probabilities);
            sojourns = new(() => SojournsOf(probabilities()));
        }
    }

    /// <summary>The stationary distribution for each step's rates.</summary>
    public StateDistribution LongRun { get; }

    /// <summary>The state probabilities in each step. Where rates vary, they lag behind the stationary ones.</summary>
    public StateDistribution Marginal => Lagging?.Value ?? LongRun;

    /// <summary>A failure leads to each state other than 0 in proportion to these weights.</summary>
    public StateDistribution Arrivals => OwnArrivals?.Value ?? LongRun;

    public (Series Leave, Series Repair) Transitions => transitions!.Value;

    /// <summary>Null if its states have no duration.</summary>
    public Sojourns? Sojourns => sojourns?.Value;

    private Lazy<StateDistribution>? Lagging { get; init; }

    private Lazy<StateDistribution>? OwnArrivals { get; init; }

    /// <summary>The law of a device with constant state probabilities, or with rates of failure and repair.</summary>
    public static OutageLaw Of(DeviceEntry device, StudyCalendar calendar)
    {
        var (longRun, leavesPerHour) = OutageRates.Of(device.StateProbabilities, device.Durations);
        if (leavesPerHour is null)
        {
            return new OutageLaw(longRun, probabilities: null);
        }

        (Series Leave, Series Repair) StepProbabilities() =>
            OutageChain.StepProbabilities(leavesPerHour, device.Durations!.RepairsPerHour, calendar.StepHours);

        StateDistribution Carry()
        {
            var (leave, repair) = StepProbabilities();
            return longRun.Marginal(leave, repair, calendar);
        }

        return new OutageLaw(longRun, StepProbabilities) { Lagging = longRun.Varies ? new(Carry) : null };
    }

    /// <summary>The law of a device whose forced outage rate is given for each step.</summary>
    /// <param name="longRun">Has that rate as the probability of its last state.</param>
    public static OutageLaw Following(StateDistribution longRun, Series? repairsPerHour, StudyCalendar calendar)
    {
        if (repairsPerHour is null)
        {
            return new OutageLaw(longRun, probabilities: null);
        }

        var outageRate = longRun[longRun.StateCount - 1];
        double derated = longRun.StateCount == Unit.StateCount ? longRun[Unit.DeratedState].Max : 0;
        (Series Leave, Series Repair) StepProbabilities() =>
            FollowedRates.StepProbabilities(outageRate, derated, repairsPerHour, calendar);

        StateDistribution Arrive()
        {
            if (derated > 0)
            {
                return FollowedRates.Arrivals(outageRate, derated, StepProbabilities().Repair, calendar);
            }

            return new StateDistribution([.. Enumerable.Repeat(Series.Constant(0), longRun.StateCount - 1), 1]);
        }

        return new OutageLaw(longRun, StepProbabilities) { OwnArrivals = new(Arrive) };
    }

    private static Sojourns SojournsOf((Series Leave, Series Repair) probabilities) =>
        new(new Sojourn(probabilities.Leave), new Sojourn(probabilities.Repair));
}
