using Narp.Core.Planning;

namespace Narp.Core.Sampling;

/// <summary>
/// A device's states under modern rules, as a Markov chain that leaves its first state for another and is repaired back
/// to it. Without durations, each step is drawn on its own.
/// </summary>
internal sealed class OutageChain
{
    // For each state and step: its chance were that step's rates to hold for ever, and its chance after the steps
    // before.
    private readonly Series[] probabilities;
    private readonly Lazy<Series[]> carried;
    private readonly Lazy<(Sojourn Leave, Sojourn Repair)>? sojourns;

    /// <param name="stated">The long-run probability of each state. A failure rate replaces the last one.</param>
    private OutageChain(ulong key, double[] stated, Durations? durations, StudyCalendar calendar)
    {
        double stepHours = calendar.StepHours;
        Key = key;
        probabilities = [.. stated.Select(probability => Series.Constant(probability / stated.Sum()))];
        double derated = stated.Length == 3 ? stated[1] : 0;
        Series? leavesPerHour =
            stated[0] > 0
                ? durations?.RepairsPerHour.Select(repair => repair * (stated.Sum() - stated[0]) / stated[0])
                : null;
        if (durations is { FailuresPerHour: { } failures } && derated < 1)
        {
            // With both rates 0, PRAS starts a device down, and so it stays.
            probabilities[^1] = failures.Zip(durations.RepairsPerHour, (failure, repair) =>
                (1 - derated) * (failure + repair > 0 ? failure / (failure + repair) : 1)
            );
            probabilities[0] = probabilities[^1].Select(outage => Math.Max(0, 1 - derated - outage));
            probabilities[1] = stated.Length == 3 ? derated : probabilities[1];
            leavesPerHour = failures.Zip(durations.RepairsPerHour, (failure, repair) =>
                failure + (derated * (failure + repair) / (1 - derated))
            );
        }

        sojourns = leavesPerHour is null
            ? null
            : new(() => Spells(Chances(leavesPerHour, durations!.RepairsPerHour, stepHours)));
        bool ratesVary = Array.Exists(probabilities, series => series.Varies);
        carried = new(() =>
            ratesVary ? Carry(Chances(leavesPerHour!, durations!.RepairsPerHour, stepHours), calendar) : probabilities
        );
    }

    public ulong Key { get; }

    public int StateCount => probabilities.Length;

    public bool Varies => probabilities[0].Varies;

    public bool NeverFails => probabilities[0].Min == 1;

    /// <summary>Null if its states have no duration.</summary>
    public (Sojourn Leave, Sojourn Repair)? Sojourns => sojourns?.Value;

    /// <summary>By number in the <see cref="DeviceTable"/>.</summary>
    public static OutageChain[] All(Plan plan)
    {
        OutageChain Chain(DeviceEntry device) =>
            new(
                CounterRandom.Key(plan.Settings.Seed, device.StreamName),
                device.StateProbabilities,
                device.Durations,
                plan.Calendar
            );

        return Array.ConvertAll(plan.Devices.Entries(), Chain);
    }

    /// <summary>
    /// Rates as chances in a step. Changes faster than a step are slowed together, which keeps the long-run
    /// probabilities.
    /// </summary>
    public static (Series Leave, Series Repair) Chances(Series leavesPerHour, Series repairsPerHour, double stepHours)
    {
        double Chance(double rate, double other) => rate * stepHours / Math.Max(1, Math.Max(rate, other) * stepHours);
        return (leavesPerHour.Zip(repairsPerHour, Chance), repairsPerHour.Zip(leavesPerHour, Chance));
    }

    /// <summary>The chance of a state in each step. Where rates vary, it lags behind them as the outages do.</summary>
    public Series Probability(int state) => carried.Value[state];

    /// <summary>The probability of the states after this one.</summary>
    public double ProbabilityBeyond(int state, int step) => SumBeyond(carried.Value, state, step);

    /// <summary>The state at the start of a year, for a uniform draw.</summary>
    public int FirstState(double uniform, int step) => StateAt(uniform, step);

    /// <summary>The state that it goes to when it leaves its first in this step, for a uniform draw.</summary>
    public int NextState(double uniform, int step) =>
        Math.Max(1, StateAt(uniform * SumBeyond(probabilities, 0, step), step));

    private static double SumBeyond(Series[] byState, int state, int step)
    {
        double sum = 0;
        for (int later = state + 1; later < byState.Length; later++)
        {
            sum += byState[later][step];
        }

        return sum;
    }

    private static (Sojourn, Sojourn) Spells((Series Leave, Series Repair) chances) =>
        (new Sojourn(chances.Leave), new Sojourn(chances.Repair));

    /// <summary>The state whose share of the probability, counted from the last state down, holds this value.</summary>
    private int StateAt(double fromTheEnd, int step)
    {
        for (int state = probabilities.Length - 1; state > 0; state--)
        {
            fromTheEnd -= probabilities[state][step];
            if (fromTheEnd < 0)
            {
                return state;
            }
        }

        return 0;
    }

    /// <summary>The exact distribution of the spells that the sequential method draws.</summary>
    private Series[] Carry((Series Leave, Series Repair) chances, StudyCalendar calendar)
    {
        double[][] byState = [.. probabilities.Select(_ => new double[calendar.StepCount])];
        foreach (var weather in calendar.Weathers)
        {
            for (int state = 0; state < byState.Length; state++)
            {
                byState[state][weather.FirstStep] = probabilities[state][weather.FirstStep];
            }

            for (int step = weather.FirstStep + 1; step < weather.EndStep; step++)
            {
                CarryInto(step, byState, chances.Leave[step], chances.Repair[step]);
            }
        }

        return Array.ConvertAll(byState, Series.Adopt);
    }

    private void CarryInto(int step, double[][] byState, double leaveChance, double repairChance)
    {
        double leaving = byState[0][step - 1] * leaveChance;
        double away = SumBeyond(probabilities, 0, step);
        double sum = 0;
        for (int state = 1; state < byState.Length; state++)
        {
            double arriving = away > 0 ? leaving * probabilities[state][step] / away : 0;
            byState[state][step] = (byState[state][step - 1] * (1 - repairChance)) + arriving;
            sum += byState[state][step];
        }

        byState[0][step] = Math.Max(0, 1 - sum);
    }
}
