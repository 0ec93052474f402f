using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>
/// How a device's states come about. Its tables may take a value for every step, so each is made when it is first
/// needed, and devices that fail in the same way share a law.
/// </summary>
internal sealed class OutageLaw
{
    private readonly Lazy<(Series Leave, Series Repair)>? stepChances;
    private readonly Lazy<Sojourns>? sojourns;

    /// <param name="chances">
    /// Finds the chances of leaving the first state and of repair. Null without durations.
    /// </param>
    private OutageLaw(StateDistribution longRun, Func<(Series Leave, Series Repair)>? chances)
    {
        LongRun = longRun;
        if (chances is not null)
        {
            stepChances = new(chances);
            sojourns = new(() => SojournsOf(chances()));
        }
    }

    /// <summary>The chance of each state, were a step's rates to hold for ever.</summary>
    public StateDistribution LongRun { get; }

    /// <summary>
    /// The chance of each state in each step. Where rates vary, it lags behind them as the outages do.
    /// </summary>
    public StateDistribution Carried => Lagging?.Value ?? LongRun;

    /// <summary>In proportion to it, those that leave the first state go to the others.</summary>
    public StateDistribution Arrivals => OwnArrivals?.Value ?? LongRun;

    public (Series Leave, Series Repair) StepChances => stepChances!.Value;

    /// <summary>Null if its states have no duration.</summary>
    public Sojourns? Sojourns => sojourns?.Value;

    private Lazy<StateDistribution>? Lagging { get; init; }

    private Lazy<StateDistribution>? OwnArrivals { get; init; }

    /// <summary>Of a device with steady probabilities, or with rates of failure and repair.</summary>
    public static OutageLaw Of(DeviceEntry device, StudyCalendar calendar)
    {
        var (longRun, leavesPerHour) = OutageRates.Of(device.StateProbabilities, device.Durations);
        if (leavesPerHour is null)
        {
            return new OutageLaw(longRun, chances: null);
        }

        (Series Leave, Series Repair) Chances() =>
            OutageChain.Chances(leavesPerHour, device.Durations!.RepairsPerHour, calendar.StepHours);

        StateDistribution Carry()
        {
            var (leave, repair) = Chances();
            return longRun.Carried(leave, repair, calendar);
        }

        return new OutageLaw(longRun, Chances) { Lagging = longRun.Varies ? new(Carry) : null };
    }

    /// <summary>Of a device whose forced outage rate is given for each step.</summary>
    /// <param name="longRun">With that rate as the chance of its last state.</param>
    public static OutageLaw Following(StateDistribution longRun, Series? repairsPerHour, StudyCalendar calendar)
    {
        if (repairsPerHour is null)
        {
            return new OutageLaw(longRun, chances: null);
        }

        var outageRate = longRun[longRun.StateCount - 1];
        double derated = longRun.StateCount == Unit.StateCount ? longRun[Unit.DeratedState].Max : 0;
        (Series Leave, Series Repair) Chances() => FollowedRates.Chances(outageRate, derated, repairsPerHour, calendar);

        StateDistribution Arrive()
        {
            if (derated > 0)
            {
                return FollowedRates.Arrivals(outageRate, derated, Chances().Repair, calendar);
            }

            return new StateDistribution([.. Enumerable.Repeat(Series.Constant(0), longRun.StateCount - 1), 1]);
        }

        return new OutageLaw(longRun, Chances) { OwnArrivals = new(Arrive) };
    }

    private static Sojourns SojournsOf((Series Leave, Series Repair) chances) =>
        new(new Sojourn(chances.Leave), new Sojourn(chances.Repair));
}
