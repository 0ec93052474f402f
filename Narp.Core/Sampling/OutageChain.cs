using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>
/// A device's Markov chain under modern rules. It fails from state 0 (up) to another state, and is repaired back to
/// state 0. A device without outage durations has its state drawn independently in each step.
/// </summary>
internal sealed class OutageChain
{
    /// <summary>The only state that the device can fail to, or 0 if there are several.</summary>
    private readonly int onlyOtherState;

    private OutageChain(ulong key, OutageLaw law)
    {
        Key = key;
        Law = law;
        var longRun = law.LongRun;
        StateCount = longRun.StateCount;
        Varies = longRun[0].Varies;
        NeverFails = longRun[0].Min == 1;
        int[] others = [.. Enumerable.Range(1, longRun.StateCount - 1).Where(state => longRun[state].Max > 0)];
        onlyOtherState = others is [int only] && longRun[only].Min > 0 ? only : 0;
    }

    public ulong Key { get; }

    public OutageLaw Law { get; }

    public int StateCount { get; }

    public bool Varies { get; }

    public bool NeverFails { get; }

    /// <summary>Null if its states have no duration.</summary>
    public Sojourns? Sojourns => Law.Sojourns;

    /// <summary>Every device's chain, by its number in the <see cref="DeviceTable"/>.</summary>
    public static OutageChain[] All(Plan plan)
    {
        var laws = new OutageLaws(plan.Calendar);
        OutageChain ChainOf(DeviceEntry device) =>
            new(CounterRandom.Key(plan.Settings.Seed, device.StreamName), laws.Of(device));

        return Array.ConvertAll(plan.Devices.Entries(), ChainOf);
    }

    /// <summary>
    /// Converts hourly rates to transition probabilities per step. If either would exceed 1, both are scaled down by
    /// the same factor, which keeps the long-run probabilities.
    /// </summary>
    public static (Series Leave, Series Repair) StepProbabilities(
        Series leavesPerHour,
        Series repairsPerHour,
        double stepHours
    )
    {
        double Probability(double rate, double other) =>
            rate * stepHours / Math.Max(1, Math.Max(rate, other) * stepHours);

        return (leavesPerHour.Zip(repairsPerHour, Probability), repairsPerHour.Zip(leavesPerHour, Probability));
    }

    /// <inheritdoc cref="OutageLaw.Marginal"/>
    public Series Probability(int state) => Law.Marginal[state];

    /// <summary>The probability of the states after this one.</summary>
    public double ProbabilityBeyond(int state, int step) => Law.Marginal.Beyond(state, step);

    public void GetProbabilities(int step, Span<double> probabilities)
    {
        var distribution = Law.Marginal;
        for (int state = 0; state < StateCount; state++)
        {
            probabilities[state] = distribution[state][step];
        }
    }

    /// <summary>The state probabilities at the stretch's end step, given the state at its first step.</summary>
    /// <remarks>Only for a device with outage durations.</remarks>
    public void GetProbabilitiesAfter(int state, Stretch stretch, Span<double> probabilities)
    {
        Law.Arrivals.GetProbabilitiesAfter(state, stretch, Law.Transitions, probabilities[..StateCount]);
    }

    /// <summary>Samples the state in a step from its marginal distribution, given a uniform draw.</summary>
    public int StateOf(double uniform, int step) => Law.Marginal.StateAt(uniform, step);

    /// <summary>The state at the start of a year, for a uniform draw.</summary>
    public int FirstState(double uniform, int step) => Law.LongRun.StateAt(uniform, step);

    /// <summary>Draws the outage spells of a stretch from a given starting state. It needs outage durations.</summary>
    public void DrawSpells(int state, Stretch stretch, ref CounterRandom random, SpellLog spells)
    {
        var (leave, repair) = Sojourns!;
        var (step, end) = stretch;
        while (step < end)
        {
            if (state == 0)
            {
                step = leave.End(step, end, random.NextUniform());
                state = step < end ? NextState(random.NextUniform(), step) : 0;
            }
            else
            {
                int repaired = repair.End(step, end, random.NextUniform());
                spells.Add(new Spell(step, repaired, state));
                step = repaired;
                state = 0;
            }
        }
    }

    /// <summary>Like <see cref="DrawSpells"/> from state 0, with a given draw for the time to first failure.</summary>
    public void DrawSpellsFromUp(double uniform, Stretch stretch, ref CounterRandom random, SpellLog spells)
    {
        int step = Sojourns!.Leave.End(stretch.FirstStep, stretch.EndStep, uniform);
        if (step < stretch.EndStep)
        {
            DrawSpells(NextState(random.NextUniform(), step), stretch with { FirstStep = step }, ref random, spells);
        }
    }

    /// <summary>The state that the device fails to in this step, given a uniform draw.</summary>
    private int NextState(double uniform, int step)
    {
        if (onlyOtherState > 0)
        {
            return onlyOtherState;
        }

        var arrivals = Law.Arrivals;
        double away = arrivals.Beyond(0, step);
        return Math.Max(1, arrivals.StateAt(uniform * away, step));
    }
}
