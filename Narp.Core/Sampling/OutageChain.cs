using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>
/// A device's states under modern rules, as a Markov chain that leaves its first state for another and is repaired back
/// to it. Without durations, each step is drawn on its own.
/// </summary>
internal sealed class OutageChain
{
    /// <summary>The one state that it can leave its first for, or 0 if there are several.</summary>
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

    /// <summary>By number in the <see cref="DeviceTable"/>.</summary>
    public static OutageChain[] All(Plan plan)
    {
        var laws = new OutageLaws(plan.Calendar);
        OutageChain ChainOf(DeviceEntry device) =>
            new(CounterRandom.Key(plan.Settings.Seed, device.StreamName), laws.Of(device));

        return Array.ConvertAll(plan.Devices.Entries(), ChainOf);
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
    public Series Probability(int state) => Law.Carried[state];

    /// <summary>The probability of the states after this one.</summary>
    public double ProbabilityBeyond(int state, int step) => Law.Carried.Beyond(state, step);

    /// <summary>The chance of each state in a step.</summary>
    public void GetChances(int step, Span<double> chances)
    {
        var distribution = Law.Carried;
        for (int state = 0; state < StateCount; state++)
        {
            chances[state] = distribution[state][step];
        }
    }

    /// <summary>
    /// The same in the step at the end of a stretch, given the state in its first. It must have durations.
    /// </summary>
    public void GetChancesAfter(int state, Stretch stretch, Span<double> chances)
    {
        Law.Arrivals.GetChancesAfter(state, stretch, Law.StepChances, chances[..StateCount]);
    }

    /// <summary>The state in a step that is drawn by itself, for a uniform draw.</summary>
    public int StateOf(double uniform, int step) => Law.Carried.StateAt(uniform, step);

    /// <summary>The state at the start of a year, for a uniform draw.</summary>
    public int FirstState(double uniform, int step) => Law.LongRun.StateAt(uniform, step);

    /// <summary>Adds the spells of a stretch that it starts in the given state. It must have durations.</summary>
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

    /// <summary>The same from its first state, with the draw that decides when it first leaves that.</summary>
    public void DrawSpellsFromUp(double uniform, Stretch stretch, ref CounterRandom random, SpellLog spells)
    {
        int step = Sojourns!.Leave.End(stretch.FirstStep, stretch.EndStep, uniform);
        if (step < stretch.EndStep)
        {
            DrawSpells(NextState(random.NextUniform(), step), stretch with { FirstStep = step }, ref random, spells);
        }
    }

    /// <summary>The state that it goes to when it leaves its first in this step, for a uniform draw.</summary>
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
